import type { Project } from "./project.ts";

export interface FileCounts {
  /** By line. */
  lines: Record<number, number>;
  /** Like `3: 1 0`: a branch's line, and the count of each way. */
  branches: string[];
  /** Like `2 total: 1`: a function's line, name and count. */
  functions: string[];
}

/** What a project's lcov report says, by file. */
export function lcovOf(project: Project, path = "coverage/lcov.info"): Record<string, FileCounts> {
  const records = project.read(path).split("end_of_record\n").slice(0, -1);
  return Object.fromEntries(
    records.map((record) => {
      const rows = (key: string) =>
        [...record.matchAll(new RegExp(`^${key}:(.*)`, "gm"))].map(([, row = ""]) => row.split(","));
      const branches: string[] = [];
      for (const [line, id, , count] of rows("BRDA"))
        branches[Number(id)] = `${branches[Number(id)] ?? `${line}:`} ${count}`;
      const calls = rows("FNDA");
      const functions = rows("FN").map(
        ([line, name], id) => `${line} ${name?.replace(/_\d+\)/, ")")}: ${calls[id]?.[0]}`,
      );
      const lines = Object.fromEntries(rows("DA").map(([line, count]) => [line, Number(count)]));
      return [rows("SF")[0]?.join(), { lines, branches, functions }];
    }),
  );
}

/** The counts that comments such as `// = 2` at the ends of lines call for. */
export function markedLines(source: string): Record<number, number> {
  const marks = source.split("\n").map((text, index) => [index + 1, /\/\/ = (\d+)\s*$/.exec(text)?.[1]]);
  return Object.fromEntries(marks.flatMap(([line, count]) => (count === undefined ? [] : [[line, Number(count)]])));
}
