import { expect, test } from "@ttest/core";
import { isBalanced } from "./brackets.ts";

test("Brackets", "AcceptsNesting", () => {
  expect.true(isBalanced("(a (b) c)"));
});

test("Brackets", "rejects a close-first pair", () => {
  expect.false(isBalanced(")("));
});

test.each([1, 50])("Brackets", "RejectsUnclosed", (depth) => {
  expect.false(isBalanced("(".repeat(depth)));
});
