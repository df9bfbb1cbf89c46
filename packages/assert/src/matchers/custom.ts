import { type AssertionResult, asResult, type MatchExplanation } from "../assertions/result.ts";
import { printToString } from "../printing/print.ts";
import { requireArgument, requireFunction } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";
import type { Explain, Matcher } from "./matcher.ts";
import { labelOf, MatcherMisuse, refusePromise, threw } from "./user-code.ts";
import { type Verdict, verdictOf } from "./verdict.ts";

/** What `defineMatcher` makes a matcher from. A description given as a function is computed only when it is shown. */
export interface MatcherDefinition<T> {
  /** A verb phrase, such as "is even". A function that takes `negated` gives the negation too. */
  readonly describe: string | ((negated: boolean) => string);
  /** By default, `describe` inside "not (...)". */
  readonly describeNegation?: string | (() => string);
  /** `explain` takes a clause such as "whose remainder is 1". So does the note of `success` or `failure`. */
  readonly match: (value: T, explain: Explain) => boolean | AssertionResult | MatchExplanation;
}

const ignore: Explain = () => {};

/**
 * Makes a matcher of your own.
 * @example
 * const isDivisibleBy = (divisor: number) =>
 *   defineMatcher<number>({
 *     describe: `is divisible by ${divisor}`,
 *     match: (value) => value % divisor === 0 || failure(`whose remainder is ${value % divisor}`),
 *   });
 */
export function defineMatcher<T>(definition: MatcherDefinition<T>): Matcher<T> {
  const isValid =
    typeof definition?.match === "function" &&
    isDescription(definition.describe) &&
    (definition.describeNegation === undefined || isDescription(definition.describeNegation));
  const wanted = "{ describe, describeNegation?, match }: descriptions as strings or functions, and a match function";
  requireArgument(isValid, "defineMatcher", wanted, definition);
  const describe = (negated: boolean): string => {
    const description = (negated && definition.describeNegation) || definition.describe;
    if (typeof description === "function" && description.length > 0) return String(description(negated));
    const text = typeof description === "string" ? description : String(description(false));
    return negated && !definition.describeNegation ? `not (${text})` : text;
  };
  return buildMatcher(describe, (value, explain) =>
    judgeByUserCode("the matcher", explain, () => {
      const result = definition.match(value as T, explain ? (clause) => explain(String(clause)) : ignore);
      if (typeof result === "boolean") return result;
      const noted = asResult(result);
      if (noted) return unwrap(noted, explain);
      const culprit = `The match function of the matcher "${describe(false)}"`;
      refusePromise(result, culprit);
      throw new MatcherMisuse(`${culprit} returned ${printToString(result)}, not a boolean, success() or failure().`);
    }),
  );
}

function isDescription(description: unknown): boolean {
  return typeof description === "function" || (typeof description === "string" && description !== "");
}

/** Whatever can be tested for truth, except a promise. */
type Answer =
  boolean | AssertionResult | string | number | bigint | symbol | null | undefined | (object & { then?: never });

/**
 * Matches a value for which `predicate` returns something truthy, or `success()`.
 * @example expectCall(turtle.goTo).with(truly(([x, y]) => x < y));
 */
export function truly<T>(predicate: (value: T) => Answer): Matcher<T> {
  requireFunction("truly", predicate);
  return buildMatcher(
    (negated) => `${negated ? "does not satisfy" : "satisfies"} ${labelOf(predicate)}`,
    (value, explain) =>
      judgeByUserCode("the predicate", explain, () => {
        const result = predicate(value as T);
        refusePromise(result, "The predicate given to truly()");
        const noted = asResult(result);
        return noted ? unwrap(noted, explain) : Boolean(result);
      }),
  );
}

function judgeByUserCode(culprit: string, explain: Explain | undefined, test: () => boolean): Verdict {
  try {
    const verdict = verdictOf(test);
    if (verdict === undefined) explain?.(`which is of the wrong kind for a matcher that ${culprit} uses`);
    return verdict;
  } catch (error) {
    return threw(culprit, error, explain);
  }
}

function unwrap(result: AssertionResult, explain?: Explain): boolean {
  if (result.note) explain?.(result.note);
  return result.passed;
}
