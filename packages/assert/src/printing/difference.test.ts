import { allOf, endsWith, expect, gt, hasSubstr, not, test } from "@ttest/core";
import { messageOf } from "../assertions/test-support.ts";

function difference(actual, expected) {
  const message = messageOf(() => expect.eq(actual, expected));
  expect.lt(message.length, 6000);
  return message.includes("\nDiffers") ? message.slice(message.indexOf("\nDiffers") + 1) : undefined;
}

test("Difference", "Is left out when the values say it all", () => {
  expect.null(difference(1, 2));
  expect.null(difference("cat", "car"));
});

test("Difference", "Names the place and the reason", () => {
  class Point {}
  const cases = [
    [{ a: [1, 2] }, { a: [1, 3] }, "Differs at .a[1]: expected 3, got 2"],
    [{}, { a: undefined }, "Differs at .a: expected undefined, but it is missing"],
    [[1, 2], [1], "Differs at [1]: expected nothing there, got 2 (the length is 2, not 1)"],
    [new Map([["k", 1]]), new Map([["k", 2]]), 'Differs at .get("k"): expected 2, got 1'],
    [new Set([1, 2]), new Set([1]), "Differs: it has the extra element 2"],
    [new Point(), {}, "Differs: expected an instance of Object, got an instance of Point"],
    [{ n: 1 }, { n: gt(1) }, "Differs at .n: expected a value that is greater than 1, got 1"],
    [gt(1), 2, "Differs: a matcher belongs in the expected value, which comes second"],
    [Symbol("a"), Symbol("a"), "Differs: they print alike but are not the same"],
  ];
  for (const [actual, expected, text] of cases) expect.eq(difference(actual, expected), text);
});

test("Difference", "Diffs large objects, whatever their key order, and passes over satisfied matchers", () => {
  const address = { street: "12 Long Winding Road", town: "Newtown" };
  expect.eq(
    difference({ id: 7, address, tags: ["a"], role: "user" }, { role: "admin", tags: ["a"], id: gt(0), address }),
    allOf(
      hasSubstr('    id: 7,\n-   role: "admin",\n+   role: "user",\n    tags: ["a"],\n  }'),
      not(hasSubstr("greater")),
    ),
  );
});

test("Difference", "Diffs text by line, and shows invisible characters", () => {
  expect.eq(
    difference("one\ntwo\r\nthree", "one\ntwo\nthree"),
    "Differs at line 2, column 4\nDiff (- expected, + actual):\n  one\n- two\n+ two\\r\n  three",
  );
});

test("Difference", "Names characters that look alike", () => {
  expect.that(difference("e\u0301", "\u00e9"), endsWith("^ U+0065 in place of U+00E9"));
});

test("Difference", "Shows the surroundings of one element in a million", { timeout: 60_000 }, () => {
  const expected = Array.from({ length: 1_000_000 }, (_, index) => index);
  expect.that(
    difference(expected.with(765_432, -1), expected),
    allOf(hasSubstr("at [765432]"), hasSubstr("    765431,\n-   765432,\n+   -1,\n    765433,")),
  );
});

test("Difference", "Shows the surroundings of one character in 10 MB", { timeout: 60_000 }, () => {
  const half = "x".repeat(5_000_000);
  expect.that(difference(`${half}a${half}`, `${half}b${half}`), allOf(hasSubstr("index 5000000"), hasSubstr("xax")));
  const lines = "line\n".repeat(1_000_000);
  expect.that(
    difference(`${lines}a\n${lines}`, `${lines}longer\n${lines}`),
    allOf(hasSubstr("line 1000001, column 1"), hasSubstr("  line\n- longer\n+ a\n  line")),
  );
});

test("Difference", "Stays short for texts with nothing in common", () => {
  const text = (word) => Array.from({ length: 5000 }, (_, index) => `${word} ${index}`).join("\n");
  expect.that(difference(text("left"), text("right")), allOf(hasSubstr("- right 0"), hasSubstr("+ left 0")));
});

test("Difference", "Shows a change among repeated elements in its place", () => {
  const expected = Buffer.alloc(5000, 1).fill(2, 4000, 4001);
  expect.that(difference(Buffer.alloc(5000, 1), expected), hasSubstr("    1,\n-   2,\n+   1,\n    1,"));
});
