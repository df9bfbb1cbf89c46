import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { captureCallSite, currentHost, placeOf, reportFailure, TestAbort } from "@ttest/assert";
import type { TestInfo } from "@ttest/events";
import type { RunScope, ScopeLevel } from "../run-scope.ts";
import { tempRoot } from "../temp-root.ts";

export interface CurrentTest extends TestInfo {
  /** Aborted when the test times out or the run is interrupted. */
  readonly signal: AbortSignal;
}

/**
 * The test that the calling code belongs to.
 *
 * @example
 * await fetch(url, { signal: currentTest().signal });
 */
export function currentTest(): CurrentTest {
  const scope = runScope("currentTest");
  if (!scope.test) throw new Error("currentTest() was called outside a test, its setUp and its tearDown.");
  return {
    ...scope.test,
    get signal() {
      return scope.signal;
    },
  };
}

/**
 * Ends the test as skipped. From `setUpSuite` or an environment, skips all the tests that it sets up.
 *
 * @example
 * if (process.platform !== "linux") skip("needs inotify");
 */
export function skip(reason = ""): never {
  const { file, line, column } = placeOf(captureCallSite()) ?? {};
  runScope("skip").report({ kind: "skip", message: String(reason), file, line, column });
  throw new TestAbort(`Skipped. ${reason}`);
}

const COUNTERS = ["name", "tests", "failures", "disabled", "errors", "time", "timestamp"];
const RESERVED_KEYS: Record<ScopeLevel, readonly string[]> = {
  test: [
    ...["name", "classname", "status", "result", "time", "timestamp"],
    ...["file", "line", "type_param", "value_param", "failures", "skipped"],
  ],
  suite: [...COUNTERS, "skipped", "testsuite"],
  run: [...COUNTERS, "random_seed", "testsuites", "ttest"],
};

/**
 * Adds a key to the reports: of the test, of the suite from its hooks, and of the run from anywhere else.
 *
 * @example
 * recordProperty("rows", table.length);
 */
export function recordProperty(key: string, value: string | number | boolean | bigint): void {
  const scope = runScope("recordProperty");
  const reserved = RESERVED_KEYS[scope.level];
  if (typeof key !== "string" || key === "") reportFailure("recordProperty needs a non-empty string as its key.");
  else if (reserved.includes(key)) {
    reportFailure(`recordProperty cannot use the key "${key}". These are reserved in reports: ${reserved.join(", ")}.`);
  } else scope.recordProperty(key, String(value));
}

/**
 * Whether the test has failed so far.
 *
 * @example
 * if (hasFailure()) console.log(server.log);
 */
export function hasFailure(): boolean {
  return runScope("hasFailure").hasFailure;
}

/**
 * Whether an `assert`, a throw or a timeout has failed the test so far.
 *
 * @example
 * if (!hasFatalFailure()) await database.commit();
 */
export function hasFatalFailure(): boolean {
  return runScope("hasFatalFailure").hasFatalFailure;
}

/**
 * Whether an `expect` or a wrong mock call has failed the test so far.
 *
 * @example
 * if (hasNonfatalFailure()) return;
 */
export function hasNonfatalFailure(): boolean {
  return runScope("hasNonfatalFailure").hasNonfatalFailure;
}

/**
 * Runs `cleanup` after `tearDown`, last in, first out. From `setUpSuite` it waits for the suite's end.
 *
 * @example
 * const server = await listen();
 * defer(() => server.close());
 */
export function defer(cleanup: () => unknown): void {
  if (typeof cleanup !== "function") throw new TypeError("defer takes a function: defer(() => server.close()).");
  runScope("defer").defer(cleanup);
}

/**
 * Makes a new, empty folder that is removed when the test (or the suite, or the file) ends.
 *
 * @example
 * writeFileSync(join(tempDir(), "settings.json"), "{}");
 */
export function tempDir(): string {
  const scope = runScope("tempDir");
  const path = realpathSync(mkdtempSync(join(tempRoot(), "ttest-")));
  scope.noteTempDir(path);
  scope.onEnd(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

function runScope(caller: string): RunScope {
  const scope = currentHost()?.currentScope();
  if (scope && "recordProperty" in scope) return scope as RunScope;
  throw new Error(`${caller}() works only in a test, hook or environment that ttest is running.`);
}
