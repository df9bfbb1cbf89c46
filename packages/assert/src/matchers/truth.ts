import { isThenable } from "../core/values.ts";
import { buildMatcher } from "./build-matcher.ts";
import { not } from "./composite.ts";
import { wrongKind } from "./explanation.ts";
import type { Matcher } from "./matcher.ts";
import { described, is } from "./text.ts";
import { mustBeCalled, toMatcher } from "./to-matcher.ts";
import type { MatcherOf, Operand } from "./types.ts";
import { judge } from "./verdict.ts";

/**
 * Matches a truthy value, other than a promise.
 * @example expect.that(flags, each(isTrue()));
 */
export function isTrue(): Matcher<unknown> {
  return buildMatcher(
    (negated) => (negated ? "is false" : "is true"),
    (value, explain) => (isThenable(value) ? wrongKind(value, "a boolean", explain) : Boolean(value)),
  );
}

/**
 * Matches a falsy value.
 * @example expect.that(job, field("done", isFalse()));
 */
export function isFalse(): Matcher<unknown> {
  return not(isTrue());
}

/**
 * Matches null and undefined.
 * @example expectCall(done, isNull());
 */
export function isNull(): Matcher<unknown> {
  return buildMatcher(
    (negated) => `${is(negated)} null or undefined`,
    (value) => value == null,
  );
}

/**
 * Matches anything but null and undefined.
 * @example expectCall(store.save, notNull());
 */
export function notNull(): Matcher<unknown> {
  return not(isNull());
}

/**
 * Matches a value that is neither null nor undefined, and that matches `inner` if one is given.
 * @example expect.that(users.find(isAdmin), optional(field("name", "Ada")));
 */
export function optional<T>(...inner: [inner?: Operand<T>]): MatcherOf<T> {
  if (inner.length === 0) return notNull();
  const matcher = toMatcher<unknown>(inner[0]);
  return buildMatcher(
    (negated) => `${negated ? "is null or undefined, or" : "is present and"} ${described(matcher, negated)}`,
    (value, explain) => {
      if (value != null) return judge(matcher, value, explain);
      explain?.("which is not present");
      return false;
    },
  );
}

mustBeCalled(isTrue, isFalse, isNull, notNull, optional);
