import { isObject } from "../../core/values.ts";
import { shapeOf } from "./shapes.ts";
import type { Tape } from "./tape.ts";

/** A call's arguments, and what the objects among them held at the call. */
export interface Snapshot {
  /** The arguments; then, for each object, its place on this tape, its shape, the length of its content, and the content. */
  readonly tape: readonly unknown[];
  readonly argumentCount: number;
  /** Some objects were too large to note down. */
  readonly isPartial: boolean;
}

/** How many more values may be copied. */
export interface Allowance {
  left: number;
  ranOut: boolean;
}

export const HEADER_LENGTH = 3;

/** Up to this length, a scan of the tape finds a repeated object sooner than a set would. */
const SHORT = 100;

/** Appends a snapshot to `tape`. Goes breadth first, so that the allowance is spent on the outer levels. */
export function record(args: readonly unknown[], tape: Tape, allowance: Allowance): void {
  const start = tape.length;
  for (let place = 0; place < args.length; place++) tape.write(args[place]);
  const firstHeader = tape.length;
  let noted: Set<unknown> | undefined;
  let nextHeader = firstHeader;
  for (let at = start; at < tape.length; at++) {
    if (at === nextHeader) {
      nextHeader += HEADER_LENGTH + (tape.values[at + 2] as number);
      at += HEADER_LENGTH - 1;
      continue;
    }
    const value = tape.values[at];
    if (!isObject(value)) continue;
    // Once the snapshot is long, an object that was noted while it was short may be noted once more. That does no harm.
    if (tape.length - start > SHORT) noted ??= new Set();
    if (noted ? noted.has(value) : isNoted(value, tape, start, firstHeader)) continue;
    noted?.add(value);
    note(value, at - start, tape, allowance);
  }
}

function isNoted(object: object, tape: Tape, start: number, firstHeader: number): boolean {
  for (let at = firstHeader; at < tape.length; at += HEADER_LENGTH + (tape.values[at + 2] as number)) {
    if (tape.values[start + (tape.values[at] as number)] === object) return true;
  }
  return false;
}

function note(object: object, place: number, tape: Tape, allowance: Allowance): void {
  const start = tape.length;
  try {
    const shape = shapeOf(object);
    if (!shape) return;
    const size = shape.size(object as never);
    if (size >= allowance.left) {
      allowance.ranOut = true;
      return;
    }
    tape.write(place);
    tape.write(shape);
    tape.write(0);
    shape.read(object as never, tape);
    const length = tape.length - start - HEADER_LENGTH;
    tape.values[start + 2] = length;
    allowance.left -= 1 + (size || length >> 1);
  } catch {
    // A detached buffer, or an object that only inherits from Map: it is shown as it is later.
    tape.length = start;
  }
}
