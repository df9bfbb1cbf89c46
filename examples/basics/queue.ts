export class Queue<T> {
  readonly #items: T[] = [];

  constructor(readonly capacity: number) {}

  get size(): number {
    return this.#items.length;
  }

  push(item: T): void {
    if (this.size === this.capacity) throw new RangeError(`the queue is full at ${this.capacity}`);
    this.#items.push(item);
  }

  pop(): T | undefined {
    return this.#items.shift();
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#items.values();
  }
}

/** Stands for the start of a program, which ends the process on a bad setting. */
export function queueFromSetting(text: string): Queue<string> {
  if (!/^\d+$/.test(text)) {
    console.error(`capacity must be a number, not "${text}"`);
    process.exit(2);
  }
  return new Queue(Number(text));
}
