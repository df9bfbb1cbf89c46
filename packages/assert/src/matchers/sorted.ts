import { printToString } from "../printing/print.ts";
import { requireFunction } from "./arguments.ts";
import { containerMatcher } from "./elements.ts";
import { judgePart } from "./explanation.ts";
import { type Ordered, orderedKind } from "./ordering.ts";
import { described } from "./text.ts";
import { toMatcher } from "./to-matcher.ts";
import type { MatcherOf, Operand } from "./types.ts";
import { refusePromise, threw } from "./user-code.ts";

/**
 * Matches an iterable whose elements, in ascending order, match `sorted`. It orders numbers, strings, Dates, and
 * arrays of those, such as a Map's entries.
 * @example expect.that(new Set([10, 9]), whenSorted(elementsAre(9, 10)));
 */
export function whenSorted<Element>(sorted: Operand<Element[]>): MatcherOf<Iterable<Element>> {
  return afterSorting(ascending, sorted);
}

/**
 * Matches an iterable whose elements, ordered by `compare`, match `sorted`. `compare` returns a number, as for
 * `Array.prototype.sort`, or whether `a` goes before `b`.
 * @example expect.that(users, whenSortedBy((a, b) => a.age - b.age, elementsAre(child, parent)));
 */
export function whenSortedBy<Element>(
  compare: (a: Element, b: Element) => number | boolean,
  sorted: Operand<Element[]>,
): MatcherOf<Iterable<Element>> {
  requireFunction("whenSortedBy", compare);
  return afterSorting<Element>((a, b) => {
    const order = compare(a, b);
    refusePromise(order, "The comparison of whenSortedBy()");
    return typeof order === "boolean" ? (order ? -1 : Number(compare(b, a))) : order;
  }, sorted);
}

function afterSorting<Element>(compare: (a: Element, b: Element) => number, inner: unknown) {
  const matcher = toMatcher(inner);
  return containerMatcher(
    (negated) => `when sorted, ${described(matcher, negated)}`,
    (elements, explain) => {
      const sorted = Array.from(elements) as Element[];
      try {
        sorted.sort(compare);
      } catch (error) {
        if (!(error instanceof NoOrder)) return threw("the comparison", error, explain);
        explain?.(`where ${printToString(error.a)} and ${printToString(error.b)} have no order: use whenSortedBy`);
        return undefined;
      }
      return judgePart(matcher, sorted, () => "which when sorted is", explain);
    },
  );
}

class NoOrder {
  constructor(
    readonly a: unknown,
    readonly b: unknown,
  ) {}
}

function ascending(a: unknown, b: unknown): number {
  if (Object.is(a, b)) return 0;
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < Math.min(a.length, b.length); index++) {
      const order = ascending(a[index], b[index]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  const kind = orderedKind(a);
  if (kind && kind === orderedKind(b)) {
    if ((a as Ordered) < (b as Ordered)) return -1;
    if ((a as Ordered) > (b as Ordered)) return 1;
    // Not so for NaN or an invalid Date.
    if ((a as Ordered) >= (b as Ordered)) return 0;
  }
  throw new NoOrder(a, b);
}
