import { contains, endsWith, expect, hasSubstr, not, test } from "@ttest/core";
import { aFile, aRun, aTest, consoleOptions, play, printed } from "../test-support/runs.ts";
import { formatListing } from "./listing.ts";
import { gtestReporter } from "./reporter.ts";

const failure = { kind: "nonfatal", message: "wrong", file: "a.ts", line: 3 };
const runOf = (fields, runFields) => aRun([aFile("a.ts", [aTest("S", "T", fields)])], runFields);

test("GtestReporter", "WritesAFileAtOnce", async () => {
  const writes = [];
  await play(aRun([aFile("a.ts", [aTest("S", "A"), aTest("S", "B")])]), gtestReporter(consoleOptions(writes)));
  const file = "[----------] 2 tests from S\n[ RUN      ] S.A\n[       OK ] S.A\n[ RUN      ] S.B\n[       OK ] S.B\n";
  expect.that(writes, contains(endsWith(file)));
});

test("GtestReporter", "ShowsAStackOnlyWhenItAddsSomething", async () => {
  const withStack = (...stack) => printed(gtestReporter, runOf({ status: "failed", parts: [{ ...failure, stack }] }));
  expect.that(await withStack("a.ts:3:1"), not(hasSubstr("Stack trace")));
  expect.that(
    await withStack("check (a.ts:3:1)", "a.ts:30:1"),
    hasSubstr("wrong\nStack trace:\n  at check (a.ts:3:1)\n  at a.ts:30:1\n"),
  );
});

test("GtestReporter", "EndsAnUnfinishedLineOfOutput", async () => {
  expect.that(await printed(gtestReporter, runOf({ output: "..." })), hasSubstr("...\n[       OK ] S.T\n"));
});

test("GtestReporter", "ShowsWhyAFlakyTestFailedAndListsIt", async () => {
  const earlierAttempts = [{ startedAt: 0, duration: 1, parts: [failure], output: "" }];
  const log = await printed(gtestReporter, runOf({ earlierAttempts }));
  expect.that(log, hasSubstr("[ RETRIED  ] S.T failed on attempt 1 of 2:\na.ts:3: Failure\nwrong\n[       OK ] S.T\n"));
  expect.that(log, hasSubstr("[  FLAKY   ] 1 test, listed below:\n[  FLAKY   ] S.T\n"));
});

test("GtestReporter", "ClosesWithRatesFilesNotRunNotesAndTheCounts", async () => {
  const failureRates = [{ test: aTest("S", "T"), failures: 999, runs: 1000, seeds: [4, 5] }];
  const run = runOf({}, { failureRates, interrupted: true, filesNotRun: ["b.ts"], notes: ["Try this."] });
  const ending = [
    "[   RATE   ] S.T failed 999 of 1000 runs (99%), with seeds 4, 5",
    "[ STOPPED  ] The run was interrupted. 1 file did not run:",
    "  b.ts",
    "Try this.",
    "1 passed, 0 failed, 0 skipped",
  ];
  expect.that(await printed(gtestReporter, run), endsWith(`\n${ending.join("\n")}\n`));
});

test("Listing", "KeepsAParameterOnOneBoundedLine", () => {
  const tests = [aTest("S", "T/0", { valueParam: "a\nb" }), aTest("S", "T/1", { valueParam: "x".repeat(251) })];
  expect.eq(
    formatListing([aFile("a.ts", tests)]),
    `S.\n  T/0  # GetParam() = a\\nb\n  T/1  # GetParam() = ${"x".repeat(250)}...\n`,
  );
});

test("GtestReporter", "CountsTheTestsOfAnOnlyFileUnlessOthersPrintMeanwhile", async () => {
  const file = aFile("a.ts", [aTest("S", "A"), aTest("S", "B", { status: "disabled" }), aTest("T", "C")]);
  const firstLine = async (files, options) => (await printed(gtestReporter, aRun(files), options)).split("\n")[0];
  expect.eq(await firstLine([file]), "[==========] Running 2 tests from 2 test suites.");
  expect.eq(await firstLine([file], { sharesOutput: true }), "[==========] Running tests from 1 file.");
  expect.eq(await firstLine([file, aFile("b.ts", [])]), "[==========] Running tests from 2 files.");
});
