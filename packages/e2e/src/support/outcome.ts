import assert from "node:assert/strict";
import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { type Finished, Project } from "./project.ts";

const NAMES =
  "addEnvironment, addListener, allowUninstantiated, assert, bool, combine, currentTest, defer, exitedWithCode, expect, Fixture, hasFailure, hasFatalFailure, hasNonfatalFailure, instantiate, instantiateTyped, killedBySignal, ParamFixture, range, recordProperty, skip, tempDir, test, TypedFixture";

/** A test file with the usual imports and `sleep` on its first line, so that `body`'s lines keep their numbers. */
export function testFile(body: string): string {
  return `import { ${NAMES} } from "@ttest/core"; import { setTimeout as sleep } from "node:timers/promises"; ${body}`;
}

export interface Outcome extends Finished {
  /** By full name, in the report's order. */
  statuses: Record<string, string>;
  /** All that the JSON report says of a test's failures. */
  failure(fullName: string): string;
  /** The lines that start with `@`, without it: what the tests printed to show their order. */
  marks: string[];
}

export function readOutcome(project: Project, finished: Finished): Outcome {
  assert.ok(existsSync(project.path("report.json")), `no report was written:\n${finished.stdout}${finished.stderr}`);
  const statuses = {};
  const failures = {};
  for (const suite of JSON.parse(project.read("report.json")).testsuites) {
    for (const test of suite.testsuite) {
      const name = `${suite.name}.${test.name}`;
      assert.equal(statuses[name], undefined, `${name} is reported twice`);
      const unfailed = { SUPPRESSED: "disabled", SKIPPED: "skipped", COMPLETED: "passed" }[test.result];
      statuses[name] = test.failures?.length ? "failed" : unfailed;
      failures[name] = (test.failures ?? []).map(({ failure }) => failure).join("\n");
    }
  }
  const marks = [...finished.stdout.matchAll(/^@(.*)$/gm)].map((match) => match[1]);
  return { ...finished, statuses, failure: (name) => failures[name] ?? `${name} is not in the report`, marks };
}

export async function outcomeIn(project: Project, args: string[] = [], env = {}): Promise<Outcome> {
  return readOutcome(project, await project.run([...args, "--output=json:report.json"], { env }));
}

/** Runs one test file, `a.test.ts`. */
export function outcomeOf(body: string, args: string[] = []): Promise<Outcome> {
  return outcomeIn(new Project({ "a.test.ts": testFile(body) }), args);
}

export async function until(condition: () => boolean, what: string): Promise<void> {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 3000, `gave up waiting for ${what}`);
    await sleep(20);
  }
}

/** Passes once no process has the project for its working directory. Only Linux can tell. */
export function noProcessLeft(project: Project): Promise<void> {
  const isInProject = (pid: string) => {
    try {
      return readlinkSync(`/proc/${pid}/cwd`) === project.dir;
    } catch {
      return false;
    }
  };
  return until(() => !existsSync("/proc") || !readdirSync("/proc").some(isInProject), "the run's processes to end");
}
