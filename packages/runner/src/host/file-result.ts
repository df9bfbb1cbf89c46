import { type Attempt, type FileResult, isFailure, type SuiteResult, statusOf, type TestResult } from "@ttest/events";
import type { PlannedSuite, PlannedTest, StepKind } from "../messages.ts";
import type { FileRecord, Step } from "./file-record.ts";
import { syntheticCase, syntheticSuite } from "./synthetic-case.ts";

/** Builds a file's result. `notRunReason` is given to the planned tests that never began. */
export function buildFileResult(record: FileRecord, duration: number, notRunReason: string): FileResult {
  const { file } = record;
  const steps = new StepIndex(record.steps);
  let position = 0;
  const suites = (record.plan ?? []).map((suite, index) => {
    const tests = suite.tests.map((test) => testResult(file, suite, test, steps.of("test", position++), notRunReason));
    return suiteResult(file, suite, tests, steps.of("setUpSuite", index), steps.of("tearDownSuite", index));
  });
  const phasesOf = (...kinds: StepKind[]): Phase[] => kinds.map((kind) => phase(file, file, kind, steps.of(kind, 0)));
  const before = phasesOf("load", "environment setUp");
  const after = phasesOf("environment tearDown", "clean-up");
  const [firstFailure, ...otherFailures] = [...before, ...after].flatMap((each) => each.failures);
  if (firstFailure) {
    const place = before.some((each) => each.failures.length > 0) ? 0 : suites.length;
    suites.splice(place, 0, syntheticSuite([firstFailure, ...otherFailures]));
  }
  return {
    file,
    duration,
    suites,
    outputBefore: before.map((each) => each.output).join(""),
    outputAfter: after.map((each) => each.output).join(""),
    warnings: [...new Set(record.steps.flatMap((step) => (step.kind === "test" ? [] : step.warnings)))],
  };
}

/** What the file recorded outside its suites, which belongs to the run. */
export function runPropertiesOf(record: FileRecord): [string, string][] {
  return record.steps.flatMap((step) => (step.kind === "test" || step.kind.endsWith("Suite") ? [] : step.properties));
}

class StepIndex {
  readonly #steps = new Map<StepKind, Step[][]>();

  constructor(steps: readonly Step[]) {
    for (const step of steps) {
      const byIndex = this.#steps.get(step.kind) ?? [];
      this.#steps.set(step.kind, byIndex);
      const same = byIndex[step.index];
      if (same) same.push(step);
      else byIndex[step.index] = [step];
    }
  }

  /** Several, when a test was retried or a new worker resumed the file. */
  of(kind: StepKind, index: number): readonly Step[] {
    return this.#steps.get(kind)?.[index] ?? [];
  }
}

function testResult(
  file: string,
  suite: PlannedSuite,
  test: PlannedTest,
  steps: readonly Step[],
  notRunReason: string,
): TestResult {
  // A retry that was skipped does not make up for the failure before it.
  const attempts = steps.length > 1 ? steps.filter((step) => statusOf(step.parts) !== "skipped") : steps;
  const last = attempts.at(-1);
  const parts = last?.parts ?? (test.disabled ? [] : [{ kind: "skip" as const, message: notRunReason }]);
  return {
    suite: suite.name,
    name: test.name,
    fullName: `${suite.name}.${test.name}`,
    file,
    line: test.line,
    valueParam: test.valueParam,
    typeParam: suite.typeParam,
    status: test.disabled ? "disabled" : statusOf(parts),
    startedAt: last?.startedAt ?? Date.now(),
    duration: last?.duration ?? 0,
    parts,
    output: last?.output ?? "",
    properties: last?.properties.length ? Object.fromEntries(last.properties) : {},
    warnings: last?.warnings ?? [],
    earlierAttempts: attempts.length > 1 ? attempts.slice(0, -1).map(attemptOf) : [],
  };
}

function suiteResult(
  file: string,
  { name, typeParam }: PlannedSuite,
  ownTests: readonly TestResult[],
  setUps: readonly Step[],
  tearDowns: readonly Step[],
): SuiteResult {
  const before = phase(file, name, "setUpSuite", setUps);
  const after = phase(file, name, "tearDownSuite", tearDowns);
  const tests = [...before.failures, ...ownTests, ...after.failures];
  const hooks = [...setUps, ...tearDowns];
  const duration = [...hooks, ...ownTests].reduce((sum, each) => sum + (each.duration ?? 0), 0);
  return {
    name,
    file,
    typeParam,
    testCount: tests.filter((test) => test.status !== "disabled").length,
    startedAt: setUps[0]?.startedAt ?? Date.now(),
    duration: Math.round(duration * 1000) / 1000,
    tests,
    properties: Object.fromEntries(hooks.flatMap((step) => step.properties)),
    outputBefore: before.output,
    outputAfter: after.output,
  };
}

/** A hook's steps. If they failed, their output goes with the case that stands for them. */
interface Phase {
  readonly failures: readonly TestResult[];
  readonly output: string;
}

function phase(file: string, suite: string, kind: StepKind, steps: readonly Step[]): Phase {
  const output = steps.map((step) => step.output).join("");
  const failed = steps.find((step) => step.parts.some(isFailure));
  if (!failed) return { failures: [], output };
  const parts = steps.flatMap((step) => step.parts.filter(isFailure));
  return { failures: [syntheticCase(file, suite, kind, { ...attemptOf(failed), parts, output })], output: "" };
}

function attemptOf({ startedAt, duration = 0, parts, output }: Step): Attempt {
  return { startedAt, duration, parts, output };
}
