import { allOf, assert, captureFailures, expect, gt, hasSubstr, test } from "@ttest/core";
import { asyncMessageOf } from "./test-support.ts";

const rejecting = async () => {
  throw new RangeError("too big");
};

test("Promises", "Pass, and give the value or the reason", async () => {
  expect.eq(await assert.resolves(Promise.resolve(2), gt(1)), 2);
  expect.eq(await assert.resolves(async () => 3), 3);
  expect.eq((await assert.rejects(rejecting, RangeError)).message, "too big");
  await expect.rejects(Promise.reject("plain text"), /text/);
});

test("Promises", "Fail with what happened", async () => {
  const cases = [
    [() => expect.resolves(rejecting()), "rejects with RangeError: too big"],
    [() => expect.resolves(Promise.resolve(1), 2), "Expected: 2\n  Actual: 1"],
    [() => expect.resolves(Promise.resolve(1), undefined), "Expected: undefined"],
    [() => expect.resolves(1), "needs a promise"],
    [() => expect.rejects(Promise.resolve(1)), "resolves to 1"],
    [() => expect.rejects(rejecting, TypeError), "an instance of TypeError"],
    [() => expect.rejects(rejecting, 5), "could not be judged"],
    [() => expect.rejects(() => JSON.parse("{")), "write expect.throws(fn)"],
    [() => expect.rejects(async () => assert.true(0)), "Value of: 0"],
  ];
  for (const [fn, text] of cases) expect.that(await asyncMessageOf(fn), hasSubstr(text));
});

test("Promises", "An awaited assert ends the test", async () => {
  let wentOn = false;
  await asyncMessageOf(async () => {
    await assert.resolves(rejecting());
    wentOn = true;
  });
  expect.false(wentOn);
});

test("Promises", "One that is not awaited counts, at its own line", async () => {
  const failures = await captureFailures(async () => {
    assert.rejects(new Promise((resolve) => setTimeout(resolve, 5)));
    expect.true(false);
  });
  expect.eq(
    failures.map(({ line }) => line - failures[0].line),
    [0, -1],
  );
});

test("Eventually", "Tries until the result matches, through exceptions", async () => {
  let calls = 0;
  const probe = async () => (++calls === 1 ? rejecting() : calls);
  expect.eq(await assert.eventually(probe, gt(2), { interval: 0 }), 3);
});

test("Eventually", "Gives up with the last result", async () => {
  const cases = [
    [() => 1, allOf(hasSubstr("Expected: eventually is equal to 2\n  Actual: 1"), hasSubstr("after 5 ms"))],
    [rejecting, hasSubstr("throws RangeError: too big")],
    [() => new Promise(() => {}), hasSubstr("has not settled")],
    [1, hasSubstr("eventually(() => value")],
  ];
  for (const [probe, matcher] of cases) {
    expect.that(await asyncMessageOf(() => expect.eventually(probe, 2, { timeout: 5 })), matcher);
  }
});

test("Eventually", "Refuses options that it does not know", async () => {
  const message = await asyncMessageOf(() => expect.eventually(() => 1, 1, { timeoutMs: 5 }));
  expect.that(message, hasSubstr("{ timeout, interval }"));
});

test("Eventually", "RefusesABareNumberAsOptions", async () => {
  await expect.nonfatalFailure(() => expect.eventually(() => 1, 1, 500), "The options are { timeout, interval }");
});
