import type { Counted, FileCoverage, Span } from "@ttest/events";
import type { FileCoverageData, Range } from "istanbul-lib-coverage";

/** The same for a checkout with CRLF as for one without. */
export function digestOf(source: string): string {
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return createHash("sha256").update(source.replaceAll("\r\n", "\n")).digest("hex").slice(0, 16);
}

export function fromIstanbul(file: string, source: string, data: FileCoverageData | undefined): FileCoverage {
  const { statementMap = {}, fnMap = {}, branchMap = {}, s = {}, f = {}, b = {} } = data ?? {};
  const lines = source.split(/\r?\n/);
  const spanOf = ({ start, end }: Range): Span => {
    if (start.line === undefined) return [0, 0, 0, 0];
    return [start.line, start.column, end.line, Math.min(end.column, lines[end.line - 1]?.length ?? 0)];
  };
  // The count of an unwritten `else` is a difference, which a reading in the middle of a function can make negative.
  const counted = (range: Range, count = 0): Counted => [...spanOf(range), Math.max(0, count)];
  return {
    file,
    digest: digestOf(source),
    statements: Object.entries(statementMap).map(([id, range]) => counted(range, s[id])),
    functions: Object.entries(fnMap).map(([id, { name, decl, loc }]) => ({
      name,
      head: spanOf(decl),
      body: counted(loc, f[id]),
    })),
    branches: Object.entries(branchMap).map(([id, { type, loc, locations }]) => ({
      type,
      span: spanOf(loc),
      ways: locations.map((range, way) => counted(range, b[id]?.[way])),
    })),
  };
}

export function toIstanbul(path: string, { statements, functions, branches }: FileCoverage): FileCoverageData {
  const byId = <T, U>(items: readonly T[], value: (item: T) => U) => Object.fromEntries(items.map(value).entries());
  return {
    path,
    statementMap: byId(statements, rangeOf),
    s: byId(statements, countOf),
    fnMap: byId(functions, ({ name, head, body }) => ({
      name,
      decl: rangeOf(head),
      loc: rangeOf(body),
      line: head[0],
    })),
    f: byId(functions, ({ body }) => countOf(body)),
    branchMap: byId(branches, ({ type, span, ways }) => ({
      type,
      loc: rangeOf(span),
      locations: ways.map(rangeOf),
      line: span[0],
    })),
    b: byId(branches, ({ ways }) => ways.map(countOf)),
  };
}

export function countOf(counted: Counted): number {
  return counted[4];
}

function rangeOf([line, column, endLine, endColumn]: Span | Counted): Range {
  if (line === 0) return { start: {}, end: {} } as Range;
  return { start: { line, column }, end: { line: endLine, column: endColumn } };
}
