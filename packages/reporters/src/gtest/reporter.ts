import { type FileResult, isFailure, type Listener, type TestPartResult, type TestResult } from "@ttest/events";
import type { ConsoleOptions } from "../console/options.ts";
import { asLines, counted } from "../console/wording.ts";
import { messageWithStack, placeOf, whereClause } from "../parts.ts";
import { describeSize, iterationNotes, iterationSummary, runSummary } from "./summary.ts";
import { createTags, type Tags } from "./tags.ts";

/** Flush early past this many characters, so that a very talkative file cannot outgrow a string. */
const LARGEST_BATCH = 1 << 24;

/** GoogleTest's console layout, written a file at a time. */
export function gtestReporter(options: ConsoleOptions): Listener {
  const { brief, printTime } = options;
  const tags = createTags(options.color);
  let batch = "";
  /** The number of files, while the iteration's first line is still to be written. */
  let unannounced: number | undefined;

  function flush(last = "", onlyFile?: FileResult): void {
    const text = firstLine(onlyFile) + batch + last;
    batch = "";
    unannounced = undefined;
    if (text !== "") options.write(text);
  }

  function firstLine(onlyFile: FileResult | undefined): string {
    if (unannounced === undefined) return "";
    const size = onlyFile ? describeSize([onlyFile]) : `tests from ${counted(unannounced, "file")}`;
    return `${tags.banner}Running ${size}.\n`;
  }

  function addWarnings(warnings: readonly string[]): void {
    for (const warning of warnings) batch += tags.warning + asLines(warning);
  }

  const essentials: Listener = {
    onIterationStart(info) {
      flush(iterationNotes(info, tags, options));
      if (brief) return;
      unannounced = info.files.length;
      // GoogleTest's own line counts the tests, which are known once the only file has run.
      if (unannounced !== 1 || options.sharesOutput) flush();
    },
    onOutput({ text }) {
      // Tools look for result lines at the left margin, so an unfinished line of output is ended.
      batch += asLines(text);
      if (batch.length > LARGEST_BATCH) flush();
    },
    onTestPartResult(part) {
      if (part.kind !== "success") batch += formatPart(part);
    },
    onTestEnd(test) {
      addWarnings(test.warnings);
      if (test.earlierAttempts.length > 0) batch += formatEarlierAttempts(test, tags);
      const end = printTime ? ` (${Math.round(test.duration)} ms)\n` : "\n";
      if (test.status === "failed") batch += tags.failed + test.fullName + whereClause(test) + end;
      else if (!brief) batch += (test.status === "passed" ? tags.ok : tags.skipped) + test.fullName + end;
    },
    onFileEnd(file) {
      addWarnings(file.warnings);
      flush("", file);
    },
    onIterationEnd: (result) => flush(iterationSummary(result, tags, options)),
    onProgramEnd: (run) => flush(runSummary(run, tags)),
  };
  if (brief) return essentials;

  return {
    ...essentials,
    onEnvironmentsSetUpStart() {
      batch += `${tags.rule}Global test environment set-up.\n`;
      if (unannounced === undefined) flush();
    },
    onSuiteStart(suite) {
      batch += `${tags.rule}${counted(suite.testCount, "test")} from ${suite.name}${whereClause(suite)}\n`;
    },
    onTestStart(test) {
      batch += `${tags.run}${test.fullName}\n`;
    },
    onTestDisabled(test) {
      batch += `${tags.disabled}${test.fullName}\n`;
    },
    onSuiteEnd({ testCount, name, duration }) {
      if (!printTime) return;
      batch += `${tags.rule}${counted(testCount, "test")} from ${name} (${Math.round(duration)} ms total)\n\n`;
    },
    onEnvironmentsTearDownStart: () => flush(`${tags.rule}Global test environment tear-down\n`),
  };
}

function formatPart(part: TestPartResult): string {
  if (part.kind === "skip") return `${placeOf(part)}: Skipped\n${part.message}\n`;
  return `${placeOf(part)}: Failure\n${messageWithStack(part)}\n`;
}

function formatEarlierAttempts({ fullName, earlierAttempts }: TestResult, tags: Tags): string {
  const attempts = earlierAttempts.map(({ output, parts }, index) => {
    const heading = `${tags.retried}${fullName} failed on attempt ${index + 1} of ${earlierAttempts.length + 1}:\n`;
    return heading + asLines(output) + parts.filter(isFailure).map(formatPart).join("");
  });
  return attempts.join("");
}
