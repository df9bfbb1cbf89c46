import { explained } from "./explanation.ts";
import type { Expected, Matcher } from "./matcher.ts";
import { described } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { Operand } from "./types.ts";
import { asBoolean } from "./verdict.ts";

/**
 * Turns a matcher into a predicate.
 * @example const teens = ages.filter(matches(allOf(ge(13), le(19))));
 */
export function matches<T>(expected: Operand<T>): (value: T) => boolean {
  const matcher = toMatcher<T>(expected);
  return (value) => matcher.matchAndExplain(value);
}

/** A verdict and its reason. */
export interface MatchExplanation {
  readonly matched: boolean;
  /** A clause such as "whose size is 3"; empty when the description says it all. */
  readonly explanation: string;
}

/**
 * Matches `value` and says why it did or did not match.
 * @example const { matched, explanation } = explainMatch(each(gt(0)), [1, -1]);
 */
export function explainMatch<T>(expected: Operand<T>, value: T): MatchExplanation {
  const { verdict, clause } = explained(toMatcher<T>(expected), value);
  return { matched: asBoolean(verdict), explanation: clause };
}

/**
 * What a matcher, or its negation, asks of a value.
 * @example describeMatcher(gt(5), true); // "is not greater than 5"
 */
export function describeMatcher(expected: Matcher<never> | Expected<unknown>, negated = false): string {
  return described(toMatcher(expected), negated);
}
