import { asOwnWork } from "../own-work.ts";
import { nextMoment, type Rule } from "../rules/rule.ts";
import { Page } from "./page.ts";
import { type Allowance, record, type Snapshot } from "./snapshot.ts";
import { Tape } from "./tape.ts";

const { min } = Math;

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

const CALLS_PER_PAGE = 100;
const PAGE_COUNT = HISTORY_LIMIT / CALLS_PER_PAGE + 1;

type Row = [moment: number, takenBy: Rule | undefined, argumentCount: number, isPartial: boolean, ...tape: unknown[]];
const IS_PARTIAL = 3;

/** The latest calls of one method. They become objects only when they are read. */
export class CallHistory {
  total = 0;
  /** A ring. */
  readonly #pages: Page[] = [];
  #page: Page | undefined;
  readonly #row = new Tape();
  #ration = FIRST_RATION;

  add(args: readonly unknown[], takenBy: Rule | undefined): void {
    const row = this.#row;
    row.length = 0;
    row.write(nextMoment());
    row.write(takenBy);
    row.write(args.length);
    row.write(false);
    const granted = min(this.#ration, MOST_PER_CALL);
    const allowance: Allowance = { left: granted, ranOut: false };
    // Reading an odd argument may run its code, and that may call this mock.
    asOwnWork(record, args, row, allowance);
    this.#ration += RATION_PER_CALL - (granted - allowance.left);
    row.values[IS_PARTIAL] = allowance.ranOut;

    if (this.#page === undefined || this.total % CALLS_PER_PAGE === 0) {
      this.#page = new Page(this.#page);
      this.#pages[(this.total / CALLS_PER_PAGE) % PAGE_COUNT] = this.#page;
    }
    this.total++;
    this.#page.add(row);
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
    return this.#pages
      .flatMap(callsOn)
      .sort((a, b) => a.moment - b.moment)
      .slice(-HISTORY_LIMIT);
  }
}

function callsOn(page: Page): RecordedCall[] {
  return (page.rows() as Row[]).map(([moment, takenBy, argumentCount, isPartial, ...tape]) => ({
    moment,
    takenBy,
    argumentCount,
    isPartial,
    tape,
  }));
}
