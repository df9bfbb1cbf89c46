import type { Coverage } from "./coverage.ts";

/** What one assertion, or a call of `skip`, recorded. */
export interface TestPartResult {
  readonly kind: "success" | "nonfatal" | "fatal" | "skip";
  /** Plain text without the place, scoped traces included. */
  readonly message: string;
  /** Relative to the working directory, with forward slashes. Absent when the place is unknown. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** Innermost first, each like `total (src/cart.ts:3:9)`. Frames of ttest and of Node are left out. */
  readonly stack?: readonly string[];
  /** How many characters of the test's output came before this part. */
  readonly outputOffset?: number;
}

export type Properties = Readonly<Record<string, string>>;

export interface TestInfo {
  readonly suite: string;
  readonly name: string;
  /** `Suite.Name`. */
  readonly fullName: string;
  /** The test file, relative to the working directory, with forward slashes. */
  readonly file: string;
  /** 0 when the test has no line in `file`. */
  readonly line: number;
  readonly valueParam?: string;
  readonly typeParam?: string;
  /**
   * Set on a case that stands for a failure outside any test, such as `Suite.(setUpSuite)` or
   * `src/a.test.ts.(load)`. No filter selects it.
   */
  readonly synthetic?: true;
}

/** One run of a test. Times are milliseconds; `startedAt` counts from the epoch. */
export interface Attempt {
  readonly startedAt: number;
  readonly duration: number;
  readonly parts: readonly TestPartResult[];
  /** Standard output and standard error, in the order written. */
  readonly output: string;
}

export type TestStatus = "passed" | "failed" | "skipped" | "disabled";

export interface TestResult extends TestInfo, Attempt {
  readonly status: TestStatus;
  readonly properties: Properties;
  readonly warnings: readonly string[];
  /** The failed attempts before this one. A passed test that has any is flaky. */
  readonly earlierAttempts: readonly Attempt[];
}

/** The part of a suite that one file holds. */
export interface SuiteInfo {
  readonly name: string;
  readonly file: string;
  readonly typeParam?: string;
  /** Tests selected to run; disabled ones do not count. */
  readonly testCount: number;
}

export interface SuiteResult extends SuiteInfo {
  readonly startedAt: number;
  readonly duration: number;
  readonly tests: readonly TestResult[];
  readonly properties: Properties;
  /** What `setUpSuite` and `tearDownSuite` printed. */
  readonly outputBefore: string;
  readonly outputAfter: string;
}

export interface FileInfo {
  readonly file: string;
}

export interface FileResult extends FileInfo {
  /** Loading included. */
  readonly duration: number;
  readonly suites: readonly SuiteResult[];
  /** What was printed while loading and by the file's environments. */
  readonly outputBefore: string;
  readonly outputAfter: string;
  readonly warnings: readonly string[];
}

export interface Counts {
  /** Flaky tests included. */
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
  readonly disabled: number;
  readonly flaky: number;
}

export interface ShardInfo {
  /** From 1. */
  readonly index: number;
  readonly count: number;
  /** The same in all shards of one run, and different for any other split of the work. */
  readonly planId: string;
}

export interface RunInfo {
  readonly files: readonly string[];
  /** Negative: for ever. */
  readonly repeat: number;
  readonly filter?: string;
  readonly shard?: ShardInfo;
}

export interface IterationInfo extends RunInfo {
  /** From 0. */
  readonly iteration: number;
  /** Present when the order is shuffled. */
  readonly seed?: number;
}

export interface Outcome {
  readonly startedAt: number;
  readonly duration: number;
  /** In the order of the plan, whichever worker finished first. */
  readonly results: readonly FileResult[];
  readonly counts: Counts;
  /** Recorded outside any suite. */
  readonly properties: Properties;
}

export interface IterationResult extends IterationInfo, Outcome {}

export interface FailureRate {
  readonly test: TestInfo;
  readonly failures: number;
  readonly runs: number;
  /** The first seeds that showed the failure; empty without shuffling. */
  readonly seeds: readonly number[];
}

/** The whole run. Of a repeated test, `results` holds its first failure, or else its last result. */
export interface RunResult extends RunInfo, Outcome {
  readonly iterations: number;
  /** The seed of the first iteration that failed, or else of the last. */
  readonly seed?: number;
  /** Empty unless the run was repeated. */
  readonly failureRates: readonly FailureRate[];
  /** Files that `--fail-fast` or an interruption kept from starting. */
  readonly filesNotRun: readonly string[];
  readonly interrupted: boolean;
  /** Advice for whoever reads the console, such as a command to try next. */
  readonly notes: readonly string[];
  /** Present under `--coverage`, unless the run was interrupted. */
  readonly coverage?: Coverage;
}

/** How far the iteration is, counting files whose events have not been delivered yet. */
export interface Progress {
  readonly filesDone: number;
  readonly fileCount: number;
  readonly counts: Counts;
  readonly running: readonly { readonly file: string; readonly test?: string }[];
}
