import type { Profiler } from "node:inspector";
import type { TestPartResult } from "@ttest/events";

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
  readonly updateSnapshots: boolean;
  /** A missing snapshot fails instead of being written. */
  readonly isCi: boolean;
  readonly isSharded: boolean;
  /** Set in watch mode: the journal says what each file loads, reads and writes. */
  readonly tracksInputs?: boolean;
  /** The journal gets readings of V8's block counters. */
  readonly coverage?: boolean;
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

/** Where a file goes on after its worker died. */
export interface ResumePoint {
  /** The first test to run, counted over all suites of the announced plan. */
  readonly test: number;
  /** The attempts that this test has already used. */
  readonly attempts: number;
}

/** The death assertion that a child process must carry out. */
export interface DeathTarget {
  /** The test's position in the file's written order. */
  readonly test: number;
  /** How many of that test's death assertions come before. */
  readonly assertion: number;
}

/** The one message that a worker receives: a file to run. */
export interface Job {
  readonly settings: WorkerSettings;
  readonly selection: FileSelection;
  readonly mode: "run" | "list";
  readonly isolation: Isolation;
  readonly allowEmpty: boolean;
  readonly iteration: number;
  readonly seed: number | undefined;
  /** A number that grows whenever files may have changed on disk. */
  readonly generation: number;
  readonly resume?: ResumePoint;
  readonly death?: DeathTarget;
}

export type Isolation = "modules" | "process" | "none";

export interface PlannedTest {
  readonly name: string;
  readonly line: number;
  readonly valueParam?: string;
  readonly disabled?: true;
  readonly retries?: number;
}

export interface PlannedSuite {
  readonly name: string;
  readonly typeParam?: string;
  readonly tests: readonly PlannedTest[];
}

/** A file runs as a series of steps. Each attempt at a test is one. */
export type StepKind =
  "load" | "environment setUp" | "setUpSuite" | "test" | "tearDownSuite" | "environment tearDown" | "clean-up";

/** Code from a file that the worker has already finished. */
export interface EarlierOwner {
  readonly file: string;
  readonly line: number;
  /** A test's full name, or words for a hook. */
  readonly label: string;
}

/** A step of the present job, by the order in which the steps began, or something older. */
export type Owner = number | EarlierOwner;

/** A `Tree`, like `remove`, takes in all below the path. `writeTemporary` has the prefix given to `mkdtemp`. */
export type AccessKind = "read" | "list" | "readTree" | "write" | "writeTree" | "writeTemporary" | "remove";

/** A use of the disk, which may have failed. */
export interface FileAccess {
  readonly kind: AccessKind;
  /** Absolute. */
  readonly path: string;
}

/** The project files that a job loaded or failed to load, absolute. */
export interface ModuleReport {
  readonly files: readonly string[];
  /** One of them has an import that is computed or leads nowhere. */
  readonly mayImportMore: boolean;
}

/** How often the parts of one module ran since the reading before. */
export interface ScriptCounts {
  readonly url: string;
  /** Of the compiled script, which the offsets count in. */
  readonly length: number;
  readonly functions: readonly Profiler.FunctionCoverage[];
}

/** What a worker writes to its journal, one JSON line each. */
export type JournalEntry =
  /** `index` is the test's or the suite's position in the plan. A `timeout` of 0 is none. */
  | { type: "begin"; kind: StepKind; index: number; timeout: number; at: number }
  /** The step's time limit starts again. */
  | { type: "renew"; timeout: number }
  | { type: "end"; duration: number }
  | { type: "plan"; suites: readonly PlannedSuite[] }
  | { type: "part"; owner: Owner; part: TestPartResult }
  | { type: "output"; step: number; text: string }
  | { type: "warning"; step: number; text: string }
  | { type: "property"; step: number; key: string; value: string }
  /** A folder to remove, should the worker die. */
  | { type: "tempDir"; path: string }
  /** A callback of something that has ended is running; without `owner`, it has returned. */
  | { type: "intrusion"; owner?: Owner }
  | { type: "death"; state: "reached" | "returned" | "threw"; error?: string }
  | { type: "access"; access: FileAccess }
  | { type: "modules"; report: ModuleReport }
  | { type: "coverage"; scripts: readonly ScriptCounts[] }
  | { type: "done"; retire: boolean };

/** Jobs arrive on this socket, and a byte goes back on it when the journal holds a job's last entry. */
export const CONTROL_FD = 3;

/**
 * A file, so that writing to it wakes nobody and outlives a crash. The host reads it when a job is done, when the
 * worker dies, and a few times a second in between.
 */
export const JOURNAL_FD = 4;

/** Asks a worker to tear down and stop. Ignored by default and used by almost nothing, so tests keep the usual signals. */
export const INTERRUPT_SIGNAL = "SIGURG";
