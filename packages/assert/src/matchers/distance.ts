import { printToString } from "../printing/print.ts";
import { requireArgument, requireFunction } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import { judgePart, wrongKind } from "./explanation.ts";
import type { Expected, Matcher } from "./matcher.ts";
import { orderedKind } from "./ordering.ts";
import { described } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { MatcherOf, Operand } from "./types.ts";
import { threw } from "./user-code.ts";

type Measure = (value: unknown, target: unknown) => unknown;

/**
 * Matches a value whose distance from `target` matches `distance`: the absolute difference of numbers or bigints,
 * milliseconds between Dates, or what `measure` returns.
 * @example expect.that(order.placedAt, distanceFrom(new Date(), lt(1000)));
 * @example expect.that(point, distanceFrom(origin, (a, b) => Math.hypot(a.x - b.x, a.y - b.y), le(1)));
 */
export function distanceFrom(target: number, distance: Expected<number>): MatcherOf<number>;
export function distanceFrom(target: bigint, distance: Expected<bigint>): MatcherOf<bigint>;
export function distanceFrom(target: Date, distance: Expected<number>): MatcherOf<Date>;
export function distanceFrom<T, Target, Distance>(
  target: Target,
  measure: (value: T, target: Target) => Distance,
  distance: Operand<Distance>,
): Matcher<T>;
export function distanceFrom(target: unknown, ...rest: unknown[]): Matcher<unknown> {
  const isMeasured = rest.length > 1;
  const measure = (isMeasured ? rest[0] : absoluteDifference) as Measure;
  const matcher = toMatcher(rest.at(-1));
  const kind = measurableKind(target);
  requireFunction("distanceFrom", measure);
  requireArgument(
    isMeasured || kind !== undefined,
    "distanceFrom",
    "a number, a bigint or a Date, or a measure",
    target,
  );
  return buildMatcher(
    (negated) => `is at a distance from ${printToString(target)} that ${described(matcher, negated)}`,
    (value, explain) => {
      if (!isMeasured && kind && measurableKind(value) !== kind) return wrongKind(value, kind, explain);
      let distance: unknown;
      try {
        distance = measure(value, target);
      } catch (error) {
        return threw("the measure", error, explain);
      }
      return judgePart(matcher, distance, () => `whose distance from ${printToString(target)} is`, explain);
    },
  );
}

function measurableKind(value: unknown): string | undefined {
  if (typeof value === "string") return undefined;
  return typeof value === "bigint" ? "a bigint" : orderedKind(value);
}

function absoluteDifference(value: unknown, target: unknown): unknown {
  const difference = (value as number) - (target as number);
  return difference < 0 ? -difference : difference;
}
