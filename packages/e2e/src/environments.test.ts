import assert from "node:assert/strict";
import { test } from "node:test";
import { outcomeIn, outcomeOf, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

const config = (body) =>
  `import { defineConfig, expect, recordProperty, skip } from "@ttest/core"; export default defineConfig(${body});`;
const PASSING = testFile(`test("S", "A", () => {});`);

test("a file's listeners hear all fourteen events, start events in order and end events in reverse", async () => {
  const run = await outcomeOf(`
    const events = "ProgramStart IterationStart EnvironmentsSetUpStart EnvironmentsSetUpEnd SuiteStart TestStart TestDisabled TestPartResult TestEnd SuiteEnd EnvironmentsTearDownStart EnvironmentsTearDownEnd IterationEnd ProgramEnd";
    for (const id of [1, 2]) {
      addListener(Object.fromEntries(events.split(" ").map((name) => ["on" + name, () => console.log("@" + name + id)])));
      addEnvironment({ setUp: () => console.log("@up" + id), tearDown: () => console.log("@down" + id) });
    }
    test("S", "A", () => skip());
    test("S", "DISABLED_B", () => {});`);
  const order =
    "ProgramStart IterationStart EnvironmentsSetUpStart up EnvironmentsSetUpEnd SuiteStart TestStart TestPartResult TestEnd TestDisabled SuiteEnd EnvironmentsTearDownStart down EnvironmentsTearDownEnd IterationEnd ProgramEnd";
  const expected = order.split(" ").flatMap((name) => (/End|down/.test(name) ? [2, 1] : [1, 2]).map((id) => name + id));
  assert.deepEqual(run.marks, expected);
});

test("a set-up file's listener can fail a test, in every file and isolation mode", async () => {
  const leaky = (suite) => testFile(`test("${suite}", "Leaks", () => {}); test("${suite}", "Clean", () => {});`);
  const project = new Project({
    "ttest.config.ts": config(`{ setupFiles: ["setup.ts"] }`),
    "setup.ts": testFile(`addListener({ onTestEnd: ({ name }) => expect.ne(name, "Leaks") });`),
    "a.test.ts": leaky("A"),
    "b.test.ts": leaky("B"),
  });
  for (const isolate of ["modules", "none", "process"]) {
    const run = await outcomeIn(project, ["--jobs=1", `--isolate=${isolate}`]);
    assert.deepEqual(Object.values(run.statuses), ["failed", "passed", "failed", "passed"]);
  }
});

test("the configuration's environments run once, and their variables reach the tests", async () => {
  const project = new Project({
    "ttest.config.ts": config(`{ environments: [{
      async setUp() { console.log("@up"); process.env.PORT = "81"; },
      tearDown() { console.log("@down"); },
    }] }`),
    "a.test.ts": testFile(`test("S", "A", () => expect.eq(process.env.PORT, "81"));`),
    "b.test.ts": testFile(`test("S", "B", () => expect.eq(process.env.PORT, "81"));`),
  });
  const once = await outcomeIn(project, ["--repeat=2"]);
  assert.deepEqual([once.code, once.marks], [0, ["up", "down"]]);
  const each = await outcomeIn(project, ["--repeat=2", "--recreate-environments-when-repeating"]);
  assert.deepEqual(each.marks, ["up", "down", "up", "down"]);
});

test("whatever goes wrong in the main process is a failed case", async () => {
  const cases = [
    [`environments: [{ setUp() { throw new Error("no db"); } }]`, "environment setUp", /no db/, "skipped"],
    [`environments: [{ setUp() { expect.eq(1, 2); } }]`, "environment setUp", /Expected/, "passed"],
    [`environments: [{ setUp: () => new Promise(() => {}) }]`, "environment setUp", /never settle/, "skipped"],
    [`environments: [{ setUp() { process.exit(0); } }]`, "environment setUp", /process\.exit\(0\)/, "skipped"],
    [
      `environments: [{ timeout: 50, tearDown: () => new Promise(() => setInterval(() => {}, 9)) }]`,
      "environment tearDown",
      /Timed out after 50 ms/,
      "passed",
    ],
    [`listeners: [{ onTestEnd() { throw new Error("oops"); } }]`, "main process", /onTestEnd:\nError: oops/, "passed"],
  ];
  for (const [settings, what, message, status] of cases) {
    const run = await outcomeIn(new Project({ "ttest.config.ts": config(`{ ${settings} }`), "a.test.ts": PASSING }));
    assert.deepEqual([run.code, run.statuses], [1, { [`ttest.(${what})`]: "failed", "S.A": status }], settings);
    assert.match(run.failure(`ttest.(${what})`), message);
  }
});

test("the configuration's environment can skip the run", async () => {
  const settings = config(`{ environments: [{ setUp: () => skip("offline") }] }`);
  const run = await outcomeIn(new Project({ "ttest.config.ts": settings, "a.test.ts": PASSING }));
  assert.deepEqual([run.code, run.statuses], [0, { "S.A": "skipped" }]);
  assert.match(run.stdout, /offline/);
});

test("a property belongs to the test, the suite or the run, and reserved keys are refused", async () => {
  const project = new Project({
    "ttest.config.ts": config(`{ environments: [{ setUp: () => recordProperty("host", "main") }] }`),
    "a.test.ts": testFile(`
      addEnvironment({ tearDown: () => recordProperty("file", "a") });
      class S extends Fixture { static setUpSuite() { recordProperty("db", true); } }
      test(S, "A", () => { recordProperty("rows", 1); recordProperty("rows", 2); });
      test(S, "Reserved", () => recordProperty("name", "x"));`),
  });
  const run = await outcomeIn(project);
  const report = JSON.parse(project.read("report.json"));
  const [suite] = report.testsuites;
  assert.deepEqual([report.host, report.file, suite.db, suite.testsuite[0].rows], ["main", "a", "true", "2"]);
  assert.match(run.failure("S.Reserved"), /cannot use the key "name"/);
});

test("a file's async listener is waited for, and fails the test that it heard of", async () => {
  const run = await outcomeOf(`
    addListener({
      async onTestStart({ name }) { await sleep(5); console.log("@before " + name); },
      async onTestEnd({ name }) { await sleep(5); expect.ne(name, "A"); if (name === "C") await new Promise(() => {}); },
    });
    for (const name of "ABCD") test("S", name, () => console.log("@" + name));`);
  assert.deepEqual(run.statuses, { "S.A": "failed", "S.B": "passed", "S.C": "failed", "S.D": "passed" });
  assert.deepEqual(run.marks.slice(0, 4), ["before A", "A", "before B", "B"]);
});
