import { printToString } from "../printing/print.ts";
import { requireArgument } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import { wrongKind } from "./explanation.ts";
import { is } from "./text.ts";
import type { MatcherOf } from "./types.ts";
import { isInstance } from "./user-code.ts";

export type Ordered = number | bigint | string | Date;

export type ComparableTo<Bound> = Bound extends string ? string : Bound extends Date ? Date : number | bigint;

/** Only values of one kind are compared: JavaScript would find `null < 1` and `"2" < 10`. */
export function orderedKind(value: unknown): "a number" | "a string" | "a Date" | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "a number";
  if (typeof value === "string") return "a string";
  return isInstance(value, Date) ? "a Date" : undefined;
}

function comparison(name: string, relation: string, bound: Ordered, holds: (value: Ordered) => boolean) {
  const kind = orderedKind(bound);
  requireArgument(kind !== undefined, name, "a number, a bigint, a string or a Date", bound);
  return buildMatcher(
    (negated) => `${is(negated)} ${relation} ${printToString(bound)}`,
    (value, explain) => (orderedKind(value) === kind ? holds(value as Ordered) : wrongKind(value, kind, explain)),
  );
}

/**
 * Matches a number, string or Date below `bound`.
 * @example expect.that(retries, lt(3));
 */
export function lt<Bound extends Ordered>(bound: Bound): MatcherOf<ComparableTo<Bound>> {
  return comparison("lt", "less than", bound, (value) => value < bound);
}

/**
 * Matches a number, string or Date at or below `bound`.
 * @example expect.that(createdAt, le(new Date()));
 */
export function le<Bound extends Ordered>(bound: Bound): MatcherOf<ComparableTo<Bound>> {
  return comparison("le", "at most", bound, (value) => value <= bound);
}

/**
 * Matches a number, string or Date above `bound`.
 * @example expect.that(total, gt(0));
 */
export function gt<Bound extends Ordered>(bound: Bound): MatcherOf<ComparableTo<Bound>> {
  return comparison("gt", "greater than", bound, (value) => value > bound);
}

/**
 * Matches a number, string or Date at or above `bound`.
 * @example expectCall(turtle.forward, ge(100));
 */
export function ge<Bound extends Ordered>(bound: Bound): MatcherOf<ComparableTo<Bound>> {
  return comparison("ge", "at least", bound, (value) => value >= bound);
}
