/** Stands for the value of a key or element that is not there. */
export const ABSENT = Symbol("absent");

/** The way from a container to something in it. */
export type Step =
  | { readonly kind: "index"; readonly index: number }
  | { readonly kind: "property"; readonly key: PropertyKey }
  | { readonly kind: "private"; readonly name: string }
  | { readonly kind: "mapKey"; readonly key: unknown };

export type Reason =
  | { readonly kind: "value" | "prototype" | "identity" | "custom" | "unreadablePrivate" }
  | { readonly kind: "threw"; readonly thrown: unknown }
  | { readonly kind: "lacks" | "surplus"; readonly item: unknown; readonly noun: "element" | "entry" };

export interface Container {
  readonly actual: object;
  readonly expected: object;
  readonly step: Step;
}

/** The first place where two values differ, and the values there. */
export interface Difference {
  readonly actual: unknown;
  readonly expected: unknown;
  readonly reason: Reason;
  /** Innermost first. */
  readonly containers: Container[];
}

/**
 * A comparison in progress. It yields each pair of parts that it needs compared and is resumed with their difference,
 * so nesting takes heap and not stack.
 */
export type Comparison<Result = Difference | undefined> = Generator<
  readonly [actual: unknown, expected: unknown],
  Result,
  Difference | undefined
>;

export function differ(actual: unknown, expected: unknown, reason: Reason = { kind: "value" }): Difference {
  return { actual, expected, reason, containers: [] };
}

export function within(actual: object, expected: object, step: Step, difference: Difference): Difference {
  difference.containers.push({ actual, expected, step });
  return difference;
}

/** `NaN` is `NaN`, and `0` is `-0`. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
