import type { TestPartResult } from "@ttest/events";
import { TestAbort } from "../core/abort.ts";
import type { Scope } from "../core/host.ts";
import { errorForParts } from "../core/parts-error.ts";
import { printWarning } from "../core/report.ts";
import { partForThrown } from "../core/thrown.ts";

/** All that happens from one `afterEach` of another runner to the next. */
export class AttachedScope implements Scope {
  readonly isTest = true;
  readonly #failures: TestPartResult[] = [];
  readonly #pending: Promise<unknown>[] = [];
  readonly #cleanups: (() => void)[] = [];
  /** Thrown for the failures so far. Throwing the same one again lets the runner show it once. */
  #error: TestAbort | undefined;
  #successor: (() => Scope) | undefined;

  get isOpen(): boolean {
    return this.#successor === undefined;
  }

  report(part: TestPartResult): void {
    if (part.kind !== "fatal" && part.kind !== "nonfatal") return;
    if (this.#successor) {
      this.#successor().report({ ...part, message: `${part.message}\nThis belongs to a test that had already ended.` });
      return;
    }
    this.#failures.push(part);
    // node:test shows only the first error of a test, so that one must tell of the earlier failures too.
    this.#error = part.kind === "fatal" ? errorForParts(this.#failures) : undefined;
    if (this.#error) throw this.#error;
  }

  warn(message: string): void {
    printWarning(message);
  }

  onEnd(cleanup: () => void): void {
    this.#cleanups.push(cleanup);
  }

  waitFor(work: Promise<unknown>): void {
    this.#pending.push(work);
  }

  async settle(): Promise<void> {
    while (this.#pending.length > 0) await Promise.all(this.#pending.splice(0));
  }

  /** Cleans up, and returns an error if anything failed. Later failures go to `successor`. */
  close(successor: () => Scope): TestAbort | undefined {
    for (let cleanup = this.#cleanups.pop(); cleanup; cleanup = this.#cleanups.pop()) {
      try {
        cleanup();
      } catch (thrown) {
        if (!TestAbort.is(thrown)) this.report({ ...partForThrown(thrown, "Thrown by a clean-up:"), kind: "nonfatal" });
      }
    }
    this.#successor = successor;
    return this.#failures.length === 0 ? undefined : (this.#error ?? errorForParts(this.#failures));
  }
}
