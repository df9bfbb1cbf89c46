/** The same for every file of a run. */
export interface WorkerSettings {
  /** The working directory of the run, absolute. */
  readonly root: string;
  /** Undefined with `--no-cache`. */
  readonly cacheDir: string | undefined;
  readonly alias: Readonly<Record<string, string>>;
  readonly conditions: readonly string[];
  /** Absolute. */
  readonly setupFiles: readonly string[];
  readonly filter: string | undefined;
  readonly alsoRunDisabledTests: boolean;
  readonly failFast: boolean;
  /** Milliseconds; 0 for none. */
  readonly timeout: number;
  readonly retries: number;
  /** A debugger is, or will be, attached: no timeouts, and output goes straight to the terminal. */
  readonly debugging: boolean;
  readonly breakOnFailure: boolean;
  readonly throwOnFailure: boolean;
  readonly catchExceptions: boolean;
  readonly stackTraceDepth: number;
  readonly printUtf8: boolean;
  readonly mockVerbose: "info" | "warning" | "error";
  readonly defaultMockBehavior: "nice" | "naggy" | "strict";
  readonly catchLeakedMocks: boolean;
}

/** One shard's share of a file that several shards run. */
export interface FilePart {
  /** From 0. */
  readonly index: number;
  readonly count: number;
  /** The part of each test that the timings know, by full name. Other tests are dealt round in written order. */
  readonly assigned?: Readonly<Record<string, number>>;
}

/** A test file, and which of the tests that pass the filter to take from it. */
export interface FileSelection {
  /** Relative to the root, with forward slashes. */
  readonly file: string;
  /** Only the tests at these lines. */
  readonly lines?: readonly number[];
  /** Only the tests with these full names. */
  readonly names?: readonly string[];
  readonly part?: FilePart;
}
