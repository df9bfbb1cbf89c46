import { equals } from "../equality/equals.ts";
import { describeDifference } from "../printing/difference.ts";
import { printToString } from "../printing/print.ts";
import { type Expected, type Explain, Matcher } from "./matcher.ts";
import { JudgingMatcher, type Verdict, verdictOf } from "./verdict.ts";

/** Matches what is deeply equal to `expected`. */
export class EqualTo extends JudgingMatcher<unknown> {
  readonly #expected: unknown;

  constructor(expected: unknown) {
    super();
    this.#expected = expected;
  }

  judge(value: unknown, explain?: Explain): Verdict {
    const expected = this.#expected;
    const verdict = isPrimitive(expected)
      ? value === expected || Object.is(value, expected)
      : verdictOf(() => equals(value, expected));
    if (explain && !verdict) {
      const difference = describeDifference(value, expected);
      if (difference) explain(difference);
    }
    return verdict;
  }

  describe(): string {
    return `is equal to ${printToString(this.#expected)}`;
  }

  describeNegation(): string {
    return `is not equal to ${printToString(this.#expected)}`;
  }
}

function isPrimitive(value: unknown): boolean {
  return typeof value === "object" ? value === null : typeof value !== "function";
}

const factories = new Set<unknown>();

/** Registers matchers that take no argument: without its parentheses, `not(isEmpty)` would match everything. */
export function mustBeCalled(...functions: (() => unknown)[]): void {
  for (const factory of functions) factories.add(factory);
}

/** A matcher as it is; a plain value as `eq(value)`. */
export function toMatcher<T>(expected: Expected<T>): Matcher<T> {
  if (Matcher.is(expected)) return expected;
  if (typeof expected === "function" && factories.has(expected)) {
    throw new TypeError(`${expected.name} makes a matcher, so it must be called: write ${expected.name}().`);
  }
  return new EqualTo(expected);
}
