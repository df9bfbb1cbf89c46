import { nextMoment, type Rule } from "../rules/rule.ts";
import { Snapshot } from "./snapshot.ts";

export const HISTORY_LIMIT = 10_000;

// Copying is rationed in values, so that large arguments are copied in full in a test of ordinary length,
// and cannot slow a long one.
const FIRST_RATION = 200_000;
const RATION_PER_CALL = 16;
const MOST_PER_CALL = 20_000;

export class RecordedCall {
  readonly moment = nextMoment();
  readonly #args: unknown[];
  readonly #snapshot: Snapshot | undefined;

  /** `takenBy` is the expectation or ban that the call matched. */
  constructor(
    args: unknown[],
    snapshot: Snapshot | undefined,
    readonly takenBy: Rule | undefined,
  ) {
    this.#args = args;
    this.#snapshot = snapshot;
  }

  /** An argument that has not changed since is itself; one that has is a copy from then. */
  argsAsTheyWere(): unknown[] {
    return this.#snapshot ? this.#snapshot.restore(this.#args) : [...this.#args];
  }

  get mayHaveChanged(): boolean {
    return this.#snapshot?.isPartial === true;
  }
}

/** The latest calls of one method. */
export class CallHistory {
  total = 0;
  readonly #ring: RecordedCall[] = [];
  #ration = FIRST_RATION;

  add(args: unknown[], takenBy: Rule | undefined): void {
    const snapshot = Snapshot.of(args, Math.min(this.#ration, MOST_PER_CALL));
    if (snapshot) this.#ration += RATION_PER_CALL - snapshot.cost;
    this.#ring[this.total++ % HISTORY_LIMIT] = new RecordedCall(args, snapshot, takenBy);
  }

  /** The latest calls that `rule` took, oldest first. */
  takenBy(rule: Rule, limit: number): RecordedCall[] {
    return this.kept()
      .filter((call) => call.takenBy === rule)
      .slice(-limit);
  }

  /** Oldest first. */
  kept(): RecordedCall[] {
    const oldest = this.total % HISTORY_LIMIT;
    return [...this.#ring.slice(oldest), ...this.#ring.slice(0, oldest)];
  }
}
