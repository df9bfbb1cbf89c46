import { isObject } from "../core/values.ts";
import { isInstance } from "../matchers/user-code.ts";

/** A verdict with a note that a failure shows. `success` and `failure` make one. */
export class AssertionResult {
  readonly passed: boolean;
  readonly note: string | undefined;

  constructor(passed: boolean, note: string | undefined) {
    this.passed = passed;
    this.note = note;
  }
}

/**
 * A true verdict for `expect.true`, `expect.false` and `expect.pred`. The note shows when it was expected to be false.
 * @example const isEven = (n: number) => (n % 2 === 0 ? success(`${n} is even`) : failure(`${n} is odd`));
 */
export function success(note?: string): AssertionResult {
  return new AssertionResult(true, note);
}

/**
 * A false verdict that says why. It is an object, so an `if` must test its `passed`.
 * @example expect.true(n % 2 === 0 ? success() : failure(`${n} is odd`));
 */
export function failure(note: string): AssertionResult {
  return new AssertionResult(false, note);
}

/** A verdict and its reason. */
export interface MatchExplanation {
  readonly matched: boolean;
  /** A clause such as "whose size is 3"; empty when the description says it all. */
  readonly explanation: string;
}

/** What `success`, `failure` or `explainMatch` returned, as a result: each is an object, and so always truthy. */
export function asResult(value: unknown): AssertionResult | undefined {
  if (!isObject(value)) return undefined;
  return isInstance(value, AssertionResult) ? (value as AssertionResult) : explainedResults.get(value);
}

const explainedResults = new WeakMap<object, AssertionResult>();

export function matchExplanation(matched: boolean, explanation: string): MatchExplanation {
  const plain = { matched, explanation };
  explainedResults.set(plain, new AssertionResult(matched, explanation));
  return plain;
}
