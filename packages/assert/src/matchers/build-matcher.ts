import type { Explain, Matcher } from "./matcher.ts";
import { clip } from "./text.ts";
import { JudgingMatcher, type Verdict } from "./verdict.ts";

export type Describe = (negated: boolean) => string;
export type Judge = (value: unknown, explain?: Explain) => Verdict;

class BuiltMatcher extends JudgingMatcher<unknown> {
  readonly #describe: Describe;
  readonly #judge: Judge;

  constructor(describe: Describe, judge: Judge) {
    super();
    this.#describe = describe;
    this.#judge = judge;
  }

  judge(value: unknown, explain?: Explain): Verdict {
    return this.#judge(value, explain && ((clause) => explain(clip(clause))));
  }

  describe(): string {
    return clip(this.#describe(false));
  }

  describeNegation(): string {
    return clip(this.#describe(true));
  }
}

/** Makes a built-in matcher. Its text is bounded, however deeply it is nested. */
export function buildMatcher(describe: Describe, judge: Judge): Matcher<unknown> {
  return new BuiltMatcher(describe, judge);
}
