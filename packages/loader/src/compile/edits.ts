import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type Mappings = SourceMapSegment[][];

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** The offset at which each line begins. */
export function lineStarts(code: string): number[] {
  const starts = [0];
  for (const lineEnd = /\r\n?|[\n\u2028\u2029]/g; lineEnd.test(code); ) starts.push(lineEnd.lastIndex);
  return starts;
}

/** The index of the last of the ascending `values` that is at most `value`; -1 if there is none. */
export function lastAtMost(values: readonly number[], value: number): number {
  let low = -1;
  let high = values.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((values[middle] as number) <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Code with edits applied, which can say where each old position went. The edits must not overlap. */
export class EditedCode {
  readonly code: string;
  private readonly edits: readonly Edit[];
  private readonly oldEnds: number[] = [];
  private readonly newEnds: number[] = [];

  constructor(
    private readonly original: string,
    edits: readonly Edit[],
  ) {
    this.edits = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
    let code = "";
    let copied = 0;
    for (const { start, end, text } of this.edits) {
      code += original.slice(copied, start) + text;
      copied = end;
      this.oldEnds.push(end);
      this.newEnds.push(code.length);
    }
    this.code = code + original.slice(copied);
  }

  /** Where the character at `offset` is now: after what was inserted before it. */
  offsetOf(offset: number): number {
    const index = lastAtMost(this.oldEnds, offset);
    return index < 0 ? offset : offset - (this.oldEnds[index] as number) + (this.newEnds[index] as number);
  }

  /** Where the text that ended at `offset` ends now: before what was inserted after it. */
  endOf(offset: number): number {
    return this.offsetOf(offset) - this.insertedAt(offset);
  }

  /** The mappings of the edited code, given those of the original. Inserted text maps as what follows it does. */
  remap(mappings: Mappings): Mappings {
    const oldStarts = lineStarts(this.original);
    const newStarts = lineStarts(this.code);
    const result: Mappings = newStarts.map(() => []);
    let line = 0;
    mappings.forEach((segments, oldLine) => {
      for (const [column, , sourceLine, sourceColumn] of segments) {
        const oldOffset = (oldStarts[oldLine] as number) + column;
        if (sourceLine === undefined || this.isRemoved(oldOffset)) continue;
        const offset = this.endOf(oldOffset);
        while (offset >= (newStarts[line + 1] ?? Infinity)) line++;
        result[line]?.push([offset - (newStarts[line] as number), 0, sourceLine, sourceColumn as number]);
      }
    });
    return result;
  }

  private insertedAt(offset: number): number {
    let length = 0;
    for (let index = lastAtMost(this.oldEnds, offset); this.edits[index]?.start === offset; index--) {
      length += (this.edits[index] as Edit).text.length;
    }
    return length;
  }

  private isRemoved(offset: number): boolean {
    const next = this.edits[lastAtMost(this.oldEnds, offset) + 1];
    return next !== undefined && (next.start < offset || (next.start === offset && next.text === ""));
  }
}
