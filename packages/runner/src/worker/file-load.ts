import { resolve } from "node:path";
import type { Loader, Registry } from "@ttest/loader";
import { Registration, setRegistration } from "../api/registration.ts";
import { lineFinder } from "./caller-line.ts";
import { selectSuites } from "./selection.ts";
import { DeclarationError, expandSuites, type Suite } from "./test-cases.ts";
import type { WorkerScope } from "./worker-scope.ts";

export interface LoadedFile {
  readonly registration: Registration;
  /** All that the file declares. */
  readonly declared: readonly Suite[];
  /** What the job asks for, in the order to run. */
  readonly selected: readonly Suite[];
}

/** A short --timeout is meant for tests; importing a large package may well take longer. */
const SHORTEST_LOAD_LIMIT = 5000;

/** Evaluates the set-up files and the test file, as the step `load` of `scope`. Undefined: that failed. */
export async function loadFile(
  scope: WorkerScope,
  loader: Loader,
  registry: Registry,
): Promise<LoadedFile | undefined> {
  const { job } = scope.file;
  const { root, setupFiles, timeout } = job.settings;
  const testFile = resolve(root, job.selection.file);
  const registration = new Registration(lineFinder(loader, testFile));
  scope.begin("load", 0, timeout && Math.max(timeout, SHORTEST_LOAD_LIMIT));
  setRegistration(registration);
  await scope.call("the file's loading", async () => {
    for (const file of [...setupFiles, testFile]) {
      if (job.isolation === "none") registry.forget(file);
      await registry.import(file);
    }
  });
  setRegistration(undefined);
  if (scope.skipped) scope.fail("skip() cannot end a file's loading. Call it in a test, a hook or an environment.");
  if (scope.hasFatalFailure || scope.file.stopReason !== undefined) return undefined;

  try {
    const declared = expandSuites(registration);
    if (declared.length > 0) return { registration, declared, selected: selectSuites(declared, job) };
    if (!job.allowEmpty) scope.fail(NO_TESTS);
  } catch (error) {
    if (!(error instanceof DeclarationError)) scope.failWith(error, "The file's tests cannot be planned:");
    else scope.report({ kind: "fatal", message: error.message, file: job.selection.file, line: error.line });
  }
  return undefined;
}

const NO_TESTS =
  'This file declares no tests. Add one with test("Suite", "Name", body) from "@ttest/core", exclude the file, or pass --allow-empty.';
