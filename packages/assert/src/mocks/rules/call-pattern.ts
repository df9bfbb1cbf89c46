import { requireArgument } from "../../matchers/arguments.ts";
import { Matcher } from "../../matchers/matcher.ts";
import { toMatcher } from "../../matchers/to-matcher.ts";

/** Which calls a rule is about. */
export class CallPattern {
  /** One for each argument. With none at all, any arguments match. */
  readonly matchers: readonly Matcher<unknown>[];
  /** From `.with()`: a matcher of all the arguments together. */
  tuple: Matcher<unknown> | undefined;

  /** `isPrefix`: arguments past the last matcher may be anything. */
  constructor(
    expected: readonly unknown[],
    readonly isPrefix: boolean,
  ) {
    this.matchers = expected.map((each) => toMatcher(each));
  }

  matchAllWith(expected: unknown): void {
    const wanted = "a matcher of the array of arguments, such as truly(([x, y]) => x < y)";
    requireArgument(Matcher.is(expected) || Array.isArray(expected), ".with", wanted, expected);
    this.tuple = toMatcher<unknown>(expected);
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
    if (this.isPrefix || this.matchers.length === 0) return false;
    for (let place = this.matchers.length; place < args.length; place++) {
      if (args[place] !== undefined) return true;
    }
    return false;
  }
}
