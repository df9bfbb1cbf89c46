import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { endsWith, expect, hasSubstr, not, tempDir, test } from "@ttest/core";
import fc from "fast-check";
import stringWidth from "string-width";
import { hostileText, runsWith, SEEDED } from "../test-support/hostile-runs.ts";
import { aFile, aRun, aTest, consoleOptions, printed } from "../test-support/runs.ts";
import { prettyReporter } from "./reporter.ts";

function frameFor(source, column, overrides = {}) {
  const root = tempDir();
  writeFileSync(join(root, "a.ts"), source);
  const parts = [{ kind: "fatal", message: "wrong", file: "a.ts", line: 2, column }];
  return printed(prettyReporter, aRun([aFile("a.ts", [aTest("S", "T", { status: "failed", parts })])]), {
    root,
    ...overrides,
  });
}

test("CodeFrame", "PutsTheCaretUnderTheColumnAfterTabsAndWideCharacters", async () => {
  const source = "\ufeffone\r\n\t日本(x)\r\nthree\r\n";
  const frame = "    1 │ one\n  > 2 │   日本(x)\n      │        ^\n    3 │ three\n";
  expect.that(await frameFor(source, 5), hasSubstr(frame));
  expect.that(await frameFor(Buffer.from(source, "utf16le"), 5), hasSubstr(frame));
});

test("CodeFrame", "ScrollsALongLineToItsColumn", async () => {
  const log = await frameFor(`\n${"a".repeat(5000)}X${"b".repeat(5000)}`, 5001, {
    isTerminal: true,
    columns: () => 30,
  });
  expect.that(log, hasSubstr("  > 2 │ …aaaaaaaaaaXbbbbbbbbb…\n      │            ^\n"));
});

test("CodeFrame", "IsLeftOutWhenTheLineIsGone", async () => {
  expect.that(await frameFor("only one line", 1), hasSubstr("  wrong\n\n  Rerun: ttest run a.ts:1\n"));
});

test("PrettyReporter", "LetsNoTestSteerTheTerminalAndAlwaysClosesWithTheCounts", async () => {
  const holds = async (run) => {
    const log = await printed(prettyReporter, { ...run, notes: [] }, { rerunCommand: () => "ttest" });
    expect.false(/[^\P{Cc}\t\n]/u.test(log), JSON.stringify(log));
    expect.that(
      log,
      endsWith(`\n${run.counts.passed} passed, ${run.counts.failed} failed, ${run.counts.skipped} skipped\n`),
    );
  };
  await fc.assert(fc.asyncProperty(runsWith(hostileText), holds), SEEDED);
});

test("PrettyReporter", "KeepsProgressAndFileLinesWithinAnyWidth", () => {
  const name = fc
    .array(fc.constantFrom("a/", "日本語", "👍", "e\u0301", "\t", "Name"), { maxLength: 30 })
    .map((all) => all.join(""));
  const holds = (file, testName, columns) => {
    const writes = [];
    const reporter = prettyReporter(
      consoleOptions(writes, { isTerminal: true, color: true, printTime: true, columns: () => columns }),
    );
    const result = aFile(file, [aTest("S", testName, { status: "failed" })]);
    reporter.onIterationStart({ files: [file], repeat: 1, iteration: 1 });
    reporter.onProgress({
      filesDone: 1,
      fileCount: 200,
      counts: aRun([result]).counts,
      running: [{ file, test: testName }, { file }],
    });
    reporter.onFileEnd(result);
    for (const line of stripVTControlCharacters(writes.join("")).split(/[\r\n]/))
      expect.le(stringWidth(line), columns, line);
  };
  fc.assert(fc.property(name, name, fc.integer({ min: 12, max: 120 }), holds), SEEDED);
});

test("PrettyReporter", "ColoursAnIndentedDiffAndNothingAfterIt", async () => {
  const message = "  Diff (- expected, + actual):\n    same\n  - old\n  + new\nTrace:\n  - step";
  const run = aRun([aFile("a.ts", [aTest("S", "T", { status: "failed", parts: [{ kind: "fatal", message }] })])]);
  const colored = "      same\n  \x1b[32m  - old\x1b[39m\n  \x1b[31m  + new\x1b[39m\n  Trace:\n    - step\n";
  expect.that(await printed(prettyReporter, run, { color: true }), hasSubstr(colored));
});

test("PrettyReporter", "ShowsAPassingTestsOutputOnlyWhenItRunsAlone", async () => {
  const talker = aTest("S", "T", { output: "hello\n" });
  expect.that(await printed(prettyReporter, aRun([aFile("a.ts", [talker])])), hasSubstr("│ hello\n"));
  expect.that(await printed(prettyReporter, aRun([aFile("a.ts", [talker, aTest("S", "U")])])), not(hasSubstr("hello")));
});

test("PrettyReporter", "ListsTheSlowestTestsAndEachWarningOnce", async () => {
  const tests = [2, 1500, 60].map((duration) => aTest("S", `T${duration}`, { duration, warnings: ["careful"] }));
  const log = await printed(prettyReporter, aRun([aFile("a.ts", tests)]), { printTime: true });
  expect.that(
    log,
    hasSubstr("Slowest tests\n  1.5 s  S.T1500\n  60 ms  S.T60\n\nWarnings\n  S.T2 (3 times in all)\n    careful\n\n"),
  );
});

test("PrettyReporter", "OffersNoFileOrCommandForAFailureOfTheWholeRun", async () => {
  const failed = aTest("ttest", "(selection)", { status: "failed", parts: [{ kind: "fatal", message: "No test." }] });
  const log = await printed(prettyReporter, aRun([aFile("ttest", [failed])], { files: ["a.ts"] }));
  expect.that(log, hasSubstr("  No test.\n\nFAILED"));
  expect.that(log, not(hasSubstr("✗")));
});

test("PrettyReporter", "CallsNeitherAnInterruptedNorAnEmptyRunPassed", async () => {
  const interrupted = aRun([aFile("a.ts", [aTest("S", "T")])], { interrupted: true });
  expect.that(await printed(prettyReporter, interrupted), hasSubstr("\nINTERRUPTED "));
  expect.that(await printed(prettyReporter, aRun([])), hasSubstr("\nNO TESTS RAN "));
});

test("PrettyReporter", "ShowsAFailedTestsWarningsWithItsFailure", async () => {
  const parts = [{ kind: "fatal", message: "Stuck." }];
  const failed = aTest("S", "T", { status: "failed", parts, warnings: ["A timer waits.", "A timer waits."] });
  const log = await printed(prettyReporter, aRun([aFile("a.ts", [failed])]));
  expect.that(log, hasSubstr("  Stuck.\n\n  Warning: A timer waits.\n\n  Rerun:"));
  expect.that(log, not(hasSubstr("Warnings")));
});
