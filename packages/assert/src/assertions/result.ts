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
