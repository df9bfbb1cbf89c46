import { requireArgument } from "../matchers/arguments.ts";

/** How many calls an expectation allows. `defineCardinality` makes one. */
export interface CardinalityDefinition {
  /** Follows "to be", as in "called an even number of times". */
  readonly describe: string | (() => string);
  /** Whether the expectation is met after `count` calls. */
  isSatisfiedBy(count: number): boolean;
  /** Whether one more call after `count` would be too many. By default, never. */
  isSaturatedBy?(count: number): boolean;
}

/** How many calls an expectation allows: the argument of `.times()`. */
export class Cardinality {
  readonly #definition: CardinalityDefinition;

  /** `min` and `max` bound the satisfying counts, as far as they are known. */
  constructor(
    definition: CardinalityDefinition,
    readonly min: number,
    readonly max: number,
  ) {
    this.#definition = definition;
  }

  isSatisfiedBy(count: number): boolean {
    return this.#definition.isSatisfiedBy(count);
  }

  isSaturatedBy(count: number): boolean {
    return this.#definition.isSaturatedBy?.(count) ?? false;
  }

  describe(): string {
    const definition = this.#definition;
    return typeof definition.describe === "string" ? definition.describe : definition.describe();
  }
}

/**
 * Makes a cardinality of your own.
 * @example
 * const evenNumber = defineCardinality({
 *   describe: "called an even number of times",
 *   isSatisfiedBy: (count) => count % 2 === 0,
 * });
 * expectCall(lock.toggle).times(evenNumber);
 */
export function defineCardinality(definition: CardinalityDefinition): Cardinality {
  const isValid =
    ["string", "function"].includes(typeof definition?.describe) &&
    typeof definition.isSatisfiedBy === "function" &&
    ["undefined", "function"].includes(typeof definition.isSaturatedBy);
  requireArgument(isValid, "defineCardinality", "{ describe, isSatisfiedBy, isSaturatedBy? }", definition);
  return new Cardinality(definition, 0, Infinity);
}

/**
 * Exactly `count` calls; a plain number means the same.
 * @example expectCall(turtle.penDown).times(exactly(2));
 */
export function exactly(count: number): Cardinality {
  requireCount("exactly", count);
  return bounded(count, count);
}

/**
 * `min` calls or more.
 * @example expectCall(turtle.penDown).times(atLeast(1));
 */
export function atLeast(min: number): Cardinality {
  requireCount("atLeast", min);
  return bounded(min, Infinity);
}

/**
 * `max` calls or fewer, none included.
 * @example expectCall(api.fetch).times(atMost(3));
 */
export function atMost(max: number): Cardinality {
  if (max !== Infinity) requireCount("atMost", max);
  return bounded(0, max);
}

/**
 * From `min` to `max` calls, both included.
 * @example expectCall(api.fetch).times(between(1, 3));
 */
export function between(min: number, max: number): Cardinality {
  requireCount("between", min);
  if (max !== Infinity) requireCount("between", max);
  requireArgument(min <= max, "between", "the lower bound first", [min, max]);
  return bounded(min, max);
}

/**
 * Any number of calls, none included.
 * @example expectCall(log.debug).times(anyNumber());
 */
export function anyNumber(): Cardinality {
  return bounded(0, Infinity);
}

export function toCardinality(count: number | Cardinality): Cardinality {
  if (count instanceof Cardinality) return count;
  requireArgument(isCount(count), "times", "a whole number from 0, or a cardinality such as atLeast(1)", count);
  return bounded(count, count);
}

export function describeCount(count: number): string {
  return count === 0 ? "never called" : `called ${times(count)}`;
}

function times(count: number): string {
  return count === 1 ? "once" : count === 2 ? "twice" : `${count} times`;
}

function bounded(min: number, max: number): Cardinality {
  const definition: CardinalityDefinition = {
    describe: () => describeBounds(min, max),
    isSatisfiedBy: (count) => min <= count && count <= max,
    isSaturatedBy: (count) => count >= max,
  };
  return new Cardinality(definition, min, max);
}

function describeBounds(min: number, max: number): string {
  if (min === max) return describeCount(min);
  if (max === Infinity) return min === 0 ? "called any number of times" : `called at least ${times(min)}`;
  return min === 0 ? `called at most ${times(max)}` : `called between ${min} and ${max} times`;
}

function isCount(count: number): boolean {
  return Number.isInteger(count) && count >= 0;
}

function requireCount(name: string, count: number): void {
  requireArgument(isCount(count), name, "a whole number from 0", count);
}
