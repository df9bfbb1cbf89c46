import { requireArgument } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import { reasoned } from "./explanation.ts";
import { Matcher } from "./matcher.ts";
import { described, firstFew } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { Operand } from "./types.ts";
import { refusePromise } from "./user-code.ts";
import { every, judge, negate, some } from "./verdict.ts";

/**
 * Matches what `unwanted` does not match. A value of the wrong kind for `unwanted` matches neither.
 * @example expect.that(output, not(hasSubstr("password")));
 */
export function not<T>(unwanted: Operand<T>): Matcher<T> {
  const matcher = toMatcher<unknown>(unwanted);
  return buildMatcher(
    (negated) => described(matcher, !negated),
    (value, explain) => negate(judge(matcher, value, explain)),
  );
}

/**
 * Matches what all of `parts` match. They are tried in order, until one does not.
 * @example expect.that(port, allOf(ge(1024), le(65535)));
 */
export function allOf<T>(...parts: Operand<T>[]): Matcher<T> {
  return junction(parts, false);
}

/**
 * Matches what any of `parts` matches. They are tried in order, until one does.
 * @example expect.that(status, anyOf(200, 204, ge(500)));
 */
export function anyOf<T>(...parts: Operand<T>[]): Matcher<T> {
  return junction(parts, true);
}

/**
 * `whenTrue` if `condition` holds, and otherwise `whenFalse`.
 * @example expect.that(path, conditional(isWindows, endsWith(".exe"), endsWith(".sh")));
 */
export function conditional<T>(condition: boolean, whenTrue: Operand<T>, whenFalse: Operand<T>): Matcher<T> {
  refusePromise(condition, "The condition of conditional()");
  requireArgument(
    typeof condition !== "function" && !Matcher.is(condition),
    "conditional",
    "a boolean first",
    condition,
  );
  return toMatcher<T>(condition ? whenTrue : whenFalse);
}

/** One part with the verdict `decisive` settles the whole. */
function junction(parts: readonly unknown[], decisive: boolean): Matcher<unknown> {
  const matchers = parts.map((part) => toMatcher(part));
  const combine = decisive ? some : every;
  return buildMatcher(
    (negated) => {
      const isChoice = decisive !== negated;
      if (matchers.length === 0) return isChoice ? "never matches" : "is anything";
      return firstFew(matchers, (matcher) => `(${described(matcher, negated)})`).join(isChoice ? " or " : " and ");
    },
    (value, explain) => {
      if (!explain) return combine(matchers.length, (index) => judge(matchers[index] as Matcher<unknown>, value));
      const tried: ReturnType<typeof reasoned>[] = [];
      const verdict = combine(matchers.length, (index) => {
        tried.push(reasoned(matchers[index] as Matcher<unknown>, value));
        return tried[index]?.verdict;
      });
      const causes = new Set(tried.filter((part) => part.verdict === verdict).map((part) => part.clause));
      if (causes.size > 0) explain(firstFew([...causes], (clause) => clause).join(", and "));
      return verdict;
    },
  );
}
