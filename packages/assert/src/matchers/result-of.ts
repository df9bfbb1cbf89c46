import { requireFunction } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import { judgePart } from "./explanation.ts";
import type { Matcher } from "./matcher.ts";
import { described } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { Operand } from "./types.ts";
import { calledOnce, labelOf, refusePromise, threw } from "./user-code.ts";

/**
 * Matches a value for which `compute` returns something that matches `expected`. A `name` for the result goes in messages.
 * @example expect.that(cart, resultOf((cart) => cart.total(), 30));
 * @example expect.that(cart, resultOf("total", (cart) => cart.total(), 30));
 */
export function resultOf<T, Result>(compute: (value: T) => Result, expected: Operand<Result>): Matcher<T>;
export function resultOf<T, Result>(name: string, compute: (value: T) => Result, expected: Operand<Result>): Matcher<T>;
export function resultOf(...given: unknown[]): Matcher<unknown> {
  const name = typeof given[0] === "string" ? (given.shift() as string) : undefined;
  const compute = given[0] as (value: unknown) => unknown;
  requireFunction("resultOf", compute);
  const matcher = toMatcher(given[1]);
  const resultFor = calledOnce(compute);
  const subject = () => name ?? `result under ${labelOf(compute)}`;
  return buildMatcher(
    (negated) => `is a value whose ${subject()} ${described(matcher, negated)}`,
    (value, explain) => {
      let result: unknown;
      try {
        result = resultFor(value);
      } catch (error) {
        return threw("the function", error, explain);
      }
      refusePromise(result, "The function given to resultOf()");
      return judgePart(matcher, result, () => `whose ${name ?? "result"} is`, explain);
    },
  );
}
