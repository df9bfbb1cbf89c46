import { assert, captureFailures, expect, failure, gt, hasSubstr, startsWith, success, test } from "@ttest/core";
import { messageOf } from "./test-support.ts";

const boom = () => {
  throw new RangeError("too big");
};
const isEven = (n) => (n % 2 === 0 ? success("it is even") : failure("it is odd"));
const point = {};

// A member, arguments that pass, and arguments that fail.
const table = [
  ["true", [1], [0]],
  ["true", [isEven(2)], [isEven(1)]],
  ["false", [""], ["a"]],
  ["false", [isEven(1)], [isEven(2)]],
  ["null", [undefined], [0]],
  ["notNull", [0], [undefined]],
  ["instanceOf", [new TypeError(), Error], [{}, Error]],
  ["eq", [[1], [1]], [[1], [2]]],
  ["ne", [[1], [2]], [[1], [1]]],
  ["ne", [1, 2], [0, -0]],
  ["same", [point, point], [point, {}]],
  ["lt", [1, 2n], [2, 2]],
  ["le", [2, 2], [null, 2]],
  ["gt", ["b", "a"], ["10", 2]],
  ["ge", [new Date(1), new Date(1)], [Number.NaN, 0]],
  ["strCaseEq", ["Ab", "aB"], ["a", "b"]],
  ["strCaseNe", ["a", "b"], ["Ab", "aB"]],
  ["floatEq", [1 + 1e-7, 1], [1 + 1e-6, 1]],
  ["doubleEq", [0.1 + 0.2, 0.3], [1 + 1e-14, 1]],
  ["near", [1, 1.5, 0.5], [1, 1.6, 0.5]],
  ["that", [1, gt(0)], [1, 2]],
  ["pred", [isEven, 2], [isEven, 1]],
  ["throws", [boom, RangeError], [boom, TypeError]],
  ["throws", [boom, "big"], [boom, "small"]],
  ["throws", [boom, /^too/g], [boom, /^big/]],
  ["throws", [boom, undefined], [() => {}, undefined]],
  ["noThrow", [() => {}], [boom]],
  ["fatalFailure", [() => assert.true(0), "true"], [() => expect.true(0), "true"]],
  ["nonfatalFailure", [() => expect.true(0), "true"], [() => expect.true(0), "other"]],
];

for (const [index, [member, passing, failing]] of table.entries()) {
  test("Members", `${member}/${index}`, () => {
    for (const family of [expect, assert]) {
      family[member](...passing, () => assert.true(false, "A message was built for a pass"));
      let wentOn = false;
      const failures = captureFailures(() => {
        family[member](...failing, () => "my note");
        wentOn = true;
      });
      assert.eq(failures.length, 1);
      expect.eq([failures[0].fatal, wentOn], [family === assert, family === expect]);
      expect.true(failures[0].message.endsWith("\nmy note"), failures[0].message);
    }
  });
}

test("Messages", "Show the source and both values", () => {
  const cart = { total: () => 25 };
  const limit = 10;
  const cases = [
    [() => expect.eq(cart.total(), 30), "Value of: cart.total()\nExpected: 30\n  Actual: 25"],
    [() => expect.eq(cart.total(), limit * 3), "Value of: cart.total()\nExpected: 30 (from limit * 3)\n  Actual: 25"],
    [
      () => expect.lt(cart.total(), limit),
      "Value of: cart.total()\nExpected: is less than 10 (from limit)\n  Actual: 25",
    ],
    [() => expect.true(isEven(3)), "Value of: isEven(3)\nExpected: true\n  Actual: false (it is odd)"],
    [
      () => expect.pred(isEven, limit + 1),
      "Value of: isEven(limit + 1)\nExpected: true\n  Actual: false (it is odd)\n   Where: limit + 1 is 11",
    ],
  ];
  for (const [fn, message] of cases) expect.eq(messageOf(fn), message);
});

test("Messages", "Survive a message function that throws", () => {
  expect.that(
    messageOf(() => expect.true(false, boom)),
    hasSubstr("message function threw [RangeError: too big]"),
  );
});

test("WrongForms", "Fail and name the right one", () => {
  const rejecting = async () => boom();
  const cases = [
    [() => expect.true(rejecting()), "expect.true(await promise)"],
    [() => expect.true(isEven), "Call it"],
    [() => expect.true(gt(0)), "expect.that(value, matcher)"],
    [() => expect.ne(rejecting(), 1), "expect.ne(await promise"],
    [() => expect.eq(Promise.resolve(1), 1), "await it first"],
    [() => expect.that(undefined), "a value and a matcher"],
    [() => expect.pred(rejecting), "expect.true(await fn"],
    [() => expect.throws(rejecting), "await expect.rejects("],
    [() => assert.noThrow(rejecting), "await assert.resolves("],
    [() => expect.throws(5), "expect.throws(() => ...)"],
    [() => expect(point).toBe(1), "expect.eq(point, expected)"],
    [() => assert(point), "assert.true(point)"],
  ];
  for (const [fn, advice] of cases) expect.that(messageOf(fn), hasSubstr(advice));
});

test("Exceptions", "A fatal failure is not the expected exception", () => {
  let wentOn = false;
  const message = messageOf(() => {
    expect.throws(() => assert.true(0));
    wentOn = true;
  });
  expect.that(message, startsWith("Value of: 0"));
  expect.false(wentOn);
});

test("Exceptions", "Give back what was thrown or returned", () => {
  expect.eq(assert.throws(boom, RangeError).message, "too big");
  expect.eq(
    assert.noThrow(() => 5),
    5,
  );
});

test("Exceptions", "An expected error that is no class, text or matcher is refused", () => {
  expect.throws(() => expect.throws(boom, new RangeError("too big")), "eq(value)");
  expect.throws(() => expect.throws(boom, () => true), "truly(predicate)");
});
