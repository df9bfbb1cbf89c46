import { printToString } from "../printing/print.ts";
import { requireArgument } from "./arguments.ts";
import { buildMatcher, type Describe } from "./build-matcher.ts";
import { wrongKind } from "./explanation.ts";
import { almostEqual } from "./floating-point.ts";
import { is } from "./text.ts";
import { mustBeCalled } from "./to-matcher.ts";
import type { MatcherOf } from "./types.ts";

function closeTo(expected: number, describe: Describe, isClose: (value: number) => boolean): MatcherOf<number> {
  return buildMatcher(describe, (value, explain) => {
    if (typeof value !== "number") return wrongKind(value, "a number", explain);
    if (isClose(value)) return true;
    if (Number.isNaN(expected)) explain?.("and only the nanSensitive matchers and isNan() can match NaN");
    else if (Number.isFinite(value - expected)) explain?.(`which is ${Math.abs(value - expected)} from ${expected}`);
    return false;
  });
}

function withinUlps(name: string, expected: number, bits: 32 | 64): MatcherOf<number> {
  requireArgument(typeof expected === "number", name, "a number", expected);
  return closeTo(
    expected,
    (negated) => `${is(negated)} approximately ${printToString(expected)}${bits === 32 ? " as a 32-bit float" : ""}`,
    (value) => almostEqual(value, expected, bits),
  );
}

function withinError(name: string, expected: number, absError: number): MatcherOf<number> {
  requireArgument(typeof expected === "number", name, "a number", expected);
  requireArgument(typeof absError === "number" && absError >= 0, name, "a largest error of 0 or more", absError);
  return closeTo(
    expected,
    (negated) => `${is(negated)} within ${absError} of ${printToString(expected)}`,
    (value) => value === expected || Math.abs(value - expected) <= absError,
  );
}

function orNan(expected: number, matcher: MatcherOf<number>): MatcherOf<number> {
  return Number.isNaN(expected) ? isNan() : matcher;
}

/**
 * Matches a number within 4 units in the last place of `expected`, as 32-bit floats. NaN never matches.
 * @example expect.that(samples[0], floatEq(0.1));
 */
export function floatEq(expected: number): MatcherOf<number> {
  return withinUlps("floatEq", expected, 32);
}

/**
 * Matches a number within 4 units in the last place of `expected`. NaN never matches.
 * @example expect.that(0.1 + 0.2, doubleEq(0.3));
 */
export function doubleEq(expected: number): MatcherOf<number> {
  return withinUlps("doubleEq", expected, 64);
}

/**
 * Matches a number at most `absError` from `expected`. NaN never matches.
 * @example expect.that(area, near(3.14, 0.01));
 */
export function near(expected: number, absError: number): MatcherOf<number> {
  return withinError("near", expected, absError);
}

/**
 * `floatEq`, except that NaN matches NaN.
 * @example expect.that(samples, pointwise(nanSensitiveFloatEq, [0.1, NaN]));
 */
export function nanSensitiveFloatEq(expected: number): MatcherOf<number> {
  return orNan(expected, withinUlps("nanSensitiveFloatEq", expected, 32));
}

/**
 * `doubleEq`, except that NaN matches NaN.
 * @example expect.that(roots, pointwise(nanSensitiveDoubleEq, [2, NaN]));
 */
export function nanSensitiveDoubleEq(expected: number): MatcherOf<number> {
  return orNan(expected, withinUlps("nanSensitiveDoubleEq", expected, 64));
}

/**
 * `near`, except that NaN matches NaN.
 * @example expect.that(fast(x), nanSensitiveNear(exact(x), 1e-9));
 */
export function nanSensitiveNear(expected: number, absError: number): MatcherOf<number> {
  return orNan(expected, withinError("nanSensitiveNear", expected, absError));
}

/**
 * Matches NaN.
 * @example expect.that(mean([]), isNan());
 */
export function isNan(): MatcherOf<number> {
  return buildMatcher(
    (negated) => `${is(negated)} NaN`,
    (value, explain) => (typeof value === "number" ? Number.isNaN(value) : wrongKind(value, "a number", explain)),
  );
}

mustBeCalled(isNan);
