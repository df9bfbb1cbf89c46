import type {
  FileInfo,
  FileResult,
  IterationInfo,
  IterationResult,
  Progress,
  RunInfo,
  RunResult,
  SuiteInfo,
  SuiteResult,
  TestInfo,
  TestPartResult,
  TestResult,
} from "./results.ts";

/** Each event's name, and the plain data that it carries. */
export interface Events {
  onProgramStart: RunInfo;
  onIterationStart: IterationInfo;
  onEnvironmentsSetUpStart: IterationInfo;
  onEnvironmentsSetUpEnd: IterationInfo;
  onFileStart: FileInfo;
  onSuiteStart: SuiteInfo;
  onTestStart: TestInfo;
  onTestDisabled: TestInfo;
  onTestPartResult: TestPartResult;
  /** What a test, a hook or a loading file printed, at its place among the other events. */
  onOutput: { readonly text: string };
  onTestEnd: TestResult;
  onSuiteEnd: SuiteResult;
  onFileEnd: FileResult;
  onEnvironmentsTearDownStart: IterationInfo;
  onEnvironmentsTearDownEnd: IterationInfo;
  onIterationEnd: IterationResult;
  onProgramEnd: RunResult;
  /** Several times a second while workers run, and never inside a file's events. */
  onProgress: Progress;
}

export type EventName = keyof Events;

/**
 * Any of the events, as methods. A promise that one returns is awaited before the run ends.
 *
 * @example
 * const listener: Listener = { onTestEnd: (test) => console.log(test.fullName, test.status) };
 */
export type Listener = { [Name in EventName]?: (event: Events[Name]) => unknown };

export const EVENT_NAMES: readonly EventName[] = [
  "onProgramStart",
  "onIterationStart",
  "onEnvironmentsSetUpStart",
  "onEnvironmentsSetUpEnd",
  "onFileStart",
  "onSuiteStart",
  "onTestStart",
  "onTestDisabled",
  "onTestPartResult",
  "onOutput",
  "onTestEnd",
  "onSuiteEnd",
  "onFileEnd",
  "onEnvironmentsTearDownStart",
  "onEnvironmentsTearDownEnd",
  "onIterationEnd",
  "onProgramEnd",
  "onProgress",
];
