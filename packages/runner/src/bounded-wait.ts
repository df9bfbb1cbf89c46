export type WaitEnding = "settled" | "timedOut" | "stalled" | "abandoned";

const { uptime } = process;

/** Milliseconds on a clock that no test can fake. */
export function now(): number {
  return uptime() * 1000;
}

/** Lets the event loop go round once: Node reports unhandled rejections, and delivers signals, only then. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

const LONGEST_TIMER = 2 ** 31 - 1;
const STALL_RECHECK = 5;

/** Waits for work that may never finish. The timer keeps no process alive, so an empty event loop shows a stall. */
export class BoundedWait {
  readonly ended: Promise<WaitEnding>;
  #resolve: ((ending: WaitEnding) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  readonly #deadline: () => number;

  #endsOnAnyEmptyLoop = false;

  static #current: BoundedWait | undefined;

  /** `deadline` is asked again when it seems to have come, since it may have moved. */
  constructor(work: PromiseLike<unknown>, deadline: () => number, onRejected: (reason: unknown) => void) {
    this.#deadline = deadline;
    this.ended = new Promise((resolve) => {
      this.#resolve = resolve;
    });
    BoundedWait.#current = this;
    this.#arm();
    void this.#follow(work, onRejected);
  }

  /** Ends as `stalled` once nothing keeps the process alive. */
  static forEmptyLoop(deadline: number): Promise<WaitEnding> {
    const wait = new BoundedWait(
      new Promise(() => {}),
      () => deadline,
      () => {},
    );
    wait.#endsOnAnyEmptyLoop = true;
    return wait.ended;
  }

  /** Call when the event loop has run dry. `mayWake` says whether an unreferenced timer or handle could still fire. */
  static onEmptyLoop(mayWake: () => boolean): void {
    const wait = BoundedWait.#current;
    if (!wait) return;
    // Either callback revives the loop, without which Node would exit rather than report the next stall.
    if (!wait.#endsOnAnyEmptyLoop && mayWake()) setTimeout(() => {}, STALL_RECHECK);
    else {
      // An overdue timer would fire first, and take this callback for pending work.
      clearTimeout(wait.#timer);
      setImmediate(() => wait.end("stalled"));
    }
  }

  end(ending: WaitEnding): void {
    if (BoundedWait.#current === this) BoundedWait.#current = undefined;
    clearTimeout(this.#timer);
    this.#resolve?.(ending);
    this.#resolve = undefined;
  }

  async #follow(work: PromiseLike<unknown>, onRejected: (reason: unknown) => void): Promise<void> {
    try {
      await work;
    } catch (reason) {
      // Work that was given up on usually rejects because of that, which is no news.
      if (this.#resolve) onRejected(reason);
    }
    this.end("settled");
  }

  #arm(): void {
    const left = this.#deadline() - now();
    if (left === Infinity) return;
    const check = (): void => (now() >= this.#deadline() ? this.end("timedOut") : this.#arm());
    this.#timer = setTimeout(check, Math.min(Math.max(1, Math.ceil(left)), LONGEST_TIMER)).unref();
  }
}
