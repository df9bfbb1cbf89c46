import {
  type FailureRate,
  type FileResult,
  isFlaky,
  type SuiteResult,
  type TestResult,
  testInfoOf,
  testsOf,
} from "@ttest/events";

const SEEDS_KEPT = 10;

/** Folds the iterations of a run into one result for each test, in memory that does not grow with their number. */
export class RepeatHistory {
  results: readonly FileResult[] = [];
  iterations = 0;
  /** The seed of the first iteration that failed, or else of the last. */
  seed: number | undefined;
  readonly #rates = new Map<string, { failures: number; runs: number; seeds: number[] }>();
  #hasFailed = false;

  add(results: readonly FileResult[], seed: number | undefined, isRepeated: boolean): void {
    if (!this.#hasFailed) this.seed = seed;
    this.results = this.iterations++ === 0 ? results : merge(this.results, results, fileKey, mergeFiles);
    if (!isRepeated) return;
    for (const test of testsOf(results)) {
      if (test.status !== "passed" && test.status !== "failed") continue;
      // That is how an endless repetition ends, and it has no rate.
      if (test.synthetic && test.name === "(interrupted)") continue;
      const rate = this.#rates.get(testKey(test)) ?? { failures: 0, runs: 0, seeds: [] };
      this.#rates.set(testKey(test), rate);
      rate.runs++;
      if (test.status === "passed") continue;
      this.#hasFailed = true;
      rate.failures++;
      if (seed !== undefined && rate.seeds.length < SEEDS_KEPT) rate.seeds.push(seed);
    }
  }

  failureRates(): FailureRate[] {
    if (this.#rates.size === 0) return [];
    return testsOf(this.results).flatMap((test) => {
      const rate = this.#rates.get(testKey(test));
      // A synthetic case exists only in the iterations that it failed in.
      const runs = test.synthetic ? this.iterations : rate?.runs;
      return rate?.failures ? [{ test: testInfoOf(test), ...rate, runs: runs ?? 0 }] : [];
    });
  }
}

function testKey(test: TestResult): string {
  return `${test.file}\n${test.fullName}`;
}

/** A result that only holds failures from outside its file stands beside the file's own. */
function fileKey(result: FileResult): string {
  return result.duration > 0 ? result.file : `${result.file}\n${result.suites[0]?.tests[0]?.name}`;
}

function mergeFiles(old: FileResult, latest: FileResult): FileResult {
  const warnings = [...new Set([...old.warnings, ...latest.warnings])];
  return { ...latest, warnings, suites: merge(old.suites, latest.suites, (suite) => suite.name, mergeSuites) };
}

function mergeSuites(old: SuiteResult, latest: SuiteResult): SuiteResult {
  const tests = merge(old.tests, latest.tests, (test) => test.name, moreTelling);
  return { ...latest, tests, testCount: tests.filter((test) => test.status !== "disabled").length };
}

function moreTelling(old: TestResult, latest: TestResult): TestResult {
  const weight = (test: TestResult): number =>
    test.status === "failed" ? 3 : isFlaky(test) ? 2 : test.status === "passed" ? 1 : 0;
  return old.status === "failed" || weight(old) > weight(latest) ? old : latest;
}

function merge<T>(old: readonly T[], latest: readonly T[], keyOf: (item: T) => string, join: (a: T, b: T) => T): T[] {
  const merged = new Map(old.map((item) => [keyOf(item), item]));
  for (const item of latest) {
    const earlier = merged.get(keyOf(item));
    merged.set(keyOf(item), earlier ? join(earlier, item) : item);
  }
  return [...merged.values()];
}
