import { Buffer } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import { OUTPUT_LIMIT, takeOutput } from "../captured-output.ts";
import { CONTROL_FD, JOURNAL_FD, type Job, type JournalEntry } from "../messages.ts";

const STDOUT_FD = 1;
const incoming = Buffer.allocUnsafeSlow(64 * 2 ** 10);
let unwritten = "";
let capturesOutput = false;
let outputKept = new Map<number, number>();

/** Blocks until the next job, so an idle worker runs no leftover callback. Undefined: the host has gone. */
export function receiveJob(): Job | undefined {
  const chunks: Buffer[] = [];
  while (chunks.at(-1)?.at(-1) !== 10) {
    const length = readControl();
    if (length === 0) return undefined;
    chunks.push(Buffer.from(incoming.subarray(0, length)));
  }
  const job: Job = JSON.parse(Buffer.concat(chunks).toString());
  capturesOutput = !job.settings.debugging && !job.death;
  outputKept = new Map();
  return job;
}

function readControl(): number {
  for (;;) {
    try {
      return readSync(CONTROL_FD, incoming, 0, incoming.length, null);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EINTR") return 0;
    }
  }
}

/** Queues an entry. Use it only where the next `write` comes before any more of the user's code. */
export function queue(entry: JournalEntry): void {
  unwritten += `${JSON.stringify(entry, "toJSON" in Array.prototype ? ignoreToJson : undefined)}\n`;
}

/** A `toJSON` that a test gave all arrays or objects would garble the entry, and with it a failure. */
function ignoreToJson(this: Record<string, unknown>, key: string): unknown {
  return this[key];
}

/** Writes an entry, with those queued before it, where it outlives this process. */
export function write(entry: JournalEntry): void {
  queue(entry);
  const text = unwritten;
  unwritten = "";
  let written = writeSync(JOURNAL_FD, text);
  const size = Buffer.byteLength(text);
  while (written < size) written += writeSync(JOURNAL_FD, Buffer.from(text), written);
}

/** Gives `step` all that was printed since the last call. */
export function collectOutput(step: number): void {
  if (!capturesOutput) return;
  const kept = outputKept.get(step) ?? 0;
  const text = takeOutput(STDOUT_FD, OUTPUT_LIMIT - kept);
  if (text === "") return;
  outputKept.set(step, kept + text.length);
  write({ type: "output", step, text });
}

export function finishJob(retire: boolean): void {
  write({ type: "done", retire });
  writeSync(CONTROL_FD, "\n");
}
