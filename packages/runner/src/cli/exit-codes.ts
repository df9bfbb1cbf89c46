import type { RunResult } from "@ttest/events";

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;
export const EXIT_INTERRUPTED = 130;

export function exitCodeOf({ interrupted, counts }: RunResult): number {
  return interrupted ? EXIT_INTERRUPTED : counts.failed > 0 ? EXIT_FAILED : 0;
}
