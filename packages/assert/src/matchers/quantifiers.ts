import { Cardinality } from "../mocks/cardinalities.ts";
import { printBriefly } from "../printing/print.ts";
import { buildMatcher } from "./build-matcher.ts";
import { containerMatcher, type Elements, explainElement, indexesWhere } from "./elements.ts";
import { explained } from "./explanation.ts";
import type { Expected, Explain, Matcher } from "./matcher.ts";
import { count, described, firstFew, is, outline } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { MatcherOf, Operand } from "./types.ts";
import { every, judge, some, type Verdict } from "./verdict.ts";

type Amount = Expected<number> | Cardinality;
type Checkable = string | number | bigint | boolean | Matcher<never>;

/** `contains(x)` before `.times` stands in no place that could give it a type, so `x` is checked here. */
type AmountFor<Given, Element> = Checkable extends Given
  ? Amount
  : [Given] extends [Expected<Element>]
    ? Amount
    : "the argument of contains() does not suit these elements";

/** What `contains` returns: a matcher that can also count. */
export interface ContainsMatcher<Element, Given = Checkable> extends MatcherOf<Iterable<Element>> {
  /**
   * Matches when the number of matching elements matches `amount`.
   * @example expect.that(rolls, contains(6).times(ge(2)));
   */
  times<Counted = Element>(amount: NoInfer<AmountFor<Given, Counted>>): MatcherOf<Iterable<Counted>>;
}

/**
 * Matches an iterable with at least one element that matches `element`.
 * @example expect.that(headers, contains(pair("accept", hasSubstr("json"))));
 */
export function contains<Element, Given extends Checkable = Checkable>(
  element: Operand<Element> | (Given & Operand<Element>),
): ContainsMatcher<Element, Given> {
  const matcher = toMatcher<unknown>(element);
  const describe = (negated: boolean) => `contains ${negated ? "no" : "an"} element that ${matcher.describe()}`;
  const isSubstring = typeof element === "string" && [...element].length !== 1;
  const checked = (whole: Matcher<unknown>) => (isSubstring ? refusingStrings(whole) : whole);
  return Object.assign(checked(quantifier(describe, matcher, true)), {
    times: (amount: unknown) => checked(containsTimes(matcher, amountMatcher(amount))),
  });
}

/** No character equals a longer string, so `not(contains("secret"))` would match every string. */
function refusingStrings(whole: Matcher<unknown>): Matcher<unknown> {
  return buildMatcher(
    (negated) => described(whole, negated),
    (value, explain) => {
      if (typeof value !== "string") return judge(whole, value, explain);
      explain?.("whose elements are single characters: for a substring, use hasSubstr()");
      return undefined;
    },
  );
}

function amountMatcher(amount: unknown): Matcher<number> {
  if (!(amount instanceof Cardinality)) return toMatcher(amount);
  const { min, max } = amount;
  return buildMatcher(
    (negated) => `${is(negated)} from ${min} to ${max}`,
    (found) => amount.isSatisfiedBy(found as number),
  );
}

/**
 * Matches an iterable whose elements all match `element`, as those of an empty one do.
 * @example expect.that(prices, each(gt(0)));
 */
export function each<Element>(element: Operand<Element>): MatcherOf<Iterable<Element>> {
  const matcher = toMatcher<unknown>(element);
  const describe = (negated: boolean) =>
    `${negated ? "contains an element that" : "has only elements of which each"} ${described(matcher, negated)}`;
  return quantifier(describe, matcher, false);
}

/** One element with the verdict `decisive` settles the whole. */
function quantifier(describe: (negated: boolean) => string, matcher: Matcher<unknown>, decisive: boolean) {
  return containerMatcher(describe, (elements, explain) => {
    const firstWith = explain && new Map<Verdict, number>();
    const verdict = (decisive ? some : every)(elements.length, (index) => {
      const own = judge(matcher, elements[index]);
      if (firstWith && !firstWith.has(own)) firstWith.set(own, index);
      return own;
    });
    const cause = firstWith?.get(verdict);
    if (!explain || cause === undefined) return verdict;
    if (verdict !== !decisive || elements.length === 1) explain(explainElement(matcher, elements, cause));
    else if (!verdict) explainEachMiss(matcher, elements, explain);
    return verdict;
  });
}

/** Says nothing where the elements, which are printed anyway, say it all. */
function explainEachMiss(matcher: Matcher<unknown>, elements: Elements, explain: Explain): void {
  let hasReasons = false;
  const lines = firstFew(Array.from(elements), (element, index) => {
    const { clause } = explained(matcher, element);
    hasReasons ||= clause !== "";
    return `element #${index}: ${printBriefly(element)}${clause && `, ${clause}`}`;
  });
  if (hasReasons) explain(outline("where none matches:", lines));
}

function containsTimes(matcher: Matcher<unknown>, amount: Matcher<number>): Matcher<unknown> {
  return containerMatcher(
    (negated) =>
      `has a number of elements that ${described(amount, negated)}, counting each that ${matcher.describe()}`,
    (elements, explain) => {
      let undecided: number | undefined;
      const found = indexesWhere(elements.length, (index) => {
        const verdict = judge(matcher, elements[index]);
        if (verdict === undefined) undecided ??= index;
        return verdict === true;
      });
      // Otherwise times(0) would pass on elements of the wrong kind, where not(contains()) does not.
      if (found.length === 0 && undecided !== undefined) {
        explain?.(explainElement(matcher, elements, undecided));
        return undefined;
      }
      explain?.(`which has ${count(found.length, "such element")}${places(found)}`);
      return judge(amount, found.length);
    },
  );
}

function places(indexes: readonly number[]): string {
  return indexes.length === 0 ? "" : ` (${firstFew(indexes, (index) => `#${index}`).join(", ")})`;
}
