import * as t from "@ttest/core";
import { describeMatcher, expect, explainMatch, gt, hasSubstr, not, test } from "@ttest/core";

const upTo = (length) => Array.from({ length }, (_, index) => index);

const explanations = {
  WrongKind: [hasSubstr("a"), 5, "which is a number, not a string"],
  Null: [t.each(1), null, "which is null, not an iterable"],
  Promise: [t.field("id", 1), Promise.resolve(), "which is a promise: await it first"],
  Near: [t.near(1, 0.25), 1.5, "which is 0.5 from 1"],
  Copy: [t.same([1]), [1], "which is equal, but another object"],
  Each: [t.each(gt(0)), [1, -1, -2], "whose element #1 is -1, which is not greater than 0"],
  ContainsNone: [
    t.contains(t.sizeIs(3)),
    ["a", "bc"],
    'where none matches:\n  element #0: "a", whose size is 1\n  element #1: "bc", whose size is 2',
  ],
  NegatedContains: [not(t.contains(gt(1))), [1, 2], "whose element #1 is 2, which is greater than 1"],
  Times: [t.contains(1).times(1), [1, 2, 1], "which has 2 such elements (#0, #2)"],
  EveryWrongElement: [
    t.elementsAre(1, 2, 3),
    [0, 2, 4],
    "whose element #0 is 0, which is not equal to 1,\nand whose element #2 is 4, which is not equal to 3",
  ],
  ExtraElement: [t.elementsAre(1), [1, 7], "which has 2 elements, the first extra one being 7"],
  MissingElement: [t.elementsAre(1, gt(2)), [1], "which has 1 element, and lacks an element #1 that is greater than 2"],
  Subsequence: [t.containsSubsequence(2, 1), [1, 2], "which has no element after #1 that is equal to 1"],
  Leftovers: [
    t.unorderedElementsAre(1, 2, 3),
    [9, 2, 8],
    [
      "where the best pairing leaves over:",
      "matcher #0: is equal to 1",
      "matcher #2: is equal to 3",
      "element #0: 9",
      "element #2: 8",
    ].join("\n  "),
  ],
  NearMiss: [
    t.unorderedElementsAre(t.sizeIs(2), "a"),
    ["a", "bcd"],
    'where the best pairing leaves over:\n  matcher #0: has a size that is equal to 2\n  element #1: "bcd", whose size is 3',
  ],
  NestedField: [
    t.field("tags", t.each(t.startsWith("#"))),
    { tags: ["x"] },
    'whose field "tags" is ["x"], whose element #0 is "x", which does not start with "#"',
  ],
  EveryWrongField: [
    t.hasFields({ a: 1, b: 2, c: 3 }),
    { a: 0, b: 2 },
    'whose field "a" is 0, which is not equal to 1,\nand which has no field "c"',
  ],
  Pair: [t.pair("a", 1), ["a", 2], "whose value is 2, which is not equal to 1"],
  NamedResult: [t.resultOf("double", (n) => n * 2, 5), 2, "whose double is 4, which is not equal to 5"],
  AllOfNamesTheCause: [t.allOf(gt(0), t.lt(5), t.lt(6)), 7, "which is not less than 5"],
  AnyOfNamesEach: [t.anyOf(1, gt(5)), 3, "which is not equal to 1, and which is not greater than 5"],
  Returned: [t.throwsError(), () => 1, "which returns 1"],
};

for (const [name, [matcher, value, explanation]] of Object.entries(explanations)) {
  test("Explanations", name, () => expect.eq(explainMatch(matcher, value), { matched: false, explanation }));
}

test("Descriptions", "NegateEachPart", () => {
  expect.eq(describeMatcher(t.allOf(gt(1), not(3))), "(is greater than 1) and (is not equal to 3)");
  expect.eq(describeMatcher(t.allOf(gt(1), not(3)), true), "(is not greater than 1) or (is equal to 3)");
  expect.eq(describeMatcher(t.each(gt(1)), true), "contains an element that is not greater than 1");
});

test("Text", "IsBoundedForLargeValues", () => {
  const many = upTo(100_000);
  const { explanation } = explainMatch(t.elementsAreArray(many), many.toReversed());
  expect.that(explanation, t.allOf(t.sizeIs(t.lt(1000)), t.endsWith("… and 99990 more")));
  expect.lt(describeMatcher(t.elementsAreArray(many)).length, 1000);
});

test("Text", "IsBoundedForMatchersThatShareTheirParts", () => {
  let matcher = hasSubstr("x".repeat(1000));
  for (let depth = 0; depth < 8; depth++) matcher = t.allOf(matcher, matcher);
  expect.le(describeMatcher(matcher).length, 8000);
});

test("Text", "IsNotBuiltUnlessAskedFor", () => {
  class Probe {}
  let built = 0;
  t.addPrinter(Probe, () => `probe ${++built}`);
  const inner = t.defineMatcher({ describe: () => `is described ${++built}`, match: () => false });
  const matcher = t.anyOf(t.each(inner), t.elementsAre(inner), t.isSubsetOf([inner]), t.field(0, inner), [
    new Probe(),
    1,
  ]);
  expect.false(t.matches(matcher)([new Probe()]));
  expect.eq(built, 0);
});
