import { asOwnWork } from "../mocks/own-work.ts";
import { clipText } from "./text.ts";

const CONTEXT_LINES = 3;
const MOST_LINES = 60;
const LONGEST_LINE = 200;
/** The search costs the square of this. */
const MOST_EDITS = 400;

interface Change {
  readonly added?: boolean;
  readonly removed?: boolean;
  readonly value: string[];
}

/** A bounded diff under a heading, or undefined when the lines are the same. */
export function lineDiff(actual: string[], expected: string[], subject = ""): string | undefined {
  const { diffArrays } = asOwnWork(() => require("diff") as typeof import("diff"));
  const shortest = diffArrays(expected, actual, { maxEditLength: MOST_EDITS }) ?? wholesale(actual, expected);
  const aligned = actual.length === expected.length ? inPlace(actual, expected) : undefined;
  const changes = aligned && editCount(aligned) <= editCount(shortest) ? aligned : shortest;
  if (!changes.some(({ added, removed }) => added || removed)) return undefined;
  const lines = changes.flatMap(({ added, removed, value }, index) => {
    if (added || removed) return ends(value, MOST_LINES / 3, 0).map((line) => `${added ? "+" : "-"} ${line}`);
    const shown = ends(value, index > 0 ? CONTEXT_LINES : 0, index < changes.length - 1 ? CONTEXT_LINES : 0);
    return shown.map((line) => `  ${line}`);
  });
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "  … (more follows)"] : lines;
  const heading = `Diff${subject && ` of ${subject}`} (- expected, + actual):`;
  return [heading, ...shown.map((line) => clipText(line, LONGEST_LINE))].join("\n");
}

function editCount(changes: readonly Change[]): number {
  return changes.reduce((sum, { added, removed, value }) => sum + (added || removed ? value.length : 0), 0);
}

/** Line against line. Among repeated lines, the shortest diff may show one change as a removal and a distant addition. */
function inPlace(actual: string[], expected: string[]): Change[] {
  const changes: Change[] = [];
  for (let start = 0, end = 0; start < actual.length; start = end) {
    const isSame = actual[start] === expected[start];
    while (end < actual.length && (actual[end] === expected[end]) === isSame) end++;
    if (!isSame) changes.push({ removed: true, value: expected.slice(start, end) });
    changes.push({ added: !isSame, value: actual.slice(start, end) });
  }
  return changes;
}

/** For texts with little in common: everything after their shared start is replaced. */
function wholesale(actual: string[], expected: string[]): Change[] {
  const first = expected.findIndex((line, index) => line !== actual[index]);
  const shared = first < 0 ? expected.length : first;
  return [
    { value: expected.slice(0, shared) },
    { removed: true, value: expected.slice(shared) },
    { added: true, value: actual.slice(shared) },
  ];
}

function ends(lines: string[], head: number, tail: number): string[] {
  const left = lines.length - head - tail;
  return left <= 1 ? lines : [...lines.slice(0, head), `… (${left} lines)`, ...lines.slice(head + left)];
}
