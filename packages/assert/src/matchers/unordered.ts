import { printToString } from "../printing/print.ts";
import { requireMatcherMaker, requireOneList } from "./arguments.ts";
import { maximumPairing, type Pairing, UNPAIRED } from "./bipartite.ts";
import { containerMatcher, type Elements, indexesWhere, matchersFrom } from "./elements.ts";
import { explained } from "./explanation.ts";
import type { Matcher } from "./matcher.ts";
import { count, firstFew, is, listMatchers, outline } from "./text.ts";
import type { MatcherOf, Operand } from "./types.ts";
import { judge } from "./verdict.ts";

/**
 * Matches an iterable whose elements can be paired one for one with `elements`, in any order.
 * @example expect.that(tags, unorderedElementsAre("new", startsWith("size:")));
 */
export function unorderedElementsAre<Element>(...elements: Operand<Element>[]): MatcherOf<Iterable<Element>> {
  return inAnyOrder(matchersFrom("unorderedElementsAre", elements));
}

/**
 * `unorderedElementsAre`, given an iterable.
 * @example expect.that(shuffle(deck), unorderedElementsAreArray(deck));
 */
export function unorderedElementsAreArray<Element>(
  elements: Iterable<Operand<Element>>,
  ...surplus: never[]
): MatcherOf<Iterable<Element>> {
  requireOneList("unorderedElementsAreArray", surplus);
  return inAnyOrder(matchersFrom("unorderedElementsAreArray", elements));
}

/**
 * `pointwise`, in any order.
 * @example expect.that(roots, unorderedPointwise(doubleEq, [Math.SQRT2, -Math.SQRT2]));
 */
export function unorderedPointwise<Element, const Value>(
  toMatcher: (value: Value) => Operand<Element>,
  values: Iterable<Value>,
): MatcherOf<Iterable<Element>> {
  requireMatcherMaker("unorderedPointwise", toMatcher);
  return inAnyOrder(matchersFrom("unorderedPointwise", values, toMatcher));
}

/**
 * Matches an iterable each of whose elements has its own match among `allowed`.
 * @example expect.that(granted, isSubsetOf(["read", "write"]));
 */
export function isSubsetOf<Element>(
  allowed: Iterable<Operand<Element>>,
  ...surplus: never[]
): MatcherOf<Iterable<Element>> {
  requireOneList("isSubsetOf", surplus);
  const heading = (negated: boolean) => `${is(negated)} a subset of:`;
  return paired(matchersFrom("isSubsetOf", allowed), { elements: true, matchers: false }, heading);
}

/**
 * Matches an iterable that has a different element for each of `required`.
 * @example expect.that(columns, isSupersetOf(["id", endsWith("_at")]));
 */
export function isSupersetOf<Element>(
  required: Iterable<Operand<Element>>,
  ...surplus: never[]
): MatcherOf<Iterable<Element>> {
  requireOneList("isSupersetOf", surplus);
  const heading = (negated: boolean) => `${is(negated)} a superset of:`;
  return paired(matchersFrom("isSupersetOf", required), { elements: false, matchers: true }, heading);
}

function inAnyOrder(matchers: readonly Matcher<unknown>[]): Matcher<unknown> {
  const heading = (negated: boolean) =>
    `${negated ? "does not have" : "has"} ${count(matchers.length, "element")}, in any order:`;
  return paired(matchers, { elements: true, matchers: true }, heading);
}

/** The sides that may have nothing left over. */
interface Needed {
  readonly elements: boolean;
  readonly matchers: boolean;
}

function paired(matchers: readonly Matcher<unknown>[], needed: Needed, heading: (negated: boolean) => string) {
  const describe = (negated: boolean): string => {
    if (matchers.length > 0) return listMatchers(heading(negated), matchers);
    return needed.elements ? `${is(negated)} empty` : `${is(negated)} a superset of nothing`;
  };
  const isComplete = ({ ofLeft, ofRight }: Pairing): boolean =>
    !(needed.matchers && ofLeft.includes(UNPAIRED)) && !(needed.elements && ofRight.includes(UNPAIRED));

  return containerMatcher(describe, (elements, explain) => {
    const surplus = elements.length - matchers.length;
    if (!explain && ((needed.elements && surplus > 0) || (needed.matchers && surplus < 0))) return false;
    let sawUndecided = false;
    const pair = (whenUndecided: boolean): Pairing =>
      maximumPairing(matchers.length, elements.length, (left, right) => {
        const verdict = judge(matchers[left] as Matcher<unknown>, elements[right]);
        sawUndecided ||= verdict === undefined;
        return verdict ?? whenUndecided;
      });
    const pairing = pair(false);
    if (isComplete(pairing)) {
      if (matchers.length > 0 && elements.length > 0) explain?.(explainPairs(pairing));
      return true;
    }
    explain?.(explainLeftovers(matchers, elements, pairing, needed));
    return sawUndecided && isComplete(pair(true)) ? undefined : false;
  });
}

function explainPairs({ ofRight }: Pairing): string {
  const taken = indexesWhere(ofRight.length, (index) => ofRight[index] !== UNPAIRED);
  return `where ${firstFew(taken, (index) => `element #${index} matches #${ofRight[index]}`).join(", ")}`;
}

function explainLeftovers(matchers: readonly Matcher<unknown>[], elements: Elements, pairing: Pairing, needed: Needed) {
  const spareMatchers = indexesWhere(matchers.length, (index) => pairing.ofLeft[index] === UNPAIRED);
  const spareElements = indexesWhere(elements.length, (index) => pairing.ofRight[index] === UNPAIRED);
  // With one matcher to spare, it was most likely meant for a spare element: say why that does not do.
  const meant = spareMatchers.length === 1 ? matchers[spareMatchers[0] as number] : undefined;
  const elementLine = (index: number): string => {
    const clause = meant && explained(meant, elements[index]).clause;
    return `element #${index}: ${printToString(elements[index])}${clause ? `, ${clause}` : ""}`;
  };
  const matcherLine = (index: number): string => `matcher #${index}: ${matchers[index]?.describe()}`;
  return outline("where the best pairing leaves over:", [
    ...(needed.matchers ? firstFew(spareMatchers, matcherLine) : []),
    ...(needed.elements || spareElements.length === 1 ? firstFew(spareElements, elementLine) : []),
  ]);
}
