import { readFileSync } from "node:fs";
import { isScriptPath } from "../plan/module-paths.ts";
import type { Change } from "./change.ts";

/** What one run adds to the suspicion, when only changes during the run before called for it. */
const PLAIN_WEIGHT = 10;
/** People often edit code while tests run, and a generator seldom writes other code each time. */
const NEW_CODE_WEIGHT = 1;
const SUSPICIOUS = 2 * PLAIN_WEIGHT;
const CERTAIN = 5 * PLAIN_WEIGHT;

/**
 * Ends the loop of a run that changes its own inputs in a way we cannot see, as through a child process. Such files
 * change during every run, also one that is left to finish, and never between runs.
 */
export class LoopGuard {
  #suspicion = 0;
  readonly #outputs = new Set<string>();
  /** The scripts that changed while the suspicion grew. */
  readonly #texts = new Map<string, string>();

  /** While it holds, runs are left to finish, and a pause between them gives other writers a chance to show. */
  get isSuspicious(): boolean {
    return this.#suspicion >= SUSPICIOUS;
  }

  admits({ path }: Change, isDuringRun: boolean): boolean {
    if (!isDuringRun) this.#outputs.delete(path);
    return !this.#outputs.has(path);
  }

  /** Whether `changes` may start a run. If not, their files count as output from now on. */
  allowsRun(changes: readonly Change[], areAllDuringRun: boolean): boolean {
    if (areAllDuringRun) {
      const newCode = changes.filter(({ path }) => isScriptPath(path) && this.#hasNewText(path));
      this.#suspicion += newCode.length > 0 && !this.isSuspicious ? NEW_CODE_WEIGHT : PLAIN_WEIGHT;
      if (this.#suspicion < CERTAIN) return true;
      for (const { path } of changes) this.#outputs.add(path);
    }
    this.#suspicion = 0;
    this.#texts.clear();
    return !areAllDuringRun;
  }

  #hasNewText(path: string): boolean {
    try {
      const [before, text] = [this.#texts.get(path), readFileSync(path, "utf8")];
      this.#texts.set(path, text);
      return text !== before;
    } catch {
      return false;
    }
  }
}
