import { asOwnWork } from "../own-work.ts";
import { nextMoment, type Rule } from "../rules/rule.ts";
import { type Allowance, record, type Snapshot } from "./snapshot.ts";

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

const CALLS_PER_PAGE = 500;
const PAGE_COUNT = HISTORY_LIMIT / CALLS_PER_PAGE + 1;

/** What precedes a call's snapshot on its page. */
type Heading = [moment: number, takenBy: Rule | undefined, argumentCount: number, isPartial: boolean, end: number];
const HEADING_LENGTH = 5;

/**
 * The latest calls of one method. Most of a call's cost is the garbage collector's work on what is kept, so calls are
 * written one after another into flat pages, and become objects only when they are read.
 */
export class CallHistory {
  total = 0;
  /** A ring. */
  readonly #pages: unknown[][] = [];
  #page: unknown[] = [];
  #ration = FIRST_RATION;

  add(args: readonly unknown[], takenBy: Rule | undefined): void {
    if (this.total % CALLS_PER_PAGE === 0) {
      this.#page = [];
      this.#pages[(this.total / CALLS_PER_PAGE) % PAGE_COUNT] = this.#page;
    }
    this.total++;
    const page = this.#page;
    const start = page.length;
    page[start] = nextMoment();
    page[start + 1] = takenBy;
    page[start + 2] = args.length;
    page[start + 3] = false;
    page[start + 4] = 0;
    const granted = min(this.#ration, MOST_PER_CALL);
    const allowance: Allowance = { left: granted, ranOut: false };
    // Reading an odd argument may run its code, and that may call this mock.
    asOwnWork(() => record(args, page, allowance));
    this.#ration += RATION_PER_CALL - (granted - allowance.left);
    page[start + 3] = allowance.ranOut;
    page[start + 4] = page.length;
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

function callsOn(page: readonly unknown[]): RecordedCall[] {
  const calls: RecordedCall[] = [];
  for (let at = 0; at < page.length; ) {
    const [moment, takenBy, argumentCount, isPartial, end] = page.slice(at, at + HEADING_LENGTH) as Heading;
    calls.push({ moment, takenBy, argumentCount, isPartial, tape: page.slice(at + HEADING_LENGTH, end) });
    at = end;
  }
  return calls;
}
