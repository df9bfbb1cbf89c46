import type { FileResult, SuiteResult, TestResult } from "@ttest/events";

/** The version of the JSON report's `ttest` key. Adding a field keeps it; changing what one means raises it. */
export const RECORD_VERSION = 1;

// The record leaves out every field that has the value given here, and the reader puts it back.

export function fileDefaults() {
  return { outputBefore: "", outputAfter: "", warnings: [] };
}

export function suiteDefaults(file: string) {
  return { file, properties: {}, outputBefore: "", outputAfter: "" };
}

export function testDefaults({ name: suite, file }: Pick<SuiteResult, "name" | "file">, name: string) {
  const empty = { parts: [], output: "", properties: {}, warnings: [], earlierAttempts: [] };
  return { suite, fullName: `${suite}.${name}`, file, ...empty };
}

export function packFile({ suites, ...file }: FileResult): object {
  return { ...differences(file, fileDefaults()), suites: suites.map((suite) => packSuite(suite, file.file)) };
}

function packSuite({ tests, ...suite }: SuiteResult, file: string): object {
  return { ...differences(suite, suiteDefaults(file)), tests: tests.map((test) => packTest(test, suite)) };
}

/** `[name, line, status, startedAt, duration]`, then an object of the other fields if any is unusual. */
function packTest(test: TestResult, suite: Omit<SuiteResult, "tests">): unknown[] {
  const { name, line, status, startedAt, duration, ...rest } = test;
  const row = [name, line, status, startedAt, duration];
  const unusual = differences(rest, testDefaults(suite, name));
  return isEmptyObject(unusual) ? row : [...row, unusual];
}

function differences(fields: object, defaults: Record<string, unknown>): object {
  const differing = Object.entries(fields).filter(
    ([key, value]) => value !== undefined && value !== defaults[key] && !(key in defaults && isEmptyObject(value)),
  );
  return Object.fromEntries(differing);
}

function isEmptyObject(value: unknown): boolean {
  return typeof value === "object" && value !== null && Object.keys(value).length === 0;
}
