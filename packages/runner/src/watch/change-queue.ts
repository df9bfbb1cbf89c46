import { observeFileAccess } from "../file-access.ts";
import type { Change } from "./change.ts";
import type { Footprint } from "./footprint.ts";
import { LoopGuard } from "./loop-guard.ts";

/** Holds the changes that wait for a run, without those that runs made themselves. */
export class ChangeQueue {
  readonly guard = new LoopGuard();
  #waiting = new Map<string, Change>();
  /** The last two runs, newest first: news of one run's writes may come when the next has begun. */
  #footprints: Footprint[] = [];

  constructor() {
    // Reporters, listeners and environments write from this process.
    observeFileAccess((access) => this.#footprints[0]?.add(access));
  }

  get isEmpty(): boolean {
    return this.#waiting.size === 0;
  }

  beginRun(footprint: Footprint): void {
    this.#footprints = [footprint, ...this.#footprints.slice(0, 1)];
  }

  /** Gives those that it kept. */
  add(changes: readonly Change[]): Change[] {
    const kept = changes.filter(
      (change) => !this.#isOwn(change) && this.guard.admits(change, this.isDuringRun(change)),
    );
    for (const change of kept) this.#waiting.set(change.kind + change.path, change);
    return kept;
  }

  take(): Change[] {
    const changes = [...this.#waiting.values()].filter((change) => !this.#isOwn(change));
    this.#waiting = new Map();
    return changes;
  }

  isDuringRun(change: Change): boolean {
    return this.#footprints[0]?.saw(change) === true;
  }

  #isOwn(change: Change): boolean {
    return this.#footprints.some((footprint) => footprint.made(change));
  }
}
