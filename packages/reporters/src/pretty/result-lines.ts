import {
  type Counts,
  countTests,
  type FileResult,
  type IterationInfo,
  type IterationResult,
  testsOf,
} from "@ttest/events";
import { counted } from "../console/wording.ts";
import { type Canvas, type Colors, formatDuration, keepEnd, keepStart, oneLine, widthOf } from "./layout.ts";

const FAILURES_NAMED = 5;
const SHORTEST_LABEL = 16;

export function runHeading({ files, filter, shard, seed, repeat }: IterationInfo, { colors }: Canvas): string {
  const facts = [counted(files.length, "file")];
  if (filter !== undefined) facts.push(`filter ${oneLine(filter)}`);
  if (shard) facts.push(`shard ${shard.index} of ${shard.count}`);
  if (repeat !== 1) facts.push(repeat < 0 ? "repeated until stopped" : counted(repeat, "iteration"));
  if (seed !== undefined) facts.push(`shuffled with seed ${seed}`);
  return `${colors.bold("ttest")} ${colors.dim(facts.join(", "))}\n\n`;
}

/** Empty for a file that the filter left nothing of, and for one that passed when only failures are wanted. */
export function fileLines(file: FileResult, onlyFailed: boolean, printTime: boolean, canvas: Canvas): string {
  const tests = testsOf([file]);
  const counts = countTests(tests);
  if (tests.length === 0 || (onlyFailed && counts.failed === 0)) return "";
  const { colors, columns } = canvas;
  let text = resultLine(oneLine(file.file), counts, printTime ? file.duration : undefined, canvas);
  for (const test of tests.filter(({ status }) => status === "failed").slice(0, FAILURES_NAMED)) {
    text += `    ${colors.red(keepStart(oneLine(test.fullName), columns - 4))}\n`;
  }
  if (counts.failed > FAILURES_NAMED) text += `    ${colors.dim(`and ${counts.failed - FAILURES_NAMED} more`)}\n`;
  return text;
}

export function iterationLine(result: IterationResult, printTime: boolean, canvas: Canvas): string {
  const label = `iteration ${result.iteration + 1}${result.seed === undefined ? "" : `, seed ${result.seed}`}`;
  return resultLine(label, result.counts, printTime ? result.duration : undefined, canvas);
}

function resultLine(label: string, counts: Counts, duration: number | undefined, { colors, columns }: Canvas): string {
  const { passed, failed, skipped, disabled, flaky } = counts;
  const unusual = Object.entries({ failed, flaky, skipped, disabled }).filter(([, count]) => count > 0);
  const facts = [
    counted(passed + failed + skipped + disabled, "test"),
    ...unusual.map(([word, count]) => `${count} ${word}`),
  ];
  if (duration !== undefined) facts.push(formatDuration(duration));
  // On a narrow terminal the facts give way, last first, before the name becomes too short to know.
  const room = () => columns - 2 - (facts.length === 0 ? 0 : facts.join(", ").length + 2);
  while (facts.length > 0 && room() < Math.min(SHORTEST_LABEL, widthOf(label))) facts.pop();
  const details = facts.length === 0 ? "" : `  ${colors.dim(facts.join(", "))}`;
  return `${markOf(counts, colors)} ${keepEnd(label, room())}${details}\n`;
}

function markOf({ passed, failed, flaky }: Counts, colors: Colors): string {
  if (failed > 0) return colors.red("✗");
  if (flaky > 0) return colors.yellow("!");
  return passed > 0 ? colors.green("✓") : colors.yellow("-");
}
