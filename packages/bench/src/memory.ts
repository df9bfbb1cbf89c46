import { readdirSync, readFileSync } from "node:fs";

/** Peaks of resident memory, in megabytes. The tree's is a sum, so pages that processes share count more than once. */
export interface Memory {
  largestProcess: number;
  wholeTree: number;
}

/** The memory of a process and of each descendant, from Linux's /proc. Empty where there is none. */
function readTree(pid: string): { peak: number; current: number }[] {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    const megabytes = (field: string) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g) ?? [],
    );
    return [{ peak: megabytes("VmHWM"), current: megabytes("VmRSS") }, ...children.flatMap(readTree)];
  } catch {
    // The process ended while it was being read.
    return [];
  }
}

/** Samples a process tree until the returned function is called. */
export function watchMemory(pid: number, intervalMs: number): () => Memory {
  const peaks = { largestProcess: 0, wholeTree: 0 };
  const timer = setInterval(() => {
    const tree = readTree(String(pid));
    peaks.largestProcess = Math.max(peaks.largestProcess, ...tree.map(({ peak }) => peak));
    peaks.wholeTree = Math.max(
      peaks.wholeTree,
      peaks.largestProcess,
      tree.reduce((sum, { current }) => sum + current, 0),
    );
  }, intervalMs);
  return () => {
    clearInterval(timer);
    return peaks;
  };
}
