import {
  type FileResult,
  type IterationInfo,
  type IterationResult,
  isFlaky,
  type RunResult,
  testsOf,
} from "@ttest/events";
import type { ConsoleOptions } from "../console/options.ts";
import { asLines, closingLine, counted, describeEarlyEnd, describeRate } from "../console/wording.ts";
import { whereClause } from "../parts.ts";
import type { Tags } from "./tags.ts";

export function iterationNotes(info: IterationInfo, tags: Tags, { brief }: ConsoleOptions): string {
  const { repeat, iteration, filter, shard, seed } = info;
  // Even a brief run gives its seed: nothing else can bring its order back.
  const seedNote = seed === undefined ? "" : tags.yellow(`Note: Randomizing tests' orders with a seed of ${seed} .\n`);
  if (brief) return seedNote;
  let text = repeat === 1 ? "" : `\nRepeating all tests (iteration ${iteration + 1}) . . .\n\n`;
  if (filter !== undefined && filter !== "*") text += tags.yellow(`Note: Google Test filter = ${filter}\n`);
  if (shard && shard.count > 1) text += tags.yellow(`Note: This is test shard ${shard.index} of ${shard.count}.\n`);
  return text + seedNote;
}

/** Like `3 tests from 1 test suite`. */
export function describeSize(results: readonly FileResult[]): string {
  const suites = results.flatMap((file) => file.suites.filter(({ testCount }) => testCount > 0));
  const tests = suites.reduce((sum, { testCount }) => sum + testCount, 0);
  return `${counted(tests, "test")} from ${counted(new Set(suites.map(({ name }) => name)).size, "test suite")}`;
}

export function iterationSummary(result: IterationResult, tags: Tags, { brief, printTime }: ConsoleOptions): string {
  const { passed, failed, skipped, disabled, flaky } = result.counts;
  const time = printTime ? ` (${Math.round(result.duration)} ms total)` : "";
  let text = `${tags.banner}${describeSize(result.results)} ran.${time}\n`;
  text += `${tags.passed}${counted(passed, "test")}.\n`;

  const tests = skipped + flaky + failed > 0 ? testsOf(result.results) : [];
  const skippedNames = tests.filter((test) => test.status === "skipped").map((test) => test.fullName);
  const flakyNames = tests.filter(isFlaky).map((test) => test.fullName + whereClause(test));
  const failedNames = tests.filter((test) => test.status === "failed").map((test) => test.fullName + whereClause(test));
  if (skipped > 0) text += brief ? `${tags.skipped}${counted(skipped, "test")}.\n` : list(tags.skipped, skippedNames);
  if (flaky > 0) text += list(tags.flaky, flakyNames);
  if (failed > 0 && !brief) {
    text += `${list(tags.failed, failedNames)}\n${String(failed).padStart(2)} FAILED ${failed === 1 ? "TEST" : "TESTS"}\n`;
  }
  if (disabled > 0) {
    if (failed === 0) text += "\n";
    text += tags.yellow(`  YOU HAVE ${disabled} DISABLED ${disabled === 1 ? "TEST" : "TESTS"}\n\n`);
  }
  return text;
}

export function runSummary(run: RunResult, tags: Tags): string {
  const rates = run.failureRates.map((rate) => `${tags.rate}${describeRate(rate)}\n`).join("");
  const earlyEnd = describeEarlyEnd(run);
  const stopped = earlyEnd === undefined ? "" : `${tags.stopped}${earlyEnd}\n`;
  return (
    asLines(run.coverage?.summary ?? "") + rates + stopped + run.notes.map(asLines).join("") + closingLine(run.counts)
  );
}

function list(tag: string, names: readonly string[]): string {
  return `${tag}${counted(names.length, "test")}, listed below:\n${names.map((name) => `${tag}${name}\n`).join("")}`;
}
