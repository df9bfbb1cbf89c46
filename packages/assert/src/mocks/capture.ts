import { _ } from "../matchers/anything.ts";
import { type Expected, type Explain, Matcher } from "../matchers/matcher.ts";
import { toMatcher } from "../matchers/to-matcher.ts";
import { isOwnWork } from "./own-work.ts";

/** What captors saw while a call was being matched. They keep it only if their rule takes the call. */
export type Sightings = { readonly values: unknown[]; readonly value: unknown }[];

let isMatchingCall = false;
let sightings: Sightings | undefined;

/** A matcher that keeps the values it matched. */
export class Captor<T> extends Matcher<T | null | undefined> {
  /** Every value so far, oldest first. */
  readonly values: T[] = [];
  readonly #inner: Matcher<T>;

  constructor(inner: Matcher<T>) {
    super();
    this.#inner = inner;
  }

  /** The latest value. Throws if there is none. */
  get value(): T {
    if (this.values.length === 0) {
      throw new Error("Nothing has been captured: the expectation that holds this captor has taken no call.");
    }
    return this.values[this.values.length - 1] as T;
  }

  matchAndExplain(value: T, explain?: Explain): boolean {
    if (!this.#inner.matchAndExplain(value, explain)) return false;
    if (isOwnWork()) return true;
    if (isMatchingCall) {
      sightings ??= [];
      sightings.push({ values: this.values, value });
    } else {
      this.values.push(value);
    }
    return true;
  }

  describe(): string {
    return this.#inner.describe();
  }

  describeNegation(): string {
    return this.#inner.describeNegation();
  }
}

/**
 * Makes a matcher that keeps the argument of each call that its expectation takes. It matches anything, or else
 * `expected`. It keeps the argument itself, not a copy.
 * @example
 * const listener = capture<() => void>();
 * expectCall(button.onClick, listener);
 * mountToolbar(button);
 * listener.value();
 */
export function capture<T = unknown>(...expected: [expected?: NoInfer<Expected<T>>]): Captor<T> {
  return new Captor<T>(expected.length === 0 ? _ : toMatcher(expected[0] as Expected<T>));
}

const NO_SIGHTINGS: Sightings = [];

/** Tries `pattern` on a call. Gives what its captors saw, or undefined if it does not match. */
export function tryMatch(pattern: { matches(args: unknown[]): boolean }, args: unknown[]): Sightings | undefined {
  // A matcher may itself call a mock.
  const wasMatchingCall = isMatchingCall;
  const outer = sightings;
  isMatchingCall = true;
  sightings = undefined;
  try {
    return pattern.matches(args) ? (sightings ?? NO_SIGHTINGS) : undefined;
  } finally {
    isMatchingCall = wasMatchingCall;
    sightings = outer;
  }
}

export function keep(seen: Sightings): void {
  for (let index = 0; index < seen.length; index++) {
    const { values, value } = seen[index] as Sightings[number];
    values.push(value);
  }
}
