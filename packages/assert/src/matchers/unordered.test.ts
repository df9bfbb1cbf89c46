import {
  anyOf,
  expect,
  explainMatch,
  ge,
  isSubsetOf,
  isSupersetOf,
  le,
  matches,
  test,
  truly,
  unorderedElementsAreArray,
} from "@ttest/core";
import fc from "fast-check";

const upTo = (length) => Array.from({ length }, (_, index) => index);

function mostPairs(rows, taken = []) {
  if (rows.length === 0) return 0;
  const [row, ...rest] = rows;
  const free = row.filter((element) => !taken.includes(element));
  return Math.max(mostPairs(rest, taken), ...free.map((element) => 1 + mostPairs(rest, [...taken, element])));
}

test("Unordered", "AgreesWithBruteForce", () => {
  const graphs = fc
    .nat(6)
    .chain((size) => fc.tuple(fc.constant(size), fc.array(fc.subarray(upTo(size)), { maxLength: 6 })));
  fc.assert(
    fc.property(graphs, ([size, rows]) => {
      const elements = upTo(size);
      const matchers = rows.map((row) => truly((element) => row.includes(element)));
      const best = mostPairs(rows);
      const { matched, explanation } = explainMatch(unorderedElementsAreArray(matchers), elements);
      const leftOver = (side) => explanation.split(`\n  ${side} #`).length - 1;
      return (
        matches(isSubsetOf(matchers))(elements) === (best === size) &&
        matches(isSupersetOf(matchers))(elements) === (best === rows.length) &&
        matched === (best === size && best === rows.length) &&
        leftOver("element") === size - best &&
        leftOver("matcher") === rows.length - best
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("Unordered", "UndoesAGreedyChoiceAlongAPathThroughEveryElement", () => {
  const size = 1000;
  const matchers = upTo(size).map((index) => (index < size - 1 ? anyOf(index, index + 1) : 0));
  expect.true(matches(unorderedElementsAreArray(matchers))(upTo(size)));
});

test("Unordered", "PairsAThousandOverlappingMatchers", () => {
  const elements = upTo(1000);
  expect.true(matches(unorderedElementsAreArray(elements.map((index) => le(999 - index))))(elements));
  expect.false(matches(unorderedElementsAreArray(elements.map((index) => ge(index || 1))))(elements));
});

test("Unordered", "TriesEachElementOnceWhenTheOrderAlreadyAgrees", () => {
  let tries = 0;
  const matchers = upTo(1000).map((index) => truly((element) => ++tries && element === index));
  expect.true(matches(unorderedElementsAreArray(matchers))(upTo(1000)));
  expect.eq(tries, 1000);
});
