import { type RunResult, testsOf } from "@ttest/events";
import { groupBy } from "./group-by.ts";
import { idOf } from "./merge-runs.ts";
import { UsageError } from "./usage-error.ts";

export interface NamedRun {
  /** The report's file, for messages. */
  readonly name: string;
  readonly run: RunResult;
}

/** Refuses reports that are not one whole run: every shard of one plan once, or unsharded runs of different tests. */
export function checkShardsAddUp(reports: readonly NamedRun[]): void {
  const plans = groupBy(reports, ({ run }) => run.shard?.planId ?? "");
  const [majority = [], strangers] = plans.sort((a, b) => b.length - a.length);
  const first = majority[0] as NamedRun;
  if (strangers) {
    const others = plans.slice(1).flat().map(describe).join(", ");
    throw new UsageError(
      `${others}: from another plan than ${describe(first)}. ` +
        "All shards must run with the same files, paths, filter, timings and number of shards.",
    );
  }
  const count = first.run.shard?.count;
  if (count === undefined) {
    checkDisjoint(reports);
    return;
  }
  const twice = groupBy(reports, ({ run }) => String(run.shard?.index)).find((same) => same.length > 1);
  if (twice) {
    const names = twice.map(({ name }) => name).join(" and ");
    throw new UsageError(`${names} are the same shard, ${twice[0]?.run.shard?.index}/${count}. Give each shard once.`);
  }
  const present = new Set(reports.map(({ run }) => run.shard?.index));
  const missing = Array.from({ length: count }, (_, index) => index + 1).filter((index) => !present.has(index));
  if (missing.length > 0) {
    const shards = missing.map((index) => `${index}/${count}`).join(", ");
    const subject = missing.length === 1 ? `The report of shard ${shards} is` : `The reports of shards ${shards} are`;
    throw new UsageError(`${subject} missing, so the result of the run is not known. Give all ${count} reports.`);
  }
}

function describe({ name, run: { shard } }: NamedRun): string {
  return `${name} (${shard ? `shard ${shard.index}/${shard.count}` : "not a shard"})`;
}

function checkDisjoint(reports: readonly NamedRun[]): void {
  const seenIn = new Map<string, string>();
  for (const { name, run } of reports) {
    const tests = testsOf(run.results).filter((test) => !test.synthetic);
    for (const test of tests) {
      const earlier = seenIn.get(idOf(test));
      if (earlier === undefined) continue;
      throw new UsageError(
        `${earlier} and ${name} both hold ${test.fullName} of ${test.file}, so they are not parts of one run.`,
      );
    }
    for (const test of tests) seenIn.set(idOf(test), name);
  }
}
