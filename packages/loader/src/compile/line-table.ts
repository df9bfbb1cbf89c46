import type { LineTable } from "./compiled.ts";
import type { Mappings } from "./edits.ts";

export function lineTable(mappings: Mappings): LineTable {
  let current = 1;
  return mappings.map((segments) => {
    const entry: number[] = [];
    for (const [column, , sourceLine = 0] of segments) {
      if (entry.length > 0 && sourceLine + 1 === current) continue;
      current = sourceLine + 1;
      if (entry.length > 0) entry.push(column);
      entry.push(current);
    }
    return entry.length > 1 ? entry : current;
  });
}

/** The source line at `column` of a line that spans several. */
export function lineAtColumn(entry: readonly number[], column: number): number {
  let index = 0;
  while ((entry[index + 1] ?? Infinity) <= column) index += 2;
  return entry[index] as number;
}
