import { type Explain, Matcher } from "./matcher.ts";

/**
 * True or false, or undefined when the question does not apply, as when `hasSubstr` is given a number.
 * Undefined is a mismatch that negation cannot turn into a match.
 */
export type Verdict = boolean | undefined;

let undecidedCount = 0;

/** A matcher that tells a value of the wrong kind from one that merely does not match. */
export abstract class JudgingMatcher<T> extends Matcher<T> {
  abstract judge(value: unknown, explain?: Explain): Verdict;

  matchAndExplain(value: T, explain?: Explain): boolean {
    return asBoolean(this.judge(value, explain));
  }
}

/** For code that only knows booleans. A `verdictOf` around that code still learns of an undecided verdict. */
export function asBoolean(verdict: Verdict): boolean {
  if (verdict === undefined) undecidedCount++;
  return verdict === true;
}

export function judge(matcher: Matcher<never>, value: unknown, explain?: Explain): Verdict {
  if (matcher instanceof JudgingMatcher) return matcher.judge(value, explain);
  return verdictOf(() => matcher.matchAndExplain(value as never, explain));
}

/** Carries an undecided verdict out through code that only knows booleans, such as deep equality. */
export function verdictOf(test: () => boolean): Verdict {
  const before = undecidedCount;
  const matched = test();
  const undecided = undecidedCount !== before;
  undecidedCount = before;
  return !matched && undecided ? undefined : matched;
}

export function negate(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

/** False if any of the first `length` verdicts is false; else undecided if any is; else true. */
export function every(length: number, verdictAt: (index: number) => Verdict): Verdict {
  let result: Verdict = true;
  for (let index = 0; index < length; index++) {
    const verdict = verdictAt(index);
    if (verdict === false) return false;
    if (verdict === undefined) result = undefined;
  }
  return result;
}

/** True if any of the first `length` verdicts is true; else undecided if any is; else false. */
export function some(length: number, verdictAt: (index: number) => Verdict): Verdict {
  return negate(every(length, (index) => negate(verdictAt(index))));
}
