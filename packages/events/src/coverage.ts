/** Where something starts and ends in a source file. Lines count from 1 and columns from 0. */
export type Span = readonly [line: number, column: number, endLine: number, endColumn: number];

/** A piece of source, and how often it ran. */
export type Counted = readonly [...Span, count: number];

export interface FunctionCoverage {
  readonly name: string;
  readonly head: Span;
  readonly body: Counted;
}

export interface BranchCoverage {
  /** `if`, `switch`, `cond-expr` or `binary-expr`. */
  readonly type: string;
  readonly span: Span;
  /** An `else` that is not written has a span of zeros. */
  readonly ways: readonly Counted[];
}

export interface FileCoverage {
  /** Relative to the working directory, with forward slashes. */
  readonly file: string;
  /** Stands for the text that was measured, whatever its line ends. */
  readonly digest: string;
  readonly statements: readonly Counted[];
  readonly functions: readonly FunctionCoverage[];
  readonly branches: readonly BranchCoverage[];
}

/** The least percentages that the measured files, taken together, must reach. */
export interface CoverageThresholds {
  readonly statements?: number;
  readonly branches?: number;
  readonly functions?: number;
  readonly lines?: number;
}

/** What a run under `--coverage` measured. */
export interface Coverage {
  readonly files: readonly FileCoverage[];
  readonly thresholds: CoverageThresholds;
  /** Source files that could not be measured, each with the reason. */
  readonly warnings: readonly string[];
  /** The table and what goes with it, for the console. It is not kept in reports. */
  readonly summary?: string;
}
