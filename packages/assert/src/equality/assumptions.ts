/**
 * Pairs of objects that are equal or are being compared. Taking them for equal ends cycles, and keeps shared parts
 * from being compared again.
 */
export class Assumptions {
  /** Nearly every object meets one partner only, which then needs no Set. */
  readonly #firstPartner = new Map<object, object>();
  readonly #otherPartners = new Map<object, Set<object>>();
  readonly #history: object[] = [];

  /** A point that `retract` can go back to. */
  get mark(): number {
    return this.#history.length;
  }

  /** False when the pair was assumed already. */
  add(actual: object, expected: object): boolean {
    const first = this.#firstPartner.get(actual);
    if (first === expected) return false;
    if (first === undefined) {
      this.#firstPartner.set(actual, expected);
    } else {
      const others = this.#otherPartners.get(actual) ?? new Set();
      if (others.has(expected)) return false;
      this.#otherPartners.set(actual, others.add(expected));
    }
    this.#history.push(actual, expected);
    return true;
  }

  /** Forgets the pairs since `mark`: they may rest on one that has proved unequal. */
  retract(mark: number): void {
    while (this.#history.length > mark) {
      const expected = this.#history.pop() as object;
      const actual = this.#history.pop() as object;
      if (!this.#otherPartners.get(actual)?.delete(expected)) this.#firstPartner.delete(actual);
    }
  }
}
