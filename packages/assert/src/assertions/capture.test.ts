import {
  addFailure,
  addFailureAt,
  assert,
  captureFailures,
  endsWith,
  expect,
  fail,
  gt,
  hasFailure,
  hasSubstr,
  strictMock,
  succeed,
  test,
} from "@ttest/core";
import { asyncMessageOf, messageOf } from "./test-support.ts";

test("Capture", "Returns failures in order, and a fatal one ends only the function", () => {
  const here = { file: endsWith("capture.test.ts"), line: gt(1) };
  const failures = captureFailures(() => {
    succeed();
    addFailure("first");
    addFailureAt("data/rows.csv", 12, "second");
    fail("third");
  });
  expect.eq(failures, [
    { fatal: false, message: "Failed\nfirst", ...here },
    { fatal: false, message: "Failed\nsecond", file: "data/rows.csv", line: 12 },
    { fatal: true, message: "Failed\nthird", ...here },
  ]);
  expect.false(hasFailure());
});

test("Capture", "Keeps a fatal failure that was caught", () => {
  const message = messageOf(() => {
    try {
      fail("caught");
    } catch {}
  });
  expect.eq(message, "Failed\ncaught");
});

test("Capture", "Takes wrong mock calls", () => {
  const turtle = strictMock();
  expect.that(
    messageOf(() => turtle.penDown()),
    hasSubstr("penDown"),
  );
});

test("Capture", "Lets exceptions through", async () => {
  expect.throws(() => captureFailures(() => JSON.parse("{")), SyntaxError);
  await expect.rejects(
    captureFailures(async () => JSON.parse("{")),
    SyntaxError,
  );
});

test("Capture", "Keeps concurrent and nested captures apart", async () => {
  const later = (text) =>
    asyncMessageOf(async () => {
      await new Promise(setImmediate);
      captureFailures(() => fail("inner"));
      addFailure(text);
    });
  expect.eq(await Promise.all([later("a"), later("b")]), ["Failed\na", "Failed\nb"]);
});

test("ExpectedFailures", "Need exactly one", async () => {
  await expect.fatalFailure(async () => fail("late"), "late");
  const twice = () => ["a", "a"].forEach(addFailure);
  expect.nonfatalFailure(() => expect.nonfatalFailure(twice, "a"), "Actual: 2 failures");
  expect.nonfatalFailure(() => expect.fatalFailure(() => {}, "a"), "Actual: no failure");
});

test("ExpectedFailures", "noFatalFailure reports the inner failures and its own", () => {
  const kinds = (fn) => captureFailures(fn).map(({ fatal }) => fatal);
  expect.eq(
    kinds(() => assert.noFatalFailure(() => addFailure())),
    [false],
  );
  expect.eq(
    kinds(() => expect.noFatalFailure(() => fail())),
    [true, false],
  );
});
