import { partForThrown, type Scope } from "@ttest/assert";
import type { TestInfo, TestPartResult } from "@ttest/events";
import { BoundedWait, now, type WaitEnding } from "./bounded-wait.ts";

export type ScopeLevel = "test" | "suite" | "run";

/** How many failures of one test are reported in full. */
const FAILURE_LIMIT = 1000;
const CLEAN_UP = "a clean-up";

/** Calls a test's or a hook's code under a time limit, and keeps what it records and what it leaves to clean up. */
export abstract class RunScope implements Scope {
  abstract readonly level: ScopeLevel;
  /** Set when the scope is a test. */
  readonly test?: TestInfo;
  readonly parts: TestPartResult[] = [];
  isOpen = true;
  hasFatalFailure = false;
  hasNonfatalFailure = false;
  skipped: TestPartResult | undefined;
  /** Called once a test has passed, clean-ups included. It may still fail the test. */
  onPass: (() => void) | undefined;

  protected timeout = 0;
  #deadline = Infinity;
  /** What ran out of time last. */
  #overdue: string | undefined;
  #wait: BoundedWait | undefined;
  #abortController: AbortController | undefined;
  readonly #unawaited: Promise<unknown>[] = [];
  readonly #deferred: (() => unknown)[] = [];
  readonly #finalizers: (() => void)[] = [];

  abstract warn(message: string): void;
  abstract recordProperty(key: string, value: string): void;
  /** Where failures that have no place of their own are shown. */
  protected abstract readonly place: { readonly file?: string; readonly line?: number };
  /** How to allow this scope more time. */
  protected abstract timeoutAdvice(): string;
  protected abstract record(part: TestPartResult): void;

  get isTest(): boolean {
    return this.level === "test";
  }

  get hasFailure(): boolean {
    return this.hasFatalFailure || this.hasNonfatalFailure;
  }

  /** Of the scope that the environments were set up in: why no test can run, if so. */
  get environmentSkipReason(): string | undefined {
    return this.hasFatalFailure ? "Not run, since an environment's setUp failed." : this.skipped?.message;
  }

  get signal(): AbortSignal {
    this.#abortController ??= new AbortController();
    return this.#abortController.signal;
  }

  get needsCleanUp(): boolean {
    return this.#unawaited.length + this.#deferred.length + this.#finalizers.length > 0;
  }

  report(given: TestPartResult): void {
    const part = given.file === undefined ? { ...given, ...this.place } : given;
    const changesVerdict = part.kind === "fatal" ? !this.hasFatalFailure : part.kind === "nonfatal" && !this.hasFailure;
    if (part.kind === "fatal") this.hasFatalFailure = true;
    else if (part.kind === "nonfatal") this.hasNonfatalFailure = true;
    else if (part.kind === "skip") this.skipped ??= part;
    if (this.parts.length >= FAILURE_LIMIT && !changesVerdict && part !== this.skipped) {
      this.warn(`Only the first ${FAILURE_LIMIT} failures of a test are shown.`);
      return;
    }
    this.parts.push(part);
    this.record(part);
  }

  fail(message: string): void {
    this.report({ kind: "fatal", message });
  }

  /** Reports a thrown value, unless it only carries a failure or a skip that is already on record. */
  failWith(thrown: unknown, heading: string): void {
    if (isAbort(thrown) && (this.hasFailure || this.skipped)) return;
    this.report(partForThrown(thrown, heading));
  }

  waitFor(work: Promise<unknown>): void {
    // Code that timed out may go on asserting for ever, and the verdict is in.
    if (this.#overdue === undefined) this.#unawaited.push(work);
  }

  defer(cleanup: () => unknown): void {
    // A test that timed out may go on acquiring things, and nothing else would release them.
    if (this.isOpen && this.#overdue !== CLEAN_UP) this.#deferred.push(cleanup);
    else queueMicrotask(cleanup);
  }

  onEnd(cleanup: () => void): void {
    if (this.isOpen) this.#finalizers.push(cleanup);
    else queueMicrotask(cleanup);
  }

  /** Told of each folder that `tempDir` makes. */
  noteTempDir(_path: string): void {}

  /** Starts the time limit, or starts it again. */
  startClock(timeout = this.timeout): void {
    this.timeout = timeout;
    this.#deadline = timeout > 0 ? now() + timeout : Infinity;
  }

  /** Runs `code`, which `what` names in failures. Synchronous code costs no promise: it gives undefined. */
  call(what: string, code: () => unknown): Promise<void> | undefined {
    try {
      const returned = this.enter(code);
      if (isThenable(returned)) return this.#await(what, returned);
    } catch (thrown) {
      this.onThrown(thrown, what);
    }
    this.#checkClock(what);
    return undefined;
  }

  /** Stops waiting for the code that is running, and aborts `signal`. */
  abandon(reason: unknown): void {
    this.#abort(reason);
    this.#wait?.end("abandoned");
  }

  async settleUnawaited(): Promise<void> {
    while (this.#unawaited.length > 0) {
      const batch = this.#unawaited.splice(0);
      await this.call("an assertion that was not awaited", () => Promise.all(batch));
    }
  }

  /** Runs the user's clean-ups, then verifies mocks and restores spies. */
  async cleanUp(): Promise<void> {
    while (this.needsCleanUp) {
      if (this.#unawaited.length > 0) await this.settleUnawaited();
      const cleanup = this.#deferred.pop() ?? this.#finalizers.pop();
      const pending = cleanup && this.call(CLEAN_UP, cleanup);
      if (pending) await pending;
    }
  }

  protected enter(code: () => unknown): unknown {
    return code();
  }

  protected onThrown(thrown: unknown, what: string): void {
    this.failWith(thrown, `Thrown by ${what}:`);
  }

  async #await(what: string, work: PromiseLike<unknown>): Promise<void> {
    this.#wait = new BoundedWait(
      work,
      () => this.#deadline,
      (reason) => this.onThrown(reason, what),
    );
    const ending: WaitEnding = await this.#wait.ended;
    this.#wait = undefined;
    if (ending === "stalled") this.#failStalled(what);
    else if (ending === "abandoned") this.startClock();
    else this.#checkClock(what);
  }

  #failStalled(what: string): void {
    // After a fatal failure the stall is only its consequence.
    if (!this.hasFatalFailure) {
      this.fail(`A promise can never settle: ${what} waits for it, but no timer, I/O or other work is left to run.`);
    }
    this.#abort(new Error("The test waits for a promise that can never settle."));
  }

  #checkClock(what: string): void {
    if (now() < this.#deadline) return;
    this.fail(`Timed out after ${this.timeout} ms in ${what}.\n${this.timeoutAdvice()}`);
    this.#overdue = what;
    this.#unawaited.length = 0;
    this.startClock();
    this.#abort(new DOMException(`Timed out after ${this.timeout} ms.`, "TimeoutError"));
  }

  #abort(reason: unknown): void {
    this.#abortController ??= new AbortController();
    this.enter(() => this.#abortController?.abort(reason));
  }
}

/** By name, since the configuration's environments use another copy of the class than the host does. */
export function isAbort(thrown: unknown): boolean {
  try {
    return thrown instanceof Error && thrown.name === "TestAbort";
  } catch {
    return false;
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
