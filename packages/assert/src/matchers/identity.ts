import { equals } from "../equality/equals.ts";
import { printToString } from "../printing/print.ts";
import { buildMatcher } from "./build-matcher.ts";
import { not } from "./composite.ts";
import type { Matcher } from "./matcher.ts";
import { is } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { Operand } from "./types.ts";

/**
 * Matches a value that is deeply equal to `expected`, which may have matchers inside.
 * @example expect.that(user, eq({ id: gt(0), name: "Ada" }));
 */
export function eq<T>(expected: Operand<T>): Matcher<T> {
  return toMatcher<T>(expected);
}

/**
 * Matches a value that is not deeply equal to `unwanted`.
 * @example expect.that(status, ne("failed"));
 */
export function ne<T>(unwanted: Operand<T>): Matcher<T> {
  return not<T>(unwanted);
}

/**
 * Matches that very value, as `Object.is` does.
 * @example expectCall(pool.release, same(connection));
 */
export function same<T>(expected: NoInfer<T>): Matcher<T> {
  return buildMatcher(
    (negated) =>
      `${is(negated)} the same ${typeof expected === "object" ? "object" : "value"} as ${printToString(expected)}`,
    (value, explain) => {
      if (Object.is(value, expected)) return true;
      if (explain && typeof value === "object" && equals(value, expected))
        explain("which is equal, but another object");
      return false;
    },
  );
}
