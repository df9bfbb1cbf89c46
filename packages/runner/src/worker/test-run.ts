import type { TestInfo } from "@ttest/events";
import { construct, type Fixture } from "../api/fixture.ts";
import { checkFixtureFields } from "../api/fixture-checks.ts";
import { nextTurn } from "../bounded-wait.ts";
import { coverageMeter } from "./coverage-meter.ts";
import { beginDeathCount } from "./death/assertion.ts";
import type { Suite, TestCase } from "./test-cases.ts";
import { type FileState, WorkerScope } from "./worker-scope.ts";

export function infoOf(file: FileState, suite: Suite, test: TestCase): TestInfo {
  const { name, fullName, line, valueParam } = test;
  return {
    suite: suite.name,
    name,
    fullName,
    file: file.job.selection.file,
    line,
    valueParam,
    typeParam: suite.typeParam,
  };
}

/** Runs one attempt at a test, or with a `skipReason` only reports it. `index` is its position in the plan. */
export async function runAttempt(
  file: FileState,
  suite: Suite,
  test: TestCase,
  index: number,
  skipReason: string | undefined,
): Promise<WorkerScope> {
  const scope = new WorkerScope(file, "test", test.fullName, infoOf(file, suite, test));
  const { fixture: fixtureClass } = suite;
  const body = test.declaration.body as (subject?: unknown) => unknown;
  coverageMeter?.saveIfDue();
  scope.begin("test", index, test.declaration.options.timeout);
  beginDeathCount(scope, test.ordinal);
  if (file.listeners) await file.listeners.testStart(scope);
  if (skipReason !== undefined) scope.report({ kind: "skip", message: skipReason });

  // Each step is awaited only when it is asynchronous: awaits would be most of the cost of a small test.
  let fixture: Fixture | undefined;
  let pending: Promise<void> | undefined;
  if (fixtureClass && !scope.skipped) {
    scope.call("the fixture's constructor", () => {
      fixture = construct(fixtureClass, test.argument);
      checkFixtureFields(fixture);
    });
  }
  pending = fixture && mayGoOn(scope) ? scope.call("setUp", () => fixture?.setUp()) : undefined;
  if (pending) await pending;
  pending = mayGoOn(scope) ? scope.call("the test's body", () => body(fixture ?? test.argument)) : undefined;
  if (pending) await pending;
  if (fixture && scope.needsCleanUp) await scope.settleUnawaited();
  pending = fixture && scope.call("tearDown", () => fixture?.tearDown());
  if (pending) await pending;
  if (scope.needsCleanUp) await scope.cleanUp();
  if (scope.hasStartedWork) {
    // What it left rejected must be known before a retry is ruled out, and before the next test can end the process.
    await nextTurn();
    if (scope.needsCleanUp) await scope.cleanUp();
  }
  if (scope.onPass && !scope.hasFailure && !scope.skipped) scope.call("a clean-up", scope.onPass);

  if (file.listeners) {
    await file.listeners.testEnd(scope);
    await scope.cleanUp();
  }
  scope.isOpen = false;
  scope.end();
  return scope;
}

function mayGoOn(scope: WorkerScope): boolean {
  return !scope.hasFatalFailure && !scope.skipped;
}
