import { printToString } from "@ttest/assert";
import { nearest } from "@ttest/events";

/** `process.nextTick` and `queueMicrotask` are never faked: Node and ttest cannot run without them. */
const FAKEABLE = ["setTimeout", "setInterval", "setImmediate", "Date", "performance", "hrtime", "Intl"] as const;

export type Fakeable = (typeof FAKEABLE)[number];

/** A Date, milliseconds since the epoch, or text that `Date` can parse. */
export type Moment = Date | number | string;

export interface FakeClockOptions {
  /** Where the clock starts. By default, the real time. */
  readonly now?: Moment;
  /** What to fake. By default, all of it. */
  readonly only?: readonly Fakeable[];
  /** Jump to the next timer whenever the program is idle, with no call of `advance`. */
  readonly autoAdvance?: boolean;
  /** How many timers `runAll` runs before it takes them for endless. By default, 10,000. */
  readonly loopLimit?: number;
}

const OPTION_NAMES = ["now", "only", "autoAdvance", "loopLimit"];

export interface ClockSettings {
  readonly now: number;
  readonly faked: readonly Fakeable[];
  readonly autoAdvance: boolean;
  readonly loopLimit: number;
}

export function clockSettings(options: FakeClockOptions): ClockSettings {
  if (typeof options !== "object" || options === null || options instanceof Date) {
    throw refusal("fakeClock", "options such as { now: 0 }", options);
  }
  for (const name of Object.keys(options)) requireKnown("option", name, OPTION_NAMES);
  const { now = Date.now(), only = FAKEABLE, autoAdvance = false, loopLimit = 10_000 } = options;
  if (!Array.isArray(only) || only.length === 0) throw refusal("The option only", "a list of what to fake", only);
  for (const name of only) requireKnown("fake", String(name), FAKEABLE);
  if (typeof autoAdvance !== "boolean") throw refusal("The option autoAdvance", "true or false", autoAdvance);
  if (!Number.isInteger(loopLimit) || loopLimit < 1) throw refusal("The option loopLimit", "a count from 1", loopLimit);
  return { now: epochOf("The option now", now), faked: [...new Set(only)], autoAdvance, loopLimit };
}

export function epochOf(taker: string, moment: Moment): number {
  const isMoment = typeof moment === "number" || typeof moment === "string" || moment instanceof Date;
  const epoch = isMoment ? new Date(moment).getTime() : NaN;
  if (Number.isNaN(epoch)) throw refusal(taker, 'a Date, milliseconds or text such as "2030-01-31T12:00Z"', moment);
  return epoch;
}

export function durationOf(taker: string, milliseconds: number): number {
  if (Number.isFinite(milliseconds) && milliseconds >= 0) return milliseconds;
  throw refusal(taker, "a finite number of milliseconds, 0 or more", milliseconds);
}

function requireKnown(noun: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const [guess] = nearest(name, known);
  const hint = guess ? ` Did you mean "${guess}"?` : "";
  throw new TypeError(`fakeClock has no ${noun} "${name}".${hint} It has: ${known.join(", ")}.`);
}

function refusal(taker: string, wanted: string, given: unknown): TypeError {
  return new TypeError(`${taker} takes ${wanted}, but was given ${printToString(given)}.`);
}
