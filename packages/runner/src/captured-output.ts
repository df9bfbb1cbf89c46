import { Buffer } from "node:buffer";
import { fstatSync, ftruncateSync, readSync } from "node:fs";

/** How much of one test's output is kept. */
export const OUTPUT_LIMIT = 32 * 2 ** 20;

/** What is still kept of each further piece, since the last lines often explain a failure. */
const TAIL = 16 * 2 ** 10;

const probe = new Uint8Array(1);

/** Empties the file that a worker's standard output and error go to. Beyond `room` bytes, the middle is left out. */
export function takeOutput(fd: number, room = OUTPUT_LIMIT): string {
  if (readSync(fd, probe, 0, 1, 0) === 0) return "";
  const { size } = fstatSync(fd);
  const head = Math.max(0, room);
  const text =
    size <= head + TAIL
      ? read(fd, 0, size)
      : `${read(fd, 0, head)}\n[ttest left out ${size - head - TAIL} bytes here: it keeps ${OUTPUT_LIMIT / 2 ** 20} MiB of a test's output]\n${read(fd, size - TAIL, TAIL)}`;
  ftruncateSync(fd, 0);
  return text;
}

function read(fd: number, position: number, length: number): string {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.toString("utf8", 0, readSync(fd, bytes, 0, length, position));
}
