import { addFailure, captureFailures, expect, matchesRegex, scopedTrace, test } from "@ttest/core";
import { messageOf } from "./test-support.ts";

const tick = () => new Promise(setImmediate);

/** Each failure as its own text, then its traces from the innermost out. */
async function traced(fn) {
  const failures = await captureFailures(fn);
  return failures.map(({ message }) => message.replace("Failed\n", "").replace(/\n(Trace:\n)? {2}.*?:\d+: /g, " < "));
}

test("Trace", "Gives its own place", () => {
  expect.that(
    messageOf(() => scopedTrace("row 1", () => addFailure())),
    matchesRegex(/Failed\nTrace:\n {2}\S*scoped-trace\.test\.ts:\d+: row 1/),
  );
});

test("Trace", "Nests, ends, and returns the result", async () => {
  const seen = await traced(() => {
    const result = scopedTrace("outer", () => {
      {
        using _trace = scopedTrace(() => "inner");
        addFailure("a");
      }
      addFailure("b");
      return "c";
    });
    addFailure(result);
  });
  expect.eq(seen, ["a < inner < outer", "b < outer", "c"]);
});

test("Trace", "Follows concurrent functions without mixing", async () => {
  const work = (name) => scopedTrace(name, () => tick().then(() => addFailure(name)));
  expect.eq(await traced(() => Promise.all([work("a"), work("b")])), ["a < a", "b < b"]);
});

test("Trace", "With using, reaches neither the caller nor what it starts next", async () => {
  async function work(name) {
    using _first = scopedTrace(name);
    using _second = scopedTrace(`${name}2`);
    await tick();
    addFailure(name);
    await tick();
  }
  async function bystander() {
    await tick();
    addFailure("bystander");
  }
  const seen = await traced(async () => {
    const all = Promise.all([work("a"), work("b"), bystander()]);
    addFailure("caller");
    await all;
  });
  expect.eq(seen, ["caller", "a < a2 < a", "b < b2 < b", "bystander"]);
});

test("Trace", "With using, follows concurrent recursion", async () => {
  async function walk(path) {
    using _trace = scopedTrace(path);
    if (path.length < 2) await Promise.all([walk(`${path}0`), walk(`${path}1`)]);
    else addFailure(await tick().then(() => "leaf"));
  }
  expect.eq(await traced(() => walk("r")), ["leaf < r0 < r", "leaf < r1 < r"]);
});

test("Trace", "With using, may come from a helper, and covers helpers and async assertions", async () => {
  const traceRow = (row) => scopedTrace(`row ${row}`);
  const helper = async () => addFailure(await tick().then(() => "helper"));
  const seen = await traced(async () => {
    using _trace = traceRow(1);
    await helper();
    expect.rejects(tick());
  });
  expect.eq(seen, ["helper < row 1", matchesRegex(/.* < row 1/s)]);
});
