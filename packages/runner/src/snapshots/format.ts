import { quote } from "./literals.ts";

/** The test's full name, and the snapshot's own name or its number among the test's unnamed ones. */
export interface SnapshotId {
  readonly test: string;
  readonly name: string | number;
}

export interface Snapshot extends SnapshotId {
  readonly text: string;
}

/** By `headingOf`. */
export type Snapshots = Map<string, Snapshot>;

/** A problem with a snapshot or its file, in words for the user. */
export class SnapshotError extends Error {}

export const MARK = "# ttest snapshots, format";
const VERSION = 1;
const FIRST_LINE = new RegExp(`^${MARK} (\\d+)$`);
const STRING = String.raw`"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"`;
const HEADING = new RegExp(`^snapshot (${STRING}) (${STRING}|[1-9]\\d*)$`);
const INDENT = "  ";

export function headingOf({ test, name }: SnapshotId): string {
  return `snapshot ${quote(test)} ${typeof name === "number" ? name : quote(name)}`;
}

/** Sorted, so that the text does not depend on the order in which tests ran. */
export function formatSnapshots(snapshots: Snapshots): string {
  const blocks = [...snapshots.values()]
    .sort((a, b) => compare(a.test, b.test) || compare(typeof a.name, typeof b.name) || compare(a.name, b.name))
    .map((snapshot) => `\n${headingOf(snapshot)}\n${INDENT}${snapshot.text.replaceAll("\n", `\n${INDENT}`)}\n`);
  return `${MARK} ${VERSION}\n${blocks.join("")}`;
}

function compare(a: string | number, b: string | number): number {
  return Number(a > b) - Number(a < b);
}

/** `file` names the source in errors. */
export function parseSnapshots(source: string, file: string): Snapshots {
  const lines = source.split("\n").map((line) => line.trimEnd());
  checkFirstLine(lines[0] as string, file);
  const damaged = (index: number, problem: string) =>
    new SnapshotError(`${file}:${index + 1} ${problem}. Mend the file, restore it from version control, or delete it.`);

  const snapshots: Snapshots = new Map();
  for (let index = 1; index < lines.length; index++) {
    const line = lines[index] as string;
    if (line === "") continue;
    const [, test, name] = HEADING.exec(line) ?? [];
    if (test === undefined || name === undefined) {
      throw damaged(index, /^([<=>|])\1{6}/.test(line) ? "has a merge conflict" : "is not the heading of a snapshot");
    }
    const id: SnapshotId = { test: JSON.parse(test), name: JSON.parse(name) };
    if (snapshots.has(headingOf(id))) throw damaged(index, "repeats the heading of an earlier snapshot");
    const body: string[] = [];
    while (lines[index + 1]?.startsWith(INDENT)) body.push((lines[++index] as string).slice(INDENT.length));
    if (body.length === 0) throw damaged(index, "is a heading with no value below it");
    snapshots.set(headingOf(id), { ...id, text: body.join("\n") });
  }
  return snapshots;
}

function checkFirstLine(line: string, file: string): void {
  const version = Number(FIRST_LINE.exec(line)?.[1]);
  if (version === VERSION) return;
  if (version > VERSION) {
    throw new SnapshotError(
      `${file} is in snapshot format ${version}, and this ttest reads format ${VERSION}. Upgrade ttest.`,
    );
  }
  const writer = /^\/\/ (\w+) Snapshot v/.exec(line)?.[1];
  const problem = writer ? `was written by ${writer}` : `does not start with "${MARK} ${VERSION}"`;
  throw new SnapshotError(`${file} ${problem}. Restore ttest's version of it, or delete it to have a new one written.`);
}
