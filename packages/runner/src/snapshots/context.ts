import type { Job } from "../messages.ts";
import type { RunScope } from "../run-scope.ts";

/** One run of a test file in a worker. */
export interface RunningFile {
  readonly job: Job;
}

export type ScopeInFile = RunScope & { readonly file: RunningFile };

export interface FileSummary {
  /** Relative to the root. */
  readonly file: string;
  /** The full names of all the tests that the file declares, selected or not. */
  readonly declared: readonly string[];
  /** Those that this process ran to a pass. */
  readonly passed: readonly string[];
  /** Whether this process was given every test of the file, and nothing failed outside them. */
  readonly isWhole: boolean;
}
