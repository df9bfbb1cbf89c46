import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { outcomeIn, outcomeOf, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

test("hooks, bodies and clean-ups run in order, with a new fixture for each test", async () => {
  const run = await outcomeOf(`
    class Base extends Fixture {
      items = [];
      static async setUpSuite() { console.log("@suite up " + this.name); defer(() => console.log("@suite defer")); }
      static tearDownSuite() { console.log("@suite down"); }
      async setUp() { await sleep(1); this.items.push(1); }
      tearDown() { console.log("@down"); }
    }
    class Derived extends Base { static suiteName = "Named"; }
    test(Derived, "A", async ({ items }) => {
      defer(() => console.log("@first"));
      defer(async () => { await sleep(1); console.log("@second"); });
      items.push(2);
    });
    test("Other", "B", () => console.log("@other"));
    test(Derived, "C", ({ items }) => expect.eq(items, [1]));`);
  assert.deepEqual(run.statuses, { "Named.A": "passed", "Named.C": "passed", "Other.B": "passed" });
  const hooks = ["suite up Derived", "down", "second", "first", "down", "suite down", "suite defer", "other"];
  assert.deepEqual(run.marks, hooks);
  assert.equal(run.code, 0);
  assert.match(run.stdout, /\n3 passed, 0 failed, 0 skipped\n$/);
});

test("a fatal failure or a skip in setUp keeps the body from running, but not tearDown", async () => {
  const run = await outcomeOf(`
    for (const [suiteName, setUp] of Object.entries({
      Fatal: () => assert.eq(1, 2), Nonfatal: () => expect.eq(1, 2), Throws: () => { throw 7; }, Skips: () => skip("no"),
    })) {
      class F extends Fixture {
        static suiteName = suiteName;
        setUp() { setUp(); }
        tearDown() { console.log("@" + [suiteName, hasFailure(), hasFatalFailure(), hasNonfatalFailure()]); }
      }
      test(F, "T", () => console.log("@body " + suiteName));
    }`);
  assert.deepEqual(Object.values(run.statuses), ["failed", "failed", "failed", "skipped"]);
  assert.deepEqual(run.marks, [
    "Fatal,true,true,false",
    "body Nonfatal",
    "Nonfatal,true,false,true",
    "Throws,true,true,false",
    "Skips,false,false,false",
  ]);
});

test("setUpSuite and an environment can skip their tests, and a failure is never hidden by a skip", async () => {
  const project = new Project({
    "a.test.ts": testFile(`
      class S extends Fixture { static setUpSuite() { skip("no database"); } }
      test(S, "A", () => expect.true(false));
      test("T", "FailsThenSkips", () => { expect.eq(1, 2); skip(); });`),
    "b.test.ts": testFile(
      `addEnvironment({ setUp: () => skip("offline") }); test("E", "A", () => expect.true(false));`,
    ),
  });
  const run = await outcomeIn(project);
  assert.deepEqual(run.statuses, { "S.A": "skipped", "T.FailsThenSkips": "failed", "E.A": "skipped" });
  assert.match(run.stdout, /no database[\s\S]*offline/);
});

test("disabled tests run only when asked for", async () => {
  const body = `
    test("A", "DISABLED_x", () => {}); test("DISABLED_B", "y", () => {});
    test("C", "z", { disabled: true }, () => {}); test("C", "on", () => {});`;
  const plain = await outcomeOf(body);
  assert.deepEqual(Object.values(plain.statuses), ["disabled", "disabled", "disabled", "passed"]);
  assert.match(plain.stdout, /YOU HAVE 3 DISABLED TESTS/);
  assert.match((await outcomeOf(body, ["--also-run-disabled-tests"])).stdout, /4 passed, 0 failed/);
});

test("currentTest, tempDir and tests declared after a top-level await", async () => {
  const run = await outcomeOf(`import { existsSync } from "node:fs";
    await sleep(1);
    test("My suite", "has: odd-names", () => {
      const { suite, name, file, line, signal } = currentTest();
      console.log("@" + [suite, name, file, line, signal.aborted]);
      const dir = tempDir();
      defer(() => expect.true(existsSync(dir)));
      console.log("@" + dir);
    });`);
  assert.equal(run.code, 0);
  assert.equal(run.marks[0], "My suite,has: odd-names,a.test.ts,3,false");
  assert.equal(existsSync(run.marks[1]), false);
});

test("a test's line is that of the call in the file, however the call is written", async () => {
  const project = new Project({
    "helper.ts": testFile(`export const where = () => console.log("@" + currentTest().line);
      export const declare = (name) => test("S", name, where);`),
    "a.test.ts": testFile(`import { declare, where } from "./helper.ts"; class S2 extends Fixture {}
      test("S", "Literal", where);
      test(
        "S", "Spread out", where);
      for (const name of ["Loop"]) test("S", name, where);
      declare("Helper");
      String("S", "Recurs");
      test("S", "Recurs", where);
      test(S2, "Literal", where);
      test.each([1])("S3", "Each", where);`),
  });
  assert.deepEqual((await outcomeIn(project)).marks, ["2", "3", "5", "6", "8", "9", "10"]);
});

test("a mistake in a declaration fails the file and says what to write", async () => {
  const fixture = (member) => `class F extends Fixture { ${member} } test(F, "A", () => {});`;
  const mistakes = [
    [fixture("setup() {}"), /F has a method setup, which is never called\. Write setUp/],
    [fixture("*setUp() {}"), /A generator cannot be F's setUp/],
    [fixture("SetUp() {}"), /Write setUp/],
    [fixture("teardown() {}"), /Write tearDown/],
    [fixture("setUpSuite() {}"), /Write static setUpSuite/],
    [fixture("static SetUpTestSuite() {}"), /Write static setUpSuite/],
    [fixture("static setUp() {}"), /Write setUp, without static/],
    [fixture("setup = () => {};"), /Write setUp/],
    [`test("S", "A", () => {});\ntest("S", "A", () => {});`, /S\.A is declared here and at line 1/],
    [`${fixture("")} test("F", "B", () => {});`, /two fixtures/],
    [`test("only a name", () => {});`, /test\("Suite", "Name", body\)/],
    [`test("S", "", () => {});`, /non-empty string of one line/],
    [`test("S", "A\\nB", () => {});`, /non-empty string of one line/],
    [`test("S", "A", (done) => {});`, /no done callback/],
    [`test("S", "A", function* () {});`, /generator/],
    [`test("S", "A", { timout: 1 }, () => {});`, /Did you mean timeout/],
    [`test("S", "A", { retries: -1 }, () => {});`, /whole number/],
    [`test(class Plain {}, "A", () => {});`, /Plain is no fixture/],
    [`test("S", "A", () => test("S", "B", () => {}));`, /after the file had loaded/],
    [`addEnvironment({ setup() {} }); test("S", "A", () => {});`, /Spell it setUp/],
    [`addListener({ onTestEnded() {} }); test("S", "A", () => {});`, /Did you mean onTestEnd/],
    [`skip(); test("S", "A", () => {});`, /skip\(\) cannot end a file's loading/],
  ];
  const name = (index) => `m${String(index).padStart(2, "0")}.test.ts`;
  const project = new Project(Object.fromEntries(mistakes.map(([body], index) => [name(index), testFile(body)])));
  const { stdout } = await project.run();
  const failures = stdout.split("[ RUN      ]").slice(1);
  assert.match(stdout, new RegExp(`0 passed, ${mistakes.length} failed`));
  for (const [index, [, message]] of mistakes.entries()) assert.match(failures[index], message);
});

test("path:LINE runs the test that holds the line", async () => {
  const body = `
    test("S", "A", () => {});
    test("S", "B", () => {
      expect.eq(1, 1);
    });
    test.each([1, 2])("S", "C", () => {});`;
  assert.deepEqual((await outcomeOf(body, ["a.test.ts:4"])).statuses, { "S.B": "passed" });
  assert.deepEqual(Object.keys((await outcomeOf(body, ["a.test.ts:2", "a.test.ts:6"])).statuses), [
    "S.A",
    "S.C/0",
    "S.C/1",
  ]);
  assert.match((await outcomeOf(body, ["a.test.ts:1"])).failure("a.test.ts.(load)"), /no test at line 1/);
  assert.match((await outcomeOf(body, ["a.test.ts:99"])).failure("a.test.ts.(load)"), /no line 99: the file ends at 6/);
});

test("output stays with its test, and files never interleave", async () => {
  const noisy = (suite) =>
    testFile(`import { execSync } from "node:child_process";
      for (const n of [1, 2, 3]) test("${suite}", "T" + n, async () => {
        console.log("@out ${suite}" + n); await sleep(5); console.error("@err ${suite}" + n);
        execSync("echo @child ${suite}" + n, { stdio: "inherit" });
      });`);
  const run = await outcomeIn(new Project({ "a.test.ts": noisy("A"), "b.test.ts": noisy("B") }), ["--jobs=2"]);
  const blocks = [...run.stdout.matchAll(/RUN +\] (\w)\.T(\d)\n@out \1\2\n@err \1\2\n@child \1\2\n\[ +OK/g)];
  assert.deepEqual(
    blocks.map((block) => block[1] + block[2]),
    ["A1", "A2", "A3", "B1", "B2", "B3"],
  );
});
