import { type MatchExplanation, matchExplanation } from "../assertions/result.ts";
import { asOwnWork } from "../mocks/own-work.ts";
import { requireArgument } from "./arguments.ts";
import { explained } from "./explanation.ts";
import { described } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { Operand } from "./types.ts";

/**
 * Turns a matcher into a predicate.
 * @example const teens = ages.filter(matches(allOf(ge(13), le(19))));
 */
export function matches<T>(expected: Operand<T>): (value: T) => boolean {
  const matcher = toMatcher<T>(expected);
  return (value) => matcher.matchAndExplain(value);
}

/**
 * Matches `value` and says why it did or did not match.
 * @example const { matched, explanation } = explainMatch(each(gt(0)), [1, -1]);
 */
export function explainMatch<T>(expected: Operand<T>, value: T): MatchExplanation {
  const matcher = toMatcher<T>(expected);
  const matched = matcher.matchAndExplain(value);
  return matchExplanation(matched, asOwnWork(() => explained(matcher, value)).clause);
}

/**
 * What a matcher, or its negation, asks of a value.
 * @example describeMatcher(gt(5), true); // "is not greater than 5"
 */
export function describeMatcher(expected: unknown, negated = false): string {
  requireArgument(typeof negated === "boolean", "describeMatcher", "a boolean second", negated);
  return described(toMatcher(expected), negated);
}
