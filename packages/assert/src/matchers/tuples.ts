import { requireArgument } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import { judgePart, wrongKind } from "./explanation.ts";
import type { Explain, Matcher } from "./matcher.ts";
import { described } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { MatcherOf, Operand } from "./types.ts";
import { isInstance } from "./user-code.ts";
import { every, judge } from "./verdict.ts";

/** The compiler takes a literal such as `["a", 1]` for an array, not for a tuple. */
type Entry<Key, Value> = readonly [Key, Value] | readonly unknown[];

type PositionIn<Args extends readonly unknown[]> = number extends Args["length"]
  ? number
  : { [Index in keyof Args]-?: Index extends `${infer Position extends number}` ? Position : never }[number];

type Picked<Args extends readonly unknown[], Positions extends readonly number[]> = {
  -readonly [Index in keyof Positions]: Args[Positions[Index]];
};

/**
 * Matches a `[key, value]` entry whose key matches `expected`.
 * @example expect.that(scores, contains(key("ada")));
 */
export function key<Key>(expected: Operand<Key>): MatcherOf<Entry<Key, unknown>> {
  const matcher = toMatcher<unknown>(expected);
  return buildMatcher(
    (negated) => `has a key that ${described(matcher, negated)}`,
    (value, explain) => (isEntry(value) ? judgeSide(matcher, value, 0, explain) : wrongKind(value, ENTRY, explain)),
  );
}

/**
 * Matches a `[key, value]` entry whose key matches `first` and whose value matches `second`.
 * @example expect.that(scores, contains(pair("ada", gt(90))));
 */
export function pair<Key, Value>(first: Operand<Key>, second: Operand<Value>): MatcherOf<Entry<Key, Value>> {
  const sides = [toMatcher<unknown>(first), toMatcher<unknown>(second)] as const;
  return buildMatcher(
    (negated) =>
      `has a key that ${described(sides[0], negated)} ${negated ? "or" : "and"} a value that ${described(sides[1], negated)}`,
    (value, explain) => {
      if (!isEntry(value)) return wrongKind(value, ENTRY, explain);
      return every(2, (side) => {
        const matcher = sides[side] as Matcher<unknown>;
        const verdict = judge(matcher, value[side]);
        if (explain && !verdict) judgeSide(matcher, value, side, explain);
        return verdict;
      });
    },
  );
}

const ENTRY = "a [key, value] entry";

function isEntry(value: unknown): value is readonly [unknown, unknown] {
  return isInstance(value, Array) && (value as unknown[]).length === 2;
}

function judgeSide(matcher: Matcher<unknown>, entry: readonly unknown[], side: number, explain?: Explain) {
  return judgePart(matcher, entry[side], () => (side === 0 ? "whose key is" : "whose value is"), explain);
}

/**
 * Matches a call's arguments when the tuple of those at `positions` matches `expected`.
 * @example expectCall(canvas.line).with(args([0, 2], truly(([x1, x2]) => x1 < x2)));
 */
export function args<
  Args extends readonly unknown[],
  const Positions extends readonly PositionIn<Args>[] = readonly PositionIn<Args>[],
>(positions: Positions, expected: Operand<Picked<Args, Positions>>): Matcher<Args> {
  const indexes: readonly number[] = positions;
  const isValid = Array.isArray(indexes) && indexes.every((index) => Number.isInteger(index) && index >= 0);
  requireArgument(isValid, "args", "an array of positions, counted from 0", positions);
  const matcher = toMatcher<unknown>(expected);
  const names = () => indexes.map((index) => `#${index}`).join(", ");
  return buildMatcher(
    (negated) => `has arguments (${names()}) whose tuple ${described(matcher, negated)}`,
    (value, explain) => {
      if (!isInstance(value, Array)) return wrongKind(value, "an array of arguments", explain);
      const picked = indexes.map((index) => (value as unknown[])[index]);
      return judgePart(matcher, picked, () => `whose arguments (${names()}) are`, explain);
    },
  );
}
