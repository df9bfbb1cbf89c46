import { resolve } from "node:path";
import { runTests } from "../../host/run.ts";
import { recordFailures } from "../../plan/failure-store.ts";
import { exitCodeOf } from "../exit-codes.ts";
import { unlessInterrupted } from "../lifetime.ts";
import { prepareRun } from "../prepare-run.ts";
import { emptyRun, replayRun, withNoTestsFailure } from "../replay-run.ts";
import { removeStaleReports, reportFiles } from "../report-files.ts";
import { createReporters } from "../reporters.ts";
import type { Invocation } from "./table.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { pool, signal, terminal, root } = invocation;
  const prepared = await unlessInterrupted(prepareRun(invocation), signal);
  const { settings, options, plan, nothingFound, nothingToDo, discovered } = prepared;
  const files = reportFiles(settings, settings.output && plan.files.map(({ file }) => resolve(root, file)));
  const reporters = await unlessInterrupted(createReporters(settings, files, invocation), signal);
  const listeners = [...reporters, ...options.listeners];
  // Every shard would find the same type errors, so the first looks for all.
  const checksTypes = settings.typecheck && nothingFound === undefined && (plan.shard?.index ?? 1) === 1;
  const sideJob = checksTypes
    ? new (await import("../../typecheck/type-checker.ts")).TypeChecker(settings).jobFor(discovered)
    : undefined;
  // A shard with nothing to do still owes the merge its coverage.
  const measures = settings.coverage && nothingFound === undefined && (nothingToDo === undefined || plan.shard);
  const coverage = measures ? (await import("../../coverage/measure.ts")).measuring(prepared, invocation) : undefined;
  removeStaleReports(files);
  if (nothingFound !== undefined) {
    return replayRun(withNoTestsFailure({ ...emptyRun(), shard: plan.shard }, nothingFound), listeners, terminal);
  }
  if (nothingToDo !== undefined && !sideJob && !coverage) {
    return replayRun({ ...emptyRun(), shard: plan.shard, notes: [nothingToDo] }, listeners, terminal);
  }
  const result = await runTests(plan, { ...options, ...coverage, listeners, sideJob }, pool, signal);
  recordFailures(settings, plan.files, result);
  return exitCodeOf(result);
}
