import { resolve } from "node:path";
import { runTests } from "../../host/run.ts";
import { exitCodeOf } from "../exit-codes.ts";
import { unlessInterrupted } from "../lifetime.ts";
import { prepareRun } from "../prepare-run.ts";
import { emptyRun, replayRun, withNoTestsFailure } from "../replay-run.ts";
import { removeStaleReports, reportFiles } from "../report-files.ts";
import { createReporters } from "../reporters.ts";
import type { Invocation } from "./table.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { pool, signal, terminal, root } = invocation;
  const { settings, options, plan, nothingFound } = await unlessInterrupted(prepareRun(invocation), signal);
  const files = reportFiles(settings, settings.output && plan.files.map(({ file }) => resolve(root, file)));
  const reporters = await unlessInterrupted(createReporters(settings, files, invocation), signal);
  const listeners = [...reporters, ...options.listeners];
  removeStaleReports(files);
  if (nothingFound !== undefined) {
    return replayRun(withNoTestsFailure({ ...emptyRun(), shard: plan.shard }, nothingFound), listeners, terminal);
  }
  return exitCodeOf(await runTests(plan, { ...options, listeners }, pool, signal));
}
