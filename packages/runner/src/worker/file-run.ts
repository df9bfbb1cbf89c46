import type { Loader, Registry } from "@ttest/loader";
import type { Environment } from "../api/environment.ts";
import { BoundedWait, now } from "../bounded-wait.ts";
import type { Job, PlannedSuite } from "../messages.ts";
import type { FileSummary } from "../snapshots/context.ts";
import { hasSnapshots, ledgerOf } from "../snapshots/file-ledger.ts";
import { write } from "./channel.ts";
import { FileListeners } from "./file-listeners.ts";
import { type LoadedFile, loadFile } from "./file-load.ts";
import { describeOpenHandles, forgetResources, graceForOpenHandles, hasOpenHandles } from "./open-handles.ts";
import { retriesOf, runSuites } from "./suite-run.ts";
import { type FileState, WorkerScope } from "./worker-scope.ts";

let fileEndCallbacks: ((summary: FileSummary) => void)[] = [];

/** Calls `callback` once, after the running file's last tear-down. A throw, or a failure that it raises, fails the file. */
export function onFileEnd(callback: (summary: FileSummary) => void): void {
  fileEndCallbacks.push(callback);
}

/** Loads a file and runs or lists its tests. Resolves to whether it left something running. */
export async function runFile(job: Job, loader: Loader, registry: Registry): Promise<boolean> {
  const file: FileState = { job, stepsBegun: 0, isOver: false };
  const scope = new WorkerScope(file, "run", "the file's top-level code");
  fileEndCallbacks = [];
  const loaded = await loadFile(scope, loader, registry);
  if (loaded) write({ type: "plan", suites: planOf(file, loaded) });
  scope.end();

  const runsTests = job.mode === "run" && loaded?.selected.some((suite) => suite.tests.some((test) => !test.disabled));
  const attempts = loaded && runsTests ? await runProgram(scope, loaded) : [];

  scope.begin("clean-up", 0, undefined);
  if (file.listeners) await scope.call("a listener", () => file.listeners?.programEnd(scope));
  if (loaded && job.mode === "run" && !job.death) {
    if (hasSnapshots(file)) onFileEnd((summary) => ledgerOf(file).finish(scope, summary));
    for (const callback of fileEndCallbacks)
      scope.call("a clean-up", () => callback(summarize(scope, loaded, attempts)));
  }
  if (scope.needsCleanUp) await scope.cleanUp();
  const leaks = await drain(scope, job.mode === "run" && file.stopReason === undefined);
  scope.isOpen = false;
  scope.end();
  file.isOver = true;
  forgetResources();
  return leaks;
}

function planOf(file: FileState, { selected }: LoadedFile): PlannedSuite[] {
  return selected.map(({ name, typeParam, tests }) => ({
    name,
    typeParam,
    tests: tests.map((test) => ({
      name: test.name,
      line: test.line,
      valueParam: test.valueParam,
      disabled: test.disabled || undefined,
      retries: retriesOf(file, test) || undefined,
    })),
  }));
}

async function runProgram(scope: WorkerScope, { registration, selected }: LoadedFile): Promise<WorkerScope[]> {
  const { file } = scope;
  const { environments, listeners } = registration;
  if (listeners.length > 0 && !file.job.death) file.listeners = new FileListeners(listeners, file.job);

  scope.begin("environment setUp", 0, undefined);
  file.listeners?.programStart();
  file.listeners?.environments("onEnvironmentsSetUpStart");
  for (const environment of environments) await callEnvironment(scope, environment, "setUp");
  file.listeners?.environments("onEnvironmentsSetUpEnd");
  scope.end();

  const skipReason = scope.hasFatalFailure ? "Not run, since an environment's setUp failed." : scope.skipped?.message;
  const attempts = await runSuites(file, selected, skipReason);

  scope.begin("environment tearDown", 0, undefined);
  file.listeners?.environments("onEnvironmentsTearDownStart");
  for (const environment of environments.toReversed()) await callEnvironment(scope, environment, "tearDown");
  file.listeners?.environments("onEnvironmentsTearDownEnd");
  scope.end();
  return attempts;
}

async function callEnvironment(
  scope: WorkerScope,
  environment: Environment,
  hook: "setUp" | "tearDown",
): Promise<void> {
  scope.allow(environment.timeout);
  await scope.call(`an environment's ${hook}`, () => environment[hook]?.());
  await scope.settleUnawaited();
}

function summarize(scope: WorkerScope, { declared, selected }: LoadedFile, attempts: WorkerScope[]): FileSummary {
  const { selection, resume } = scope.file.job;
  const namesIn = (suites: LoadedFile["declared"]): string[] =>
    suites.flatMap((suite) => suite.tests.map((test) => test.fullName));
  return {
    file: selection.file,
    declared: namesIn(declared),
    passed: attempts.filter((attempt) => !attempt.hasFailure && !attempt.skipped).map((attempt) => attempt.label),
    isWhole: !resume && !selection.part && !scope.hasFailure && namesIn(selected).length === namesIn(declared).length,
  };
}

/** Lets late rejections surface, and gives what the file left running a moment to end. True: something has not. */
async function drain(scope: WorkerScope, isPatient: boolean): Promise<boolean> {
  await new Promise((resolve) => setImmediate(resolve));
  if (!hasOpenHandles()) return false;
  if (!isPatient) return true;
  const grace = graceForOpenHandles();
  const deadline = now() + grace;
  scope.allow(scope.file.job.settings.timeout && scope.file.job.settings.timeout + grace);
  if ((await BoundedWait.forEmptyLoop(deadline)) === "stalled" || !hasOpenHandles()) return false;
  const file = scope.file.job.selection.file;
  scope.warn(`${file} left ${describeOpenHandles()} open. Stop it in tearDown or with defer().`);
  return true;
}
