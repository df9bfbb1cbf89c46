import type { FileResult, TestResult } from "@ttest/events";
import { Dispatcher } from "./dispatcher.ts";
import type { Plan, RunOptions } from "./run-options.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** Loads the files and gives their selected tests without running any. A file that fails to load has a failed case. */
export async function listTests(plan: Plan, options: RunOptions, pool: WorkerPool): Promise<FileResult[]> {
  const results: FileResult[] = [];
  await new Dispatcher(options, pool).dispatch(
    plan.files,
    { mode: "list", iteration: 0, seed: undefined },
    (position, file) => {
      results[position] = file.result();
    },
  );
  return results;
}

/** The same, with `message` as the reason why each test is skipped. */
export async function listAsSkipped(
  plan: Plan,
  options: RunOptions,
  pool: WorkerPool,
  message: string,
): Promise<FileResult[]> {
  const explain = (test: TestResult): TestResult =>
    test.status === "skipped" ? { ...test, parts: [{ kind: "skip", message }] } : test;
  return (await listTests(plan, options, pool)).map((result) => ({
    ...result,
    suites: result.suites.map((suite) => ({ ...suite, tests: suite.tests.map(explain) })),
  }));
}
