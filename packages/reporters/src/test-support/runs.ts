import {
  countTests,
  EventBus,
  type FileResult,
  type Listener,
  type RunResult,
  replayFile,
  type SuiteResult,
  type TestResult,
  testsOf,
} from "@ttest/events";
import type { ConsoleOptions } from "../console/options.ts";

const startedAt = Date.UTC(2025, 0, 2, 3, 4, 5, 6);

export function aTest(suite: string, name: string, fields: Partial<TestResult> = {}): TestResult {
  const nothing = { parts: [], output: "", properties: {}, warnings: [], earlierAttempts: [] };
  const info = { suite, name, fullName: `${suite}.${name}`, file: "a.test.ts", line: 1 };
  return { ...info, status: "passed", startedAt, duration: 2, ...nothing, ...fields };
}

/** Each test gets a suite of its own, unless it follows one of the same suite. */
export function aFile(file: string, tests: readonly TestResult[], suiteFields: Partial<SuiteResult> = {}): FileResult {
  const groups: TestResult[][] = [];
  for (const test of tests) {
    if (groups.at(-1)?.[0]?.suite !== test.suite) groups.push([]);
    groups.at(-1)?.push({ ...test, file });
  }
  const silent = { outputBefore: "", outputAfter: "" };
  const suites = groups.map((group) => ({
    name: group[0]?.suite as string,
    file,
    testCount: group.filter((test) => test.status !== "disabled").length,
    tests: group,
    ...{ startedAt, duration: 3, properties: {}, ...silent, ...suiteFields },
  }));
  return { file, duration: 4, suites, warnings: [], ...silent };
}

export function aRun(results: readonly FileResult[], fields: Partial<RunResult> = {}): RunResult {
  const outcome = { startedAt, duration: 5, results, counts: countTests(testsOf(results)), properties: {} };
  const ending = { iterations: 1, failureRates: [], filesNotRun: [], interrupted: false, notes: [] };
  return { files: results.map(({ file }) => file), repeat: 1, ...outcome, ...ending, ...fields };
}

/** Sends a run's events as the host does. */
export function play(run: RunResult, listener: Listener): Promise<void> {
  const bus = new EventBus([listener], (error) => {
    throw error;
  });
  const iteration = { ...run, iteration: 0 };
  bus.emit("onProgramStart", run);
  bus.emit("onIterationStart", iteration);
  for (const file of run.results) replayFile(bus, file);
  bus.emit("onIterationEnd", iteration);
  bus.emit("onProgramEnd", run);
  return bus.settled();
}

export function consoleOptions(writes: string[], overrides: Partial<ConsoleOptions> = {}): ConsoleOptions {
  return {
    write: (text) => writes.push(text),
    color: false,
    brief: false,
    printTime: false,
    root: "/nowhere",
    isTerminal: false,
    sharesOutput: false,
    columns: () => 80,
    rerunCommand: (test) => `ttest run ${test.file}:${test.line}`,
    ...overrides,
  };
}

export async function printed(
  reporter: (options: ConsoleOptions) => Listener,
  run: RunResult,
  overrides: Partial<ConsoleOptions> = {},
): Promise<string> {
  const writes: string[] = [];
  await play(run, reporter(consoleOptions(writes, overrides)));
  return writes.join("");
}
