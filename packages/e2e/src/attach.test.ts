import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CHECKOUT, Project } from "./support/project.ts";

/** A project with a copy of the built package installed, beside the other runners. */
function installed(files: Record<string, string>): Project {
  const project = new Project({ "package.json": '{ "type": "module" }', ...files });
  for (const name of ["package.json", "dist"]) {
    cpSync(join(CHECKOUT, name), project.path(`node_modules/@ttest/core/${name}`), { recursive: true });
  }
  for (const name of ["diff", "tsx", "vitest"]) {
    project.link(`node_modules/${name}`, join(CHECKOUT, "node_modules", name));
  }
  return project;
}

const suite = (runner: string) => `import { afterEach, test } from "${runner}";
import { addPrinter, assert, attach, expect, expectCall, mock, printToString, spy } from "@ttest/core/assert";
interface Turtle {
  forward(steps: number): void;
}
attach({ afterEach });
addPrinter(Date, () => "a date");
const { random } = Math;
test("nonfatal", () => {
  const total: number = 25;
  expect.eq(total, 30);
  expect.true(false, "went on");
});
test("fatal", () => { expect.true(false, "came first"); assert.true(false, "ended it"); expect.true(false, "unreached"); });
test("caught", () => { try { assert.true(false); } catch {} });
test("unawaited", () => { assert.rejects(new Promise((resolve) => setTimeout(resolve, 20))); });
test("unmet", () => { expectCall(mock<Turtle>().forward, 5); spy(Math, "random"); });
test("clean", () => {
  const turtle = mock<Turtle>();
  expectCall(turtle.forward, 5);
  turtle.forward(5);
  expect.same(Math.random, random);
  expect.eq(printToString(new Date()), "a date");
});
`;

/** Checks each test's failure text, which is undefined for a test that passed. */
function checkOutcomes(failures: Record<string, string | undefined>): void {
  assert.deepEqual(Object.keys(failures), ["nonfatal", "fatal", "caught", "unawaited", "unmet", "clean"]);
  assert.match(
    failures.nonfatal ?? "",
    /\.test\.ts:11: Failure\s+Value of: total\s+Expected: 30\s+Actual: 25.*went on/s,
  );
  assert.match(failures.fatal ?? "", /came first.*ended it/s);
  assert.doesNotMatch(failures.fatal ?? "", /unreached/);
  assert.match(failures.caught ?? "", /\.test\.ts:15: Failure/);
  assert.match(failures.unawaited ?? "", /\.test\.ts:16: Failure/);
  assert.match(failures.unmet ?? "", /\.test\.ts:17: Failure.*forward/s);
  assert.equal(failures.clean, undefined);
}

test("failures and unmet expectations fail node:test's tests", async () => {
  const project = installed({ "a.test.ts": suite("node:test") });
  const { code, stdout } = await project.exec(process.execPath, ["--import=tsx", "--test-reporter=tap", "a.test.ts"]);
  const results = [...stdout.matchAll(/^(not )?ok \d+ - (\w+)\n(.*?)^ {2}\.\.\.$/gms)];
  checkOutcomes(Object.fromEntries(results.map(([, failed, name, text]) => [name, failed && text])));
  assert.equal(code, 1);
});

for (const flags of [[], ["--no-isolate", "--maxWorkers=1"]]) {
  test(`failures and unmet expectations fail the tests of ${["vitest", ...flags].join(" ")}`, async () => {
    const project = installed({ "a.test.ts": suite("vitest"), "b.test.ts": suite("vitest") });
    const args = [join(CHECKOUT, "node_modules/vitest/vitest.mjs"), "run", "--reporter=json", ...flags];
    const { code, stdout, stderr } = await project.exec(process.execPath, args);
    const files: { assertionResults: { title: string; failureMessages: string[] }[] }[] =
      JSON.parse(stdout).testResults;
    assert.equal(files.length, 2);
    for (const { assertionResults } of files) {
      checkOutcomes(Object.fromEntries(assertionResults.map((result) => [result.title, result.failureMessages[0]])));
    }
    assert.equal(code, 1);
    assert.doesNotMatch(stderr, /Unhandled/);
  });
}

test("a failure after the last test fails the run", async () => {
  const late = (hooks: string) => `import { after, afterEach, test } from "node:test";
    import { attach, expect } from "@ttest/core/assert";
    after(() => expect.true(false, "too late"));
    attach({ ${hooks} });
    test("passes", () => {});`;
  const project = installed({ "hook.mjs": late("afterEach, afterAll: after"), "exit.mjs": late("afterEach") });
  for (const file of ["hook.mjs", "exit.mjs"]) {
    const { code, stdout, stderr } = await project.exec(process.execPath, [file]);
    assert.match(stdout + stderr, /too late/);
    assert.equal(code, 1, file);
  }
});

test("unattached, a failure throws at once, awaited or not", async () => {
  const project = installed({
    "sync.cjs": 'const { expect } = require("@ttest/core/assert");\nexpect.eq(1 + 1, 3);\nconsole.log("went on");',
    "async.mjs": 'import { expect } from "@ttest/core/assert";\nexpect.rejects(Promise.resolve());',
  });
  for (const file of ["sync.cjs", "async.mjs"]) {
    const { code, stdout, stderr } = await project.exec(process.execPath, [file]);
    assert.deepEqual([code, stdout], [1, ""]);
    assert.ok(stderr.includes(`${file}:2: Failure\nValue of: `), stderr);
  }
});

test("under ttest, attach changes nothing", async () => {
  const { stdout } = await new Project({
    "a.test.ts": `import { test } from "@ttest/core";
      import { attach, expect } from "@ttest/core/assert";
      attach({ afterEach: () => { throw new Error("hooked"); } });
      test("A", "Fails", () => expect.true(false));
      test("A", "Passes", () => {});`,
  }).run(["run"]);
  assert.match(stdout, /1 passed, 1 failed/);
});
