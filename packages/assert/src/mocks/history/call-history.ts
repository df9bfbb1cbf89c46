import { nextMoment, type Rule } from "../rules/rule.ts";
import { type Allowance, record, type Snapshot } from "./snapshot.ts";

export const HISTORY_LIMIT = 10_000;

// Copying is rationed in values, so that large arguments are copied in full in a test of ordinary length,
// and cannot slow a long one.
const FIRST_RATION = 200_000;
const RATION_PER_CALL = 16;
const MOST_PER_CALL = 20_000;

export interface RecordedCall extends Snapshot {
  readonly moment: number;
  /** The expectation or ban that the call matched. */
  readonly takenBy: Rule | undefined;
}

/** As many calls as a message shows, oldest first, and how many there were. */
export interface LatestCalls {
  readonly total: number;
  readonly calls: readonly RecordedCall[];
}

export const CALLS_SHOWN = 10;

export function joinLatest(parts: readonly LatestCalls[]): LatestCalls {
  const calls = parts.flatMap((part) => part.calls).sort((a, b) => a.moment - b.moment);
  return { total: parts.reduce((sum, part) => sum + part.total, 0), calls: calls.slice(-CALLS_SHOWN) };
}

/** The latest calls of one method. */
export class CallHistory {
  total = 0;
  readonly #ring: RecordedCall[] = [];
  #ration = FIRST_RATION;

  add(args: unknown[], takenBy: Rule | undefined): void {
    const allowance: Allowance = { left: Math.min(this.#ration, MOST_PER_CALL), ranOut: false };
    const granted = allowance.left;
    const tape = record(args, allowance);
    this.#ration += RATION_PER_CALL - (granted - allowance.left);
    const call = { tape, argumentCount: args.length, isPartial: allowance.ranOut, moment: nextMoment(), takenBy };
    this.#ring[this.total++ % HISTORY_LIMIT] = call;
  }

  latest(): LatestCalls {
    return { total: this.total, calls: this.kept().slice(-CALLS_SHOWN) };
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
