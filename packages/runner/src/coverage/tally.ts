import type { CoverageThresholds, FileCoverage } from "@ttest/events";
import { COVERAGE_METRICS } from "../cli/flags/kinds.ts";
import { countOf } from "./istanbul-data.ts";

type Metric = keyof CoverageThresholds;

export interface Share {
  readonly covered: number;
  readonly total: number;
}

/** The lines on which a statement starts, in order, each with the highest count among those statements. */
export function lineCounts({ statements }: FileCoverage): [line: number, count: number][] {
  const counts = new Map<number, number>();
  for (const each of statements) counts.set(each[0], Math.max(counts.get(each[0]) ?? 0, countOf(each)));
  return [...counts].sort(([a], [b]) => a - b);
}

const COUNTS: Record<Metric, (file: FileCoverage) => number[]> = {
  statements: ({ statements }) => statements.map(countOf),
  branches: ({ branches }) => branches.flatMap(({ ways }) => ways.map(countOf)),
  functions: ({ functions }) => functions.map(({ body }) => countOf(body)),
  lines: (file) => lineCounts(file).map(([, count]) => count),
};

export function shareOf(files: readonly FileCoverage[], metric: Metric): Share {
  const counts = files.flatMap(COUNTS[metric]);
  return { covered: counts.filter((count) => count > 0).length, total: counts.length };
}

/** Rounded down to two places, so that 100 means all. */
export function percentOf({ covered, total }: Share): number {
  return total === 0 ? 100 : Math.floor((covered * 10_000) / total) / 100;
}

/** A sentence for each threshold that is not met. */
export function shortfalls(files: readonly FileCoverage[], thresholds: CoverageThresholds): string[] {
  return COVERAGE_METRICS.flatMap((metric) => {
    const share = shareOf(files, metric);
    const least = thresholds[metric] ?? 0;
    if (percentOf(share) >= least) return [];
    return `Coverage of ${metric} is ${percentOf(share)}% (${share.covered} of ${share.total}), below the threshold of ${least}%.`;
  });
}
