import { now } from "../bounded-wait.ts";

const CHECK_INTERVAL = 20;
const MIB = 2 ** 20;
const ROOMY_BELOW = 96 * MIB;
const RETIRE_ABOVE = 300 * MIB;

const { rss } = process.memoryUsage;
let sizeAfterFirstFile: number | undefined;
let nextCheck = 0;

/** Whether the process has grown so much that a new one should run the next file. */
export function hasGrownTooLarge(): boolean {
  // Asking costs about as much as a small file does, and growing takes time.
  if (now() < nextCheck) return false;
  nextCheck = now() + CHECK_INTERVAL;
  const size = rss();
  sizeAfterFirstFile ??= size;
  if (size < ROOMY_BELOW) return false;
  // Packages that are large by themselves would make every new worker just as large.
  if (size > Math.max(RETIRE_ABOVE, 1.5 * sizeAfterFirstFile)) return true;
  const heap = (require("node:v8") as typeof import("node:v8")).getHeapStatistics();
  return heap.used_heap_size > heap.heap_size_limit / 2;
}
