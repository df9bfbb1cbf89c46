import { nextTurn, now } from "../bounded-wait.ts";
import { coverageMeter } from "./coverage-meter.ts";
import type { Suite, TestCase } from "./test-cases.ts";
import { infoOf, runAttempt } from "./test-run.ts";
import { type FileState, WorkerScope } from "./worker-scope.ts";

/** How long a series of synchronous tests may keep the event loop, and so an interruption, waiting. */
const LONGEST_TURN = 100;

/** Runs a file's suites from where the job resumes, and gives the last attempt at each test. */
export async function runSuites(
  file: FileState,
  suites: readonly Suite[],
  skipReason: string | undefined,
): Promise<WorkerScope[]> {
  const finished: WorkerScope[] = [];
  let firstIndex = 0;
  for (const [position, suite] of suites.entries()) {
    await runSuite(file, suite, position, firstIndex, skipReason, finished);
    firstIndex += suite.tests.length;
  }
  return finished;
}

async function runSuite(
  file: FileState,
  suite: Suite,
  position: number,
  firstIndex: number,
  outerSkipReason: string | undefined,
  finished: WorkerScope[],
): Promise<void> {
  const resume = file.job.resume ?? { test: 0, attempts: 0 };
  const alreadyRun = Math.max(0, resume.test - firstIndex);
  const tests = suite.tests.slice(alreadyRun);
  if (tests.every((test) => test.disabled)) return;

  const scope = new WorkerScope(file, "suite", `the hooks of ${suite.name}`);
  const fixture = (outerSkipReason ?? file.stopReason) === undefined ? suite.fixture : undefined;
  scope.begin("setUpSuite", position, fixture?.suiteTimeout);
  if (file.listeners) await file.listeners.suiteStart(suite);
  if (fixture) await scope.call("setUpSuite", () => fixture.setUpSuite());
  if (scope.needsCleanUp) await scope.settleUnawaited();
  scope.end();
  const skipReason =
    outerSkipReason ?? (scope.hasFailure ? "Not run, since setUpSuite failed." : scope.skipped?.message);
  stopIfAsked(file, scope);

  let turnStarted = now();
  for (const [offset, test] of tests.entries()) {
    const index = firstIndex + alreadyRun + offset;
    if (test.disabled) {
      file.listeners?.testDisabled(infoOf(file, suite, test));
      continue;
    }
    let retriesLeft = retriesOf(file, test) - (index === resume.test ? resume.attempts : 0);
    let attempt: WorkerScope;
    do attempt = await runAttempt(file, suite, test, index, skipReason ?? file.stopReason);
    while (attempt.hasFailure && retriesLeft-- > 0 && file.stopReason === undefined);
    finished.push(attempt);
    stopIfAsked(file, attempt);
    if (now() - turnStarted > LONGEST_TURN) {
      await nextTurn();
      turnStarted = now();
    }
  }

  coverageMeter?.saveIfDue();
  scope.begin("tearDownSuite", position, fixture?.suiteTimeout);
  if (fixture) await scope.call("tearDownSuite", () => fixture.tearDownSuite());
  if (scope.needsCleanUp) await scope.cleanUp();
  if (file.listeners) await file.listeners.suiteEnd(scope);
  scope.isOpen = false;
  scope.end();
  stopIfAsked(file, scope);
}

export function retriesOf({ job }: FileState, test: TestCase): number {
  return job.death ? 0 : (test.declaration.options.retries ?? job.settings.retries);
}

function stopIfAsked(file: FileState, scope: WorkerScope): void {
  if (scope.hasFailure && file.job.settings.failFast) file.stopReason ??= "Not run, since an earlier test failed.";
}
