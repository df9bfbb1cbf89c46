import { buildMatcher } from "./build-matcher.ts";
import type { Matcher } from "./matcher.ts";

/**
 * Matches any value.
 * @example expectCall(turtle.goTo, _, 10);
 */
export const _: Matcher<unknown> = buildMatcher(
  (negated) => (negated ? "never matches" : "is anything"),
  () => true,
);
