import { buildMatcher } from "./build-matcher.ts";
import { elementsOf } from "./elements.ts";
import type { Expected, Explain } from "./matcher.ts";
import { described, is } from "./text.ts";
import { mustBeCalled, toMatcher } from "./to-matcher.ts";
import type { MatcherOf } from "./types.ts";
import { judge } from "./verdict.ts";

function sizeOf(value: unknown, explain?: Explain): number | undefined {
  const size = typeof value === "string" ? value.length : elementsOf(value, explain)?.length;
  if (size !== undefined) explain?.(`whose size is ${size}`);
  return size;
}

/**
 * Matches an iterable with no elements, or the empty string.
 * @example expect.that(errors, isEmpty());
 */
export function isEmpty(): MatcherOf<Iterable<unknown>> {
  return buildMatcher(
    (negated) => `${is(negated)} empty`,
    (value, explain) => {
      const size = sizeOf(value, explain);
      return size === undefined ? undefined : size === 0;
    },
  );
}

/**
 * Matches an iterable whose number of elements, or a string whose `length`, matches `size`.
 * @example expect.that(results, sizeIs(le(10)));
 */
export function sizeIs(size: Expected<number>): MatcherOf<Iterable<unknown>> {
  const matcher = toMatcher<number>(size);
  return buildMatcher(
    (negated) => `has a size that ${described(matcher, negated)}`,
    (value, explain) => {
      const actual = sizeOf(value, explain);
      return actual === undefined ? undefined : judge(matcher, actual);
    },
  );
}

mustBeCalled(isEmpty);
