import { readFileSync } from "node:fs";
import { expect, test } from "@ttest/core";
import { testsOf } from "@ttest/events";
import fc from "fast-check";
import { hostileText, representableText, runsWith, SEEDED } from "../test-support/hostile-runs.ts";
import { aFile, aRun, aTest } from "../test-support/runs.ts";
import { jsonListing, jsonReport } from "./gtest-json.ts";
import { parseJsonReport } from "./parse-json-report.ts";

const textOf = (run) => [...jsonReport(run)].join("");
const small = aRun([aFile("a.test.ts", [aTest("S", "T")])]);

test("JsonReport", "ReadsBackAsTheRunItWasWrittenFrom", () => {
  const holds = (run) => expect.eq(parseJsonReport(textOf(run), "r.json"), structuredClone(run));
  fc.assert(fc.property(runsWith(representableText), holds), SEEDED);
});

test("JsonReport", "IsWellFormedUnicodeAndKeepsItsOwnKeysWhateverTheText", () => {
  const holds = (run) => {
    const report = JSON.parse(textOf(run), (key, value) => {
      expect.true(key.isWellFormed() && (typeof value !== "string" || value.isWellFormed()));
      return value;
    });
    const cases = report.testsuites.flatMap((suite) => suite.testsuite);
    expect.eq(cases.length, report.tests);
    expect.eq(cases.filter((one) => one.failures).length, report.failures);
    expect.eq(cases.filter((one) => one.result === "SKIPPED").length, run.counts.skipped);
    expect.eq(parseJsonReport(textOf(run), "r.json").counts, run.counts);
    expect.eq(JSON.parse([...jsonListing(run.results)].join("")).tests, testsOf(run.results).length);
  };
  fc.assert(fc.property(runsWith(hostileText), holds), SEEDED);
});

test("JsonReport", "SpendsOneShortRowOnAPlainTest", () => {
  expect.eq(JSON.parse(textOf(small)).ttest.results[0].suites[0].tests, [["T", 1, "passed", small.startedAt, 2]]);
});

test("ParseJsonReport", "OpensVersion1", () => {
  const run = parseJsonReport(readFileSync(new URL("../../fixtures/report-v1.json", import.meta.url), "utf8"), "v1");
  expect.eq(run.counts, { passed: 3, failed: 1, skipped: 1, disabled: 1, flaky: 1 });
  expect.eq([run.shard.index, run.shard.count, run.seed], [1, 1, 7]);
  const byName = Object.fromEntries(testsOf(run.results).map((one) => [one.fullName, one]));
  expect.eq(byName["Cart.Fails"].parts[0].message, "Value of: 10 + 15\nExpected: 30\n  Actual: 25");
  expect.eq(byName["Cart.Fails"].output, "pricing\n");
  expect.eq(byName["Cart.Passes"].properties, { owner: "checkout" });
  expect.eq(byName["Cart.Flakes"].earlierAttempts.length, 1);
  expect.eq(byName["Price.IsPositive/0"].valueParam, "5");
});

test("ParseJsonReport", "RefusesEveryTruncation", () => {
  const text = textOf(small).trimEnd();
  for (let length = 0; length < text.length; length++) {
    expect.throws(() => parseJsonReport(text.slice(0, length), "cut.json"), /^cut\.json is (empty|truncated)/);
  }
});

test.each([
  ["<testsuites/>", "it looks like XML"],
  ["null", "is not a report of a ttest run"],
  ['{"tests": 0, "testsuites": []}', "is not a report of a ttest run"],
  ['{"ttest": {"version": 2}}', "is a version 2 report"],
  ['{"ttest": {"version": 1}}', "ttest.files should be an array"],
  [
    textOf(small).replace('"T",1,"passed"', '"T",1,"green"'),
    "ttest.results[0].suites[0].tests[0].status should be passed or",
  ],
])("ForeignReport", "IsRefusedByNameWithTheCause", ([text, cause]) => {
  expect.throws(() => parseJsonReport(text, "x.json"), cause);
  expect.throws(() => parseJsonReport(text, "x.json"), /^x\.json /);
});

test("ParseJsonReport", "PassesOverAByteOrderMarkAndKeysOfLaterReleases", () => {
  const text = `\ufeff${textOf(small).replace('"version": 1', '"version": 1, "later": true')}`;
  expect.eq(parseJsonReport(text, "r.json"), small);
});
