import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { mappingsCodec } from "../libraries.ts";
import type { Position } from "../types.ts";
import { lastAtMost, lineStarts, type Mappings } from "./edits.ts";
import type { Transpiled } from "./transpile.ts";

/** Traces offsets in transpiled code back to the source. */
export class Origins {
  readonly mappings: Mappings;
  /** The source's spelling of each identifier that esbuild changed, by offset. */
  readonly renamed = new Map<number, string>();
  private readonly starts: number[];

  constructor({ code, mappings, names }: Transpiled) {
    this.mappings = mappingsCodec().decode(mappings);
    this.starts = lineStarts(code);
    if (names.length === 0) return;
    this.mappings.forEach((segments, line) => {
      for (const [column, , , , name] of segments) {
        if (name !== undefined) this.renamed.set((this.starts[line] as number) + column, names[name] as string);
      }
    });
  }

  positionOf(offset: number): Position {
    const line = lastAtMost(this.starts, offset);
    const column = offset - (this.starts[line] as number);
    const segments: SourceMapSegment[] = this.mappings[line] ?? [];
    const [, , sourceLine = 0, sourceColumn = 0] = segments.findLast(([start]) => start <= column) ?? segments[0] ?? [];
    return { line: sourceLine + 1, column: sourceColumn + 1 };
  }
}
