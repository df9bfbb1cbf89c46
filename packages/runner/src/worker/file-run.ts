import type { Loader, Registry } from "@ttest/loader";
import type { Environment } from "../api/environment.ts";
import type { Job, PlannedSuite } from "../messages.ts";
import type { FileSummary } from "../snapshots/context.ts";
import { hasSnapshots, ledgerOf } from "../snapshots/file-ledger.ts";
import { write } from "./channel.ts";
import { FileListeners } from "./file-listeners.ts";
import { type LoadedFile, loadFile } from "./file-load.ts";
import { drainLeftovers } from "./leftovers.ts";
import { forgetResources, killDetachedChildren } from "./open-handles.ts";
import type { ProcessListener } from "./realm/process-listeners.ts";
import { retriesOf, runSuites } from "./suite-run.ts";
import { type FileState, WorkerScope } from "./worker-scope.ts";

/**
 * Loads a file and runs or lists its tests. Resolves to whether it left something running.
 * `takeExitListeners` gives those that are due when the file ends, as if the process ended with it.
 */
export async function runFile(
  job: Job,
  loader: Loader,
  registry: Registry,
  takeExitListeners: () => ProcessListener[],
): Promise<boolean> {
  const file: FileState = { job, stepsBegun: 0, isOver: false };
  const scope = new WorkerScope(file, "run", "the file's top-level code");
  const loaded = await loadFile(scope, loader, registry);
  if (loaded) write({ type: "plan", suites: planOf(file, loaded) });
  scope.end();

  const toRun = job.mode === "run" ? loaded : undefined;
  const attempts = toRun ? await runProgram(scope, toRun) : [];

  scope.begin("clean-up", 0, undefined);
  if (file.listeners) await file.listeners.programEnd(scope);
  if (toRun && !job.death && hasSnapshots(file)) {
    scope.call("a clean-up", () => ledgerOf(file).finish(scope, summarize(scope, toRun, attempts)));
  }
  if (scope.needsCleanUp) await scope.cleanUp();
  const leaks = await drainLeftovers(scope);
  for (const listener of takeExitListeners()) scope.call("an exit listener", () => void listener.call(process, 0));
  if (leaks) killDetachedChildren();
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

/** Runs the suites inside the file's environments, and gives the last attempt at each test. */
async function runProgram(scope: WorkerScope, { registration, selected }: LoadedFile): Promise<WorkerScope[]> {
  const { file } = scope;
  const { environments, listeners } = registration;
  if (selected.every((suite) => suite.tests.every((test) => test.disabled))) return [];
  if (listeners.length > 0 && !file.job.death) file.listeners = new FileListeners(listeners, file.job);
  // Without these steps, an error of the top-level code is not put on an environment that does not exist.
  if (environments.length === 0 && !file.listeners) return runSuites(file, selected, undefined);

  scope.begin("environment setUp", 0, undefined);
  await file.listeners?.programStart();
  await file.listeners?.environments("onEnvironmentsSetUpStart");
  for (const environment of environments) await callEnvironment(scope, environment, "setUp");
  await file.listeners?.environments("onEnvironmentsSetUpEnd");
  scope.end();

  const attempts = await runSuites(file, selected, scope.environmentSkipReason);

  scope.begin("environment tearDown", 0, undefined);
  await file.listeners?.environments("onEnvironmentsTearDownStart");
  for (const environment of environments.toReversed()) await callEnvironment(scope, environment, "tearDown");
  await file.listeners?.environments("onEnvironmentsTearDownEnd");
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
