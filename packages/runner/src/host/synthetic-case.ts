import type { Attempt, FileResult, SuiteResult, TestResult } from "@ttest/events";

/** The suite, and the file, of failures that belong to no file. */
export const RUNNER_SUITE = "ttest";

/** A failed case that stands for a failure outside any test, so that no report can miss it. */
export function syntheticCase(file: string, suite: string, what: string, attempt: Attempt, line = 0): TestResult {
  const name = `(${what})`;
  const blank = { properties: {}, warnings: [], earlierAttempts: [] };
  return {
    suite,
    name,
    fullName: `${suite}.${name}`,
    file,
    line,
    synthetic: true,
    status: "failed",
    ...blank,
    ...attempt,
  };
}

/** The suite of synthetic cases that share one. */
export function syntheticSuite(tests: readonly [TestResult, ...TestResult[]]): SuiteResult {
  const [{ suite: name, file, startedAt }] = tests;
  const duration = tests.reduce((sum, test) => sum + test.duration, 0);
  const blank = { properties: {}, outputBefore: "", outputAfter: "" };
  return { name, file, testCount: tests.length, startedAt, duration, tests, ...blank };
}

/** A result for a failure that no file's own result can hold. */
export function syntheticFile(file: string, what: string, parts: Attempt["parts"], line = 0): FileResult {
  const test = syntheticCase(file, file, what, { startedAt: Date.now(), duration: 0, parts, output: "" }, line);
  return { file, duration: 0, suites: [syntheticSuite([test])], outputBefore: "", outputAfter: "", warnings: [] };
}
