import { lineDiff } from "./line-diff.ts";
import { escapeInvisible, quote, sliceWhole } from "./text.ts";

/** Strings up to this long are told apart at a glance. */
const SHORT = 20;
const AROUND = 30;
const LINES_BEFORE = 3;
const DIFFED_CHARACTERS = 100_000;

/** Where two strings first differ, like `index 7`, and lines that show it. Undefined when that is plain to see. */
export function stringDifference(actual: string, expected: string): { where: string; detail: string } | undefined {
  const isMultiline = actual.includes("\n") && expected.includes("\n");
  if (!isMultiline && Math.max(actual.length, expected.length) <= SHORT) {
    if (actual.normalize() !== expected.normalize()) return undefined;
  }
  let index = 0;
  while (index < actual.length && actual.charCodeAt(index) === expected.charCodeAt(index)) index++;
  if (!isMultiline) return { where: `index ${index}`, detail: excerpts(actual, expected, index) };

  const lineStarts = [0];
  for (let end = actual.indexOf("\n"); end >= 0 && end < index; end = actual.indexOf("\n", end + 1)) {
    lineStarts.push(end + 1);
  }
  const column = index - (lineStarts.at(-1) as number);
  const start = lineStarts.at(-1 - LINES_BEFORE) ?? 0;
  const isInView = column < 4 * AROUND && index - start < DIFFED_CHARACTERS / 2;
  const diff = isInView ? lineDiff(linesFrom(actual, start), linesFrom(expected, start)) : undefined;
  const where = `line ${lineStarts.length}, column ${column + 1}`;
  return { where, detail: diff ?? excerpts(actual, expected, index) };
}

function linesFrom(text: string, start: number): string[] {
  const lines = sliceWhole(text, start, start + DIFFED_CHARACTERS).split("\n");
  if (start + DIFFED_CHARACTERS < text.length) lines.splice(Math.min(lines.length - 1, 200), Infinity, "…");
  return lines.map((line) => escapeInvisible(line).replace(/ $/, "\\u0020"));
}

function excerpts(actual: string, expected: string, index: number): string {
  const start = Math.max(0, index - AROUND);
  const lead = start > 0 ? "…" : "";
  const excerpt = (text: string, end: number) => quote(sliceWhole(text, start, end), Infinity);
  const line = (text: string) => `${lead}${excerpt(text, index + AROUND)}${index + AROUND < text.length ? "…" : ""}`;
  const caret = `${" ".repeat(lead.length + excerpt(actual, index).length - 1)}^`;
  const [ours = 0, theirs = 0] = [actual.codePointAt(index), expected.codePointAt(index)];
  const note = ours > 0x7f || theirs > 0x7f ? ` ${codePoint(ours)} in place of ${codePoint(theirs)}` : "";
  return `  expected: ${line(expected)}\n    actual: ${line(actual)}\n            ${caret}${note}`;
}

function codePoint(value: number): string {
  return value === 0 ? "nothing" : `U+${value.toString(16).toUpperCase().padStart(4, "0")}`;
}
