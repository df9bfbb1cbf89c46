import { isObject } from "../../core/values.ts";
import { shapeOf } from "./shapes.ts";

/**
 * A call's arguments, and what the objects among them held at the call. Most of a call's cost is the garbage
 * collector's work on what is kept, so all of it is one flat array.
 */
export interface Snapshot {
  /** The arguments; then, for each object, itself, its shape, the length of its content, and the content. */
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

/** Undefined while it is in use: an argument's own code may call a mock. */
let spareTape: unknown[] | undefined;

/** Makes a snapshot's tape. Goes breadth first, so that the allowance is spent on the outer levels. */
export function record(args: readonly unknown[], allowance: Allowance): readonly unknown[] {
  let hasObject = false;
  for (let place = 0; place < args.length; place++) hasObject ||= isObject(args[place]);
  if (!hasObject) return args;

  const tape = spareTape ?? [];
  spareTape = undefined;
  let end = 0;
  for (; end < args.length; end++) tape[end] = args[end];
  let noted: Set<unknown> | undefined;
  let nextHeader = args.length;
  for (let at = 0; at < end; at++) {
    if (at === nextHeader) {
      nextHeader += HEADER_LENGTH + (tape[at + 2] as number);
      at += HEADER_LENGTH - 1;
      continue;
    }
    const value = tape[at];
    if (!isObject(value)) continue;
    // Once the tape is long, an object that was noted while it was short may be noted once more. That does no harm.
    if (end > SHORT) noted ??= new Set();
    if (noted ? noted.has(value) : isNoted(value, tape, args.length, end)) continue;
    noted?.add(value);
    end = note(value, tape, end, allowance);
  }
  const kept = tape.slice(0, end);
  for (let at = 0; at < end; at++) tape[at] = undefined;
  spareTape = tape;
  return kept;
}

function isNoted(object: object, tape: readonly unknown[], start: number, end: number): boolean {
  for (let at = start; at < end; at += HEADER_LENGTH + (tape[at + 2] as number)) if (tape[at] === object) return true;
  return false;
}

/** Returns the tape's new end. */
function note(object: object, tape: unknown[], start: number, allowance: Allowance): number {
  try {
    const shape = shapeOf(object);
    if (!shape) return start;
    const size = shape.size(object as never);
    if (size >= allowance.left) {
      allowance.ranOut = true;
      return start;
    }
    tape[start] = object;
    tape[start + 1] = shape;
    tape[start + 2] = 0;
    const length = shape.read(object as never, tape, start + HEADER_LENGTH) - start - HEADER_LENGTH;
    tape[start + 2] = length;
    allowance.left -= 1 + (size || length >> 1);
    return start + HEADER_LENGTH + length;
  } catch {
    // A detached buffer, or an object that only inherits from Map: it is shown as it is later.
    return start;
  }
}
