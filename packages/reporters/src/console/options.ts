import type { TestInfo } from "@ttest/events";

/** Where a console reporter prints, and how. */
export interface ConsoleOptions {
  write(text: string): void;
  color: boolean;
  /** Leave out whatever passed. */
  brief: boolean;
  printTime: boolean;
  /** The absolute folder that the paths in results are relative to. */
  root: string;
  /** Whether the cursor may be moved to redraw live progress. */
  isTerminal: boolean;
  /** Whether other code prints while files run, so that a line that is held back would lose its place. */
  sharesOutput: boolean;
  columns(): number;
  /** The shell command that runs just this test. */
  rerunCommand(test: TestInfo): string;
}
