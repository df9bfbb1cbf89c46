import {
  type Attempt,
  isFailure,
  isFlaky,
  type RunResult,
  type TestPartResult,
  type TestResult,
  testsOf,
} from "@ttest/events";
import type { ConsoleOptions } from "../console/options.ts";
import { counted } from "../console/wording.ts";
import { placeOf, tellingFrames, whereClause } from "../parts.ts";
import { codeFrame, createSourceReader, type SourceReader } from "./code-frame.ts";
import { colorMessage } from "./color-message.ts";
import { type Canvas, oneLine, prefixLines, printable, widthOf } from "./layout.ts";
import { warningsOf } from "./warnings.ts";

const PARTS_SHOWN = 10;
const WIDEST_RULE = 80;

/** A section for each flaky test, then one for each failed test, so that failures end up nearest the prompt. */
export function* failureSections(run: RunResult, options: ConsoleOptions, canvas: Canvas): Iterable<string> {
  const { colors } = canvas;
  const read = createSourceReader(options.root);
  const tests = testsOf(run.results);
  const testFiles = new Set(run.files);

  function section(word: string, test: TestResult, note: string, attempt: Attempt): string {
    const top = heading(word, test.status === "failed" ? colors.red : colors.yellow, test, canvas);
    const warnings = test.status === "failed" ? warningsOf(test, canvas) : "";
    const text =
      top + note + failureBlocks(attempt, read, canvas) + warnings + outputBlock("Output", attempt.output, canvas);
    // A failure of the run as a whole, such as an interruption, has no file to run again.
    if (!testFiles.has(test.file)) return text.slice(0, -1);
    return `${text}  ${colors.dim("Rerun:")} ${colors.cyan(options.rerunCommand(test))}\n`;
  }

  for (const test of tests.filter(isFlaky)) {
    const note = `  Passed on attempt ${test.earlierAttempts.length + 1}. The first attempt failed:\n\n`;
    yield section("FLAKY", test, note, test.earlierAttempts[0] as Attempt);
  }
  for (const test of tests.filter(({ status }) => status === "failed")) {
    const retries = test.earlierAttempts.length;
    yield section("FAIL", test, retries === 0 ? "" : `  Failed all ${retries + 1} attempts. The last:\n\n`, test);
  }
}

export function outputBlock(label: string, output: string, { colors }: Canvas): string {
  return output === ""
    ? ""
    : `  ${colors.dim(`${label}:`)}\n${prefixLines(`  ${colors.dim("│")} `, printable(output))}\n`;
}

function heading(word: string, paint: (text: string) => string, test: TestResult, { colors, columns }: Canvas): string {
  const name = oneLine(test.fullName + whereClause(test));
  const room = Math.min(columns, WIDEST_RULE) - widthOf(`${word} ${name} `);
  return `\n${paint(colors.bold(word))} ${colors.bold(name)}${room > 2 ? ` ${paint("─".repeat(room))}` : ""}\n\n`;
}

function failureBlocks({ parts }: Attempt, read: SourceReader, canvas: Canvas): string {
  const failures = parts.filter(isFailure);
  const blocks = failures.slice(0, PARTS_SHOWN).map((part) => partBlock(part, read, canvas));
  const hidden = failures.length - PARTS_SHOWN;
  if (hidden > 0) blocks.push(`  And ${counted(hidden, "more failure")}; --reporter=gtest shows them all.\n\n`);
  return blocks.join("");
}

function partBlock(part: TestPartResult, read: SourceReader, { colors, columns }: Canvas): string {
  const column = part.line && part.column ? `:${part.column}` : "";
  const place = part.file === undefined ? "" : `${colors.cyan(oneLine(placeOf(part)) + column)}\n`;
  const message = `${place}${colorMessage(printable(part.message).trimEnd(), colors)}\n`;
  const frame = codeFrame(part, read, { colors, columns: columns - 2 });
  const stack = tellingFrames(part).map((frame) => `${colors.dim(`at ${oneLine(frame)}`)}\n`);
  return `${prefixLines("  ", [message, frame, stack.join("")].filter((block) => block !== "").join("\n"))}\n`;
}
