import type { Matcher } from "../../matchers/matcher.ts";
import { toMatcher } from "../../matchers/to-matcher.ts";

/** Which calls a rule is about. */
export class CallPattern {
  /** One for each argument. With none at all, any arguments match. */
  readonly matchers: readonly Matcher<unknown>[];
  /** From `.with()`: a matcher of all the arguments together. */
  tuple: Matcher<unknown> | undefined;

  constructor(expected: readonly unknown[]) {
    this.matchers = expected.map((each) => toMatcher(each));
  }

  matches(args: readonly unknown[]): boolean {
    const { matchers } = this;
    for (let place = 0; place < matchers.length; place++) {
      if (!(matchers[place] as Matcher<unknown>).matchAndExplain(args[place])) return false;
    }
    return !this.hasSurplus(args) && (this.tuple === undefined || this.tuple.matchAndExplain(args));
  }

  /** Whether there are arguments past the last matcher. Passing `undefined` is the same as leaving one out. */
  hasSurplus(args: readonly unknown[]): boolean {
    if (this.matchers.length === 0) return false;
    for (let place = this.matchers.length; place < args.length; place++) {
      if (args[place] !== undefined) return true;
    }
    return false;
  }
}
