import type { Expected, Matcher } from "./matcher.ts";

/** A matcher of `T` that may also be asked about a missing value, and then explains the mismatch. */
export type MatcherOf<T> = Matcher<T | null | undefined>;

/**
 * An argument that is checked against `T` and has no say in what `T` is. `T` comes from the place where the matcher is
 * used, so `eq(5)` suits a `number | undefined` and the `x` of a nested `truly((x) => ...)` has a type.
 */
export type Operand<T> = NoInfer<Expected<T>>;
