import { resolve } from "node:path";
import { type FileResult, type RunResult, type TestResult, testsOf } from "@ttest/events";
import { RUNNER_SUITE } from "../host/synthetic-case.ts";
import type { FileSelection } from "../messages.ts";
import { groupBy } from "./group-by.ts";

/** What to run again of one file: these full names, or all of it. */
export type FailedTests = readonly string[] | "all";

/** Failures of the run as a whole that say nothing about its files. */
const BLAMELESS = ["(interrupted)", "(selection)", "(typecheck)"];

/** The tests that failed when they last ran. A failure stays until a run shows that it is gone. */
export class Failures {
  /** `byFile` has absolute paths, since runs from several folders share it. */
  constructor(
    readonly root: string,
    readonly byFile = new Map<string, FailedTests>(),
  ) {}

  has(file: string): boolean {
    return this.byFile.has(resolve(this.root, file));
  }

  /** The failed tests among `files`. */
  select(files: readonly FileSelection[]): FileSelection[] {
    return files.flatMap((selection) => {
      const failed = this.byFile.get(resolve(this.root, selection.file));
      return failed === undefined ? [] : [failed === "all" ? selection : { ...selection, names: failed }];
    });
  }

  /** Takes in the result of running `files`. */
  update(files: readonly FileSelection[], run: RunResult): void {
    const results = new Map(groupBy(run.results, ({ file }) => file).map((own) => [own[0]?.file, own]));
    const runFailed = testsOf(results.get(RUNNER_SUITE) ?? []).some(({ name }) => !BLAMELESS.includes(name));
    const notRun = new Set(run.filesNotRun);
    for (const selection of files) {
      const path = resolve(this.root, selection.file);
      const own = results.get(selection.file);
      if (!own || notRun.has(selection.file)) continue;
      const failed = runFailed ? "all" : afterRun(this.byFile.get(path) ?? [], selection, own, run);
      if (failed.length > 0) this.byFile.set(path, failed);
      else this.byFile.delete(path);
    }
  }
}

function afterRun(
  before: FailedTests,
  { file, names, lines, part }: FileSelection,
  results: readonly FileResult[],
  { filter, interrupted }: RunResult,
): FailedTests {
  const tests = testsOf(results).filter(({ name, synthetic }) => !(synthetic && BLAMELESS.includes(name)));
  const failures = tests.filter(({ status }) => status === "failed");
  if (before.length === 0 && failures.length === 0) return before;
  if (failures.some(({ synthetic, suite }) => synthetic && suite === file)) return "all";

  // After a failure or an interruption, a skipped test may be one that never got its turn.
  const wasCutShort = interrupted || (failures.length > 0 && tests.some(({ status }) => status === "skipped"));
  const isUnfiltered = filter === undefined && !lines && !part;
  if (before === "all" && (!isUnfiltered || names || interrupted)) return "all";

  const statuses = new Map(tests.map(({ fullName, status }) => [fullName, status]));
  const isOpen = (name: string): boolean => {
    const status = statuses.get(name);
    if (status !== undefined) return status === "skipped" && wasCutShort;
    // Asked for and not there: the test has been renamed or removed.
    return interrupted || !isUnfiltered || (names !== undefined && !names.includes(name));
  };
  const brokenSuites = new Set(failures.filter(({ synthetic }) => synthetic).map(({ suite }) => suite));
  const needsRerun = ({ status, suite, synthetic }: TestResult) =>
    !synthetic && status !== "disabled" && (status === "failed" || brokenSuites.has(suite));
  const earlier = before === "all" ? [...statuses.keys()] : before;
  return [...new Set([...earlier.filter(isOpen), ...tests.filter(needsRerun).map(({ fullName }) => fullName)])].sort();
}
