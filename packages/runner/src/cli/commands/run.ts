import { runTests } from "../../host/run.ts";
import type { SideJob } from "../../host/run-options.ts";
import { recordFailures } from "../../plan/failure-store.ts";
import { exitCodeOf } from "../exit-codes.ts";
import { unlessInterrupted } from "../lifetime.ts";
import { prepareRun } from "../prepare-run.ts";
import { emptyRun, replayRun, withNoTestsFailure } from "../replay-run.ts";
import { removeStaleReports, reportFiles } from "../report-files.ts";
import { createReporters } from "../reporters.ts";
import type { Invocation } from "./table.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { pool, signal, terminal } = invocation;
  const prepared = await unlessInterrupted(prepareRun(invocation), signal);
  const { settings, options, plan, nothingFound, nothingToDo, discovered } = prepared;
  const files = reportFiles(settings, discovered);
  const reporters = await unlessInterrupted(createReporters(settings, files, invocation), signal);
  const listeners = [...reporters, ...options.listeners];
  // Every shard would find the same type errors, so the first looks for all.
  const checksTypes = settings.typecheck && nothingFound === undefined && (plan.shard?.index ?? 1) === 1;
  const typecheck = checksTypes
    ? new (await import("../../typecheck/type-checker.ts")).TypeChecker(settings).jobFor(discovered)
    : undefined;
  const measures = settings.coverage && nothingFound === undefined && nothingToDo === undefined;
  const coverage = measures ? (await import("../../coverage/measure.ts")).measuring(prepared, invocation) : undefined;
  removeStaleReports(files);
  if (nothingFound !== undefined) {
    return replayRun(withNoTestsFailure({ ...emptyRun(), shard: plan.shard }, nothingFound), listeners, terminal);
  }
  // With nothing to run there is nothing to set up for, but the types are still checked.
  const jobs =
    nothingToDo === undefined ? { sideJob: typecheck } : { sideJob: noting(nothingToDo, typecheck), environments: [] };
  const result = await runTests(plan, { ...options, ...coverage, ...jobs, listeners }, pool, signal);
  recordFailures(settings, plan.files, result);
  return exitCodeOf(result);
}

function noting(note: string, job: SideJob | undefined): SideJob {
  return async (signal) => {
    const { results = [], notes = [] } = (await job?.(signal)) ?? {};
    return { results, notes: [note, ...notes] };
  };
}
