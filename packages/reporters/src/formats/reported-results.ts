import type { FileResult, RunResult, TestResult } from "@ttest/events";
import { describeEarlyEnd } from "../console/wording.ts";

/** The run's results, with a failed case added where an interrupted run would otherwise look green. */
export function reportedResults(run: RunResult): readonly FileResult[] {
  if (!run.interrupted || run.counts.failed > 0) return run.results;
  const time = { startedAt: run.startedAt + run.duration, duration: 0 };
  const silent = { outputBefore: "", outputAfter: "" };
  const test: TestResult = {
    suite: "ttest",
    name: "(interrupted)",
    fullName: "ttest.(interrupted)",
    file: "",
    line: 0,
    synthetic: true,
    status: "failed",
    parts: [{ kind: "fatal", message: describeEarlyEnd(run) as string }],
    output: "",
    properties: {},
    warnings: [],
    earlierAttempts: [],
    ...time,
  };
  const suite = { name: test.suite, file: "", testCount: 1, tests: [test], properties: {}, ...time, ...silent };
  return [...run.results, { file: "", duration: 0, suites: [suite], warnings: [], ...silent }];
}
