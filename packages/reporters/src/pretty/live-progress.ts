import type { Progress } from "@ttest/events";
import { type Canvas, keepEnd, keepStart, oneLine, widthOf } from "./layout.ts";

const RUNNING_SHOWN = 4;
const BAR_WIDTH = 20;

/** Erases from the cursor's line to the end of the screen. */
export const ERASE_PROGRESS = "\r\x1b[J";

/**
 * Draws the progress below the cursor and puts the cursor back. Erasing then needs no count of lines, so it stays
 * right when the window is resized, and never takes a line that something else printed.
 */
export function drawProgress({ filesDone, fileCount, counts, running }: Progress, { colors, columns }: Canvas): string {
  // A line that reached the last column would wrap on some terminals.
  const room = columns - 1;
  const failed = counts.failed > 0 ? `, ${counts.failed} failed` : "";
  const tally = keepStart(`${filesDone}/${fileCount} files, ${counts.passed} passed${failed}`, room);
  const filled = Math.floor((BAR_WIDTH * Math.min(filesDone, fileCount)) / Math.max(1, fileCount));
  const bar = (failed ? colors.red : colors.green)("━".repeat(filled)) + colors.dim("─".repeat(BAR_WIDTH - filled));

  const lines = [tally.length + BAR_WIDTH < room ? `${bar} ${tally}` : tally];
  for (const { file, test } of running.slice(0, RUNNING_SHOWN)) {
    const path = keepEnd(oneLine(file), test === undefined ? room - 2 : Math.floor(room / 2));
    const name = test === undefined ? "" : ` ${keepStart(oneLine(test), room - 3 - widthOf(path))}`;
    lines.push(colors.dim(`  ${path}${name}`));
  }
  if (running.length > RUNNING_SHOWN)
    lines.push(colors.dim(keepStart(`  and ${running.length - RUNNING_SHOWN} more`, room)));
  return `\n${lines.join("\n")}\x1b[${lines.length}A\r`;
}
