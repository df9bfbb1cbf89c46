import type { Counts, FileResult, TestPartResult, TestResult, TestStatus } from "./results.ts";

export function isFailure(part: TestPartResult): boolean {
  return part.kind === "fatal" || part.kind === "nonfatal";
}

export function statusOf(parts: readonly TestPartResult[]): TestStatus {
  if (parts.some(isFailure)) return "failed";
  return parts.some((part) => part.kind === "skip") ? "skipped" : "passed";
}

export function isFlaky(test: TestResult): boolean {
  return test.status === "passed" && test.earlierAttempts.length > 0;
}

export function testsOf(results: readonly FileResult[]): TestResult[] {
  const tests: TestResult[] = [];
  for (const file of results) for (const suite of file.suites) for (const test of suite.tests) tests.push(test);
  return tests;
}

export const NO_COUNTS: Counts = { passed: 0, failed: 0, skipped: 0, disabled: 0, flaky: 0 };

/** Counts `tests` on top of `before`. */
export function countTests(tests: readonly TestResult[], before: Counts = NO_COUNTS): Counts {
  const counts = { ...before };
  for (const test of tests) {
    counts[test.status]++;
    if (isFlaky(test)) counts.flaky++;
  }
  return counts;
}
