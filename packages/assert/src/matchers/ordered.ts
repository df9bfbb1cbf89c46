import { printToString } from "../printing/print.ts";
import { requireMatcherMaker, requireOneList } from "./arguments.ts";
import { containerMatcher, type Elements, explainElement, indexesWhere, matchersFrom } from "./elements.ts";
import type { Matcher } from "./matcher.ts";
import { count, firstFew, is, listMatchers } from "./text.ts";
import type { MatcherOf, Operand } from "./types.ts";
import { every, judge } from "./verdict.ts";

/**
 * Matches an iterable whose elements match `elements`, one for one and in order.
 * @example expect.that(queue, elementsAre(1, gt(1), _));
 */
export function elementsAre<Element>(...elements: Operand<Element>[]): MatcherOf<Iterable<Element>> {
  return inOrder(matchersFrom("elementsAre", elements));
}

/**
 * `elementsAre`, given an iterable.
 * @example expect.that(new Uint8Array([1, 2]), elementsAreArray([1, 2]));
 */
export function elementsAreArray<Element>(
  elements: Iterable<Operand<Element>>,
  ...surplus: never[]
): MatcherOf<Iterable<Element>> {
  requireOneList("elementsAreArray", surplus);
  return inOrder(matchersFrom("elementsAreArray", elements));
}

/**
 * Matches an iterable whose elements match, in order, what `toMatcher` makes of each of `values`.
 * @example expect.that(weights, pointwise((weight) => near(weight, 0.01), [0.25, 0.75]));
 */
export function pointwise<Element, const Value>(
  toMatcher: (value: Value) => Operand<Element>,
  values: Iterable<Value>,
): MatcherOf<Iterable<Element>> {
  requireMatcherMaker("pointwise", toMatcher);
  return inOrder(matchersFrom("pointwise", values, toMatcher));
}

function inOrder(matchers: readonly Matcher<unknown>[]): Matcher<unknown> {
  return containerMatcher(
    (negated) =>
      matchers.length === 0
        ? `${is(negated)} empty`
        : listMatchers(
            `${negated ? "does not have" : "has"} ${count(matchers.length, "element")}, in order:`,
            matchers,
          ),
    (elements, explain) => {
      const verdict =
        elements.length === matchers.length &&
        every(matchers.length, (index) => judge(matchers[index] as Matcher<unknown>, elements[index]));
      if (explain && !verdict) explain(explainOrder(matchers, elements));
      return verdict;
    },
  );
}

function explainOrder(matchers: readonly Matcher<unknown>[], elements: Elements): string {
  const shared = Math.min(matchers.length, elements.length);
  const at = (index: number) => matchers[index] as Matcher<unknown>;
  const wrong = indexesWhere(shared, (index) => !judge(at(index), elements[index]));
  const why = (index: number) => explainElement(at(index), elements, index);
  if (elements.length === matchers.length) return firstFew(wrong, why).join(",\nand ");
  // After a missing or an extra element all the rest are out of step, so only the first is news.
  const size = `which has ${count(elements.length, "element")}`;
  if (wrong[0] !== undefined) return `${size}, and ${why(wrong[0])}`;
  if (elements.length > shared) return `${size}, the first extra one being ${printToString(elements[shared])}`;
  return `${size}, and lacks an element #${shared} that ${at(shared).describe()}`;
}

/**
 * Matches an iterable that has elements matching `elements` in this order, with any others between them.
 * @example expect.that(events, containsSubsequence("open", "close"));
 */
export function containsSubsequence<Element>(...elements: Operand<Element>[]): MatcherOf<Iterable<Element>> {
  const matchers = matchersFrom("containsSubsequence", elements);
  return containerMatcher(
    (negated) => listMatchers(`${negated ? "does not contain" : "contains"}, in order but perhaps apart:`, matchers),
    (actual, explain) => {
      const found = earliestRun(matchers, actual, false);
      const missing = matchers[found.length];
      if (!missing) {
        if (found.length > 0) explain?.(`which has them at ${firstFew(found, (index) => `#${index}`).join(", ")}`);
        return true;
      }
      const hoped = earliestRun(matchers, actual, true);
      if (hoped.length < matchers.length) {
        explain?.(
          `which has no element${found.length > 0 ? ` after #${found.at(-1)}` : ""} that ${missing.describe()}`,
        );
        return false;
      }
      const step = hoped.findIndex((index, position) => index !== found[position]);
      explain?.(explainElement(matchers[step] as Matcher<unknown>, actual, hoped[step] as number));
      return undefined;
    },
  );
}

/** The index that each matcher takes, as far as they get. Taking the earliest leaves the most for those after. */
function earliestRun(matchers: readonly Matcher<unknown>[], elements: Elements, whenUndecided: boolean): number[] {
  const found: number[] = [];
  for (let index = 0; index < elements.length && found.length < matchers.length; index++) {
    if (judge(matchers[found.length] as Matcher<unknown>, elements[index]) ?? whenUndecided) found.push(index);
  }
  return found;
}
