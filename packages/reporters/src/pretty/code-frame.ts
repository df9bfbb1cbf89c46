import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { TestPartResult } from "@ttest/events";
import { type Canvas, keepEnd, keepStart, oneLine, widthOf } from "./layout.ts";

const LINES_BEFORE = 2;
const LINES_AFTER = 1;
const WIDEST_FRAME = 200;

export type SourceReader = (file: string) => readonly string[];

/** Reads each file once. One that cannot be read has no lines, and so no frame. */
export function createSourceReader(root: string): SourceReader {
  const known = new Map<string, string[]>();
  return (file) => {
    const lines = known.get(file) ?? readLines(resolve(root, file));
    known.set(file, lines);
    return lines;
  };
}

/** The lines around a failure, with a caret under its column. Empty when the source is not to be had. */
export function codeFrame(
  { file, line, column }: TestPartResult,
  read: SourceReader,
  { colors, columns }: Canvas,
): string {
  if (file === undefined || !line) return "";
  const source = read(file);
  if (source[line - 1] === undefined) return "";
  const last = Math.min(source.length, line + LINES_AFTER);
  const digits = String(last).length;
  const room = Math.max(10, Math.min(columns, WIDEST_FRAME) - digits - 5);
  const gutter = (label: number | "") => colors.dim(`${String(label).padStart(digits)} │`);

  let frame = "";
  for (let number = Math.max(1, line - LINES_BEFORE); number <= last; number++) {
    const text = source[number - 1] as string;
    if (number !== line) {
      frame += `  ${gutter(number)}${text.trim() === "" ? "" : ` ${colors.dim(keepStart(shown(text), room))}`}\n`;
      continue;
    }
    const split = (column || 1) - 1;
    const whole = shown(text.slice(Math.max(0, split - WIDEST_FRAME), split));
    // A line scrolls sideways when its column would be out of sight.
    const before = widthOf(whole) > room - 8 ? keepEnd(whole, Math.floor(room / 2)) : whole;
    frame += `${colors.red(">")} ${gutter(number)} ${keepStart(before + shown(text.slice(split)), room)}\n`;
    if (column) frame += `  ${gutter("")} ${" ".repeat(widthOf(before))}${colors.red("^")}\n`;
  }
  return frame;
}

function shown(code: string): string {
  return oneLine(code.slice(0, WIDEST_FRAME).replaceAll("\t", "  "));
}

function readLines(path: string): string[] {
  try {
    // `addFailureAt` can name any path, and reading a pipe would never end.
    if (!statSync(path).isFile()) return [];
    const bytes = readFileSync(path);
    const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
    return new TextDecoder(encoding)
      .decode(bytes)
      .trimEnd()
      .split(/\r\n|[\r\n\u2028\u2029]/);
  } catch {
    return [];
  }
}
