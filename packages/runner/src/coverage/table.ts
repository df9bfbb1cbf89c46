import type { FileCoverage } from "@ttest/events";
import { COVERAGE_METRICS } from "../cli/flags/kinds.ts";
import { picocolors } from "./libraries.ts";
import { lineCounts, percentOf, type Share, shareOf } from "./tally.ts";

const HEADINGS = ["Stmts", "Branch", "Funcs", "Lines"];
const CELL_WIDTH = "  100.0%".length;
const LEAST_ROOM_FOR_LINES = 20;
/** On a narrower terminal each path gets a line of its own, above its figures. */
const NARROW = 64;

/** A row for each file and one for all. `columns` bounds the list of uncovered lines; a path is never cut. */
export function coverageTable(files: readonly FileCoverage[], color: boolean, columns: number): string {
  const { bold, dim, green, red, yellow } = picocolors().createColors(color);
  const widthOf = (require("string-width") as typeof import("string-width")).default;
  const rows = files.map((file) => ({ name: file.file.replace(/\p{Cc}/gu, "?"), file }));
  const isNarrow = columns < NARROW;
  const width = isNarrow ? 0 : rows.reduce((most, { name }) => Math.max(most, widthOf(name)), "All files".length);
  const left = columns - width - COVERAGE_METRICS.length * CELL_WIDTH - 2;
  const room = Math.max(LEAST_ROOM_FOR_LINES, left);
  const padded = (name: string): string => name + (isNarrow ? "\n" : " ".repeat(width - widthOf(name)));
  // Without room beside the figures, the uncovered lines go below them.
  const last = (text: string): string => `${isNarrow && left < room ? "\n" : ""}  ${text}`;
  const cell = (share: Share): string => {
    if (share.total === 0) return dim("-".padStart(CELL_WIDTH));
    const percent = percentOf(share);
    const paint = percent >= 80 ? green : percent >= 50 ? yellow : red;
    return paint(`${percent.toFixed(2).slice(0, -1)}%`.padStart(CELL_WIDTH));
  };
  const cells = (of: readonly FileCoverage[]): string =>
    COVERAGE_METRICS.map((metric) => cell(shareOf(of, metric))).join("");
  return [
    bold(
      `${padded("Coverage")}${HEADINGS.map((heading) => heading.padStart(CELL_WIDTH)).join("")}${last("Uncovered lines")}`,
    ),
    ...rows.map(({ name, file }) =>
      `${padded(name)}${cells([file])}${last(shorten(uncoveredLines(file), room))}`.trimEnd(),
    ),
    bold(padded("All files") + cells(files)),
  ].join("\n");
}

/** Like `3, 8-12`. A range goes on over lines without a statement. */
function uncoveredLines(file: FileCoverage): string {
  const ranges: [number, number][] = [];
  let open: [number, number] | undefined;
  for (const [line, count] of lineCounts(file)) {
    if (count > 0) open = undefined;
    else if (open) open[1] = line;
    else {
      open = [line, line];
      ranges.push(open);
    }
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(", ");
}

function shorten(list: string, room: number): string {
  return list.length <= room ? list : `${list.slice(0, list.lastIndexOf(",", room - ", ...".length))}, ...`;
}
