import { countTests, type FileResult, type RunResult, type SuiteResult, type TestResult, testsOf } from "@ttest/events";
import { groupBy } from "./group-by.ts";
import { compareText } from "./paths.ts";

/** The run as one process would have reported it. It lasts as long as its slowest part. */
export function mergeRuns(parts: readonly RunResult[]): RunResult {
  const runs = parts.toSorted((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0));
  const first = runs[0] as RunResult;
  const files = [...new Set(runs.flatMap((run) => run.files))].sort(compareText);
  const isTestFile = new Set(files);
  const results = groupBy(
    runs.flatMap((run) => run.results),
    ({ file }) => file,
  )
    .map(mergeFile)
    .sort((a, b) => Number(isTestFile.has(b.file)) - Number(isTestFile.has(a.file)) || compareText(a.file, b.file));
  return {
    files,
    repeat: first.repeat,
    filter: first.filter,
    ...span(runs, Math.max),
    results,
    counts: countTests(testsOf(results)),
    properties: Object.assign({}, ...runs.map((run) => run.properties)),
    iterations: Math.max(...runs.map((run) => run.iterations)),
    seed: (runs.find((run) => run.counts.failed > 0) ?? first).seed,
    failureRates: runs.flatMap((run) => run.failureRates),
    filesNotRun: [...new Set(runs.flatMap((run) => run.filesNotRun))].sort(compareText),
    interrupted: runs.some((run) => run.interrupted),
    notes: [...new Set(runs.flatMap((run) => run.notes))],
  };
}

function mergeFile(parts: readonly FileResult[]): FileResult {
  const first = parts[0] as FileResult;
  if (parts.length === 1) return first;
  const suites = groupBy(
    parts.flatMap((part) => part.suites),
    ({ name }) => name,
  ).map(mergeSuite);
  const isDeathSuite = ({ name }: SuiteResult) => Number(/DeathTest(\/|$)/.test(name));
  const lineOf = ({ tests }: SuiteResult) => tests.find((test) => !test.synthetic)?.line ?? Number.MAX_SAFE_INTEGER;
  return {
    file: first.file,
    duration: sum(...parts.map((part) => part.duration)),
    suites: suites.sort(
      (a, b) => isDeathSuite(b) - isDeathSuite(a) || lineOf(a) - lineOf(b) || indexOf(a) - indexOf(b),
    ),
    ...outputOf(parts),
    warnings: [...new Set(parts.flatMap((part) => part.warnings))],
  };
}

function mergeSuite(parts: readonly SuiteResult[]): SuiteResult {
  // Taking the parts' tests in turn undoes a round-robin deal among tests that share a line.
  const inTurn = parts
    .flatMap((part) => part.tests.map((test, position) => ({ test, position })))
    .sort((a, b) => a.test.line - b.test.line || indexOf(a.test) - indexOf(b.test) || a.position - b.position);
  const tests = groupBy(
    inTurn.map(({ test }) => test),
    idOf,
  ).map(mergeCase);
  return {
    ...(parts[0] as SuiteResult),
    ...span(parts, sum),
    tests,
    testCount: tests.filter((test) => test.status !== "disabled").length,
    properties: Object.assign({}, ...parts.map((part) => part.properties)),
    ...outputOf(parts),
  };
}

/** A failure outside any test, such as in loading, is reported by every shard that has a part of the file. */
function mergeCase(copies: readonly TestResult[]): TestResult {
  const kept = copies.find((test) => test.status === "failed") ?? (copies[0] as TestResult);
  if (copies.length === 1) return kept;
  const distinct = groupBy(
    copies.flatMap((test) => test.parts),
    ({ message }) => message,
  );
  return { ...kept, parts: distinct.flatMap((same) => same.slice(0, 1)) };
}

function outputOf(parts: readonly Pick<FileResult, "outputBefore" | "outputAfter">[]) {
  const joined = (key: "outputBefore" | "outputAfter") => [...new Set(parts.map((part) => part[key]))].join("");
  return { outputBefore: joined("outputBefore"), outputAfter: joined("outputAfter") };
}

function span(parts: readonly { startedAt: number; duration: number }[], combine: (...times: number[]) => number) {
  return {
    startedAt: Math.min(...parts.map((part) => part.startedAt)),
    duration: combine(...parts.map((part) => part.duration)),
  };
}

/** The number that ends the name of a parameterized test or a typed suite. */
function indexOf({ name }: { name: string }): number {
  return Number(/\/(\d+)$/.exec(name)?.[1] ?? 0);
}

export function idOf(test: TestResult): string {
  return `${test.file}\n${test.fullName}`;
}

function sum(...numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
