import type { Change } from "./change.ts";

const RUNS_BEFORE_SUSPICION = 3;
const RUNS_BEFORE_VERDICT = 5;

/**
 * Ends the loop of a run that changes its own inputs in a way we cannot see, as through a child process. Such files
 * change during every run, also one that is left to finish, and never between runs.
 */
export class LoopGuard {
  /** The runs in a row that were called for only by changes during the run before. */
  #streak = 0;
  readonly #outputs = new Set<string>();

  /** While it holds, runs are left to finish, and a pause between them gives other writers a chance to show. */
  get isSuspicious(): boolean {
    return this.#streak >= RUNS_BEFORE_SUSPICION - 1;
  }

  admits({ path }: Change, isDuringRun: boolean): boolean {
    if (!isDuringRun) this.#outputs.delete(path);
    return !this.#outputs.has(path);
  }

  /** Whether `changes` may start a run. If not, their files count as output from now on. */
  allowsRun(changes: readonly Change[], areAllDuringRun: boolean): boolean {
    this.#streak = areAllDuringRun ? this.#streak + 1 : 0;
    if (this.#streak < RUNS_BEFORE_VERDICT) return true;
    for (const { path } of changes) this.#outputs.add(path);
    this.#streak = 0;
    return false;
  }
}
