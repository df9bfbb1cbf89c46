/** Taken now, because a test may spy on it. */
const NativeArray = Array;

/** Values written one after another. Winding it back keeps its room, which an array would give up. */
export class Tape {
  /** Valid up to `length`. */
  readonly values: unknown[];
  length = 0;

  /** Room that is given beforehand spares the garbage that a growing array leaves. */
  constructor(room = 0) {
    this.values = new NativeArray(room);
  }

  write(value: unknown): void {
    this.values[this.length++] = value;
  }
}
