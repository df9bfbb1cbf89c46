import { type FileResult, type RunResult, type TestResult, testsOf } from "@ttest/events";
import { asLines, closingLine, counted, describeEarlyEnd, describeRate } from "../console/wording.ts";
import { outputBlock } from "./failures.ts";
import { type Canvas, formatDuration, keepStart, oneLine, printable } from "./layout.ts";

const SLOW_MS = 50;
const SLOWEST_SHOWN = 5;

export function slowestTests(run: RunResult, { colors, columns }: Canvas): string {
  const slow = testsOf(run.results).filter((test) => test.duration >= SLOW_MS && !test.synthetic);
  if (slow.length === 0) return "";
  const slowest = slow.sort((a, b) => b.duration - a.duration).slice(0, SLOWEST_SHOWN);
  const width = Math.max(...slowest.map((test) => formatDuration(test.duration).length));
  const row = ({ duration, fullName }: TestResult) =>
    `  ${colors.yellow(formatDuration(duration).padStart(width))}  ${keepStart(oneLine(fullName), columns - width - 4)}\n`;
  return `\n${colors.bold("Slowest tests")}\n${slowest.map(row).join("")}`;
}

/** Whoever runs one test alone wants to see what it prints. Otherwise there is only a hint. */
export function passingOutput(run: RunResult, canvas: Canvas): string {
  const pieces = run.results.flatMap(outputOutsideFailures).filter((text) => text !== "");
  if (pieces.length === 0) return "";
  const { passed, failed, skipped } = run.counts;
  if (passed + failed + skipped > 1)
    return `\n${canvas.colors.dim("Output of passing tests is hidden; --reporter=gtest shows it.")}\n`;
  return `\n${outputBlock(failed > 0 ? "Output outside tests" : "Output", pieces.join(""), canvas).slice(0, -1)}`;
}

export function closingLines(run: RunResult, printTime: boolean, { colors }: Canvas): string {
  const { failed, disabled, flaky, passed, skipped } = run.counts;
  const earlyEnd = describeEarlyEnd(run);
  const blocks = [
    asLines(run.coverage?.summary ?? ""),
    run.failureRates.map((rate) => `${colors.red(oneLine(describeRate(rate)))}\n`).join(""),
    earlyEnd === undefined ? "" : `${colors.yellow(printable(earlyEnd))}\n`,
    run.notes.map(asLines).join(""),
  ];
  const facts = [counted(run.files.length - run.filesNotRun.length, "file")];
  if (run.iterations > 1) facts.push(counted(run.iterations, "iteration"));
  if (flaky > 0) facts.push(counted(flaky, "flaky test"));
  if (disabled > 0) facts.push(counted(disabled, "disabled test"));
  if (run.seed !== undefined) facts.push(`seed ${run.seed}`);
  if (printTime) facts.push(formatDuration(run.duration));

  let verdict = colors.green("PASSED");
  if (run.interrupted) verdict = colors.red("INTERRUPTED");
  else if (failed > 0) verdict = colors.red("FAILED");
  else if (passed + skipped === 0) verdict = colors.yellow("NO TESTS RAN");
  blocks.push(`${colors.bold(verdict)} ${colors.dim(facts.join(", "))}\n${closingLine(run.counts)}`);
  return blocks.map((block) => (block === "" ? "" : `\n${block}`)).join("");
}

function outputOutsideFailures(file: FileResult): string[] {
  const inSuites = file.suites.flatMap((suite) => [
    suite.outputBefore,
    ...suite.tests.map((test) => (test.status === "failed" ? "" : test.output)),
    suite.outputAfter,
  ]);
  return [file.outputBefore, ...inSuites, file.outputAfter];
}
