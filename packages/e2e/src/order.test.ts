import assert from "node:assert/strict";
import { test } from "node:test";
import { outcomeIn, outcomeOf, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

/** Gives 1, 2, 3 ... across processes and iterations. */
const COUNTER = `import { appendFileSync, readFileSync } from "node:fs";
  const count = (name) => { appendFileSync(name, "x"); return readFileSync(name).length; };`;

test("a seed reproduces the order of files, suites and tests, also for a part of them", async () => {
  const file = (id) =>
    testFile(`for (const suite of ["A", "B", "C", "DeathTest"]) for (const n of [1, 2, 3])
      test("${id}" + suite, "T" + n, () => console.log("@${id}" + suite + n));`);
  const project = new Project({ "x.test.ts": file("x"), "y.test.ts": file("y"), "z.test.ts": file("z") });
  const written = await outcomeIn(project);
  const first = await outcomeIn(project, ["--shuffle"]);
  const [, seed] = /seed of (\d+)/.exec(first.stdout);
  assert.deepEqual(first.marks.toSorted(), written.marks.toSorted());
  assert.notDeepEqual(first.marks, written.marks);
  for (const start of [0, 12, 24]) assert.match(first.marks[start], /DeathTest/);
  const again = await outcomeIn(project, ["--shuffle", `--random-seed=${seed}`, "--jobs=1", "--filter=-*B.*:*2"]);
  assert.deepEqual(
    again.marks,
    first.marks.filter((mark) => !/B|2/.test(mark)),
  );
});

test("one failing iteration fails every report, with its rate and seed", async () => {
  const body = `${COUNTER} test("S", "Second", () => expect.ne(count("n"), 2)); test("S", "Fine", () => {});`;
  const run = await outcomeOf(body, ["--repeat=4", "--shuffle", "--random-seed=10"]);
  assert.deepEqual([run.code, run.statuses["S.Second"], run.statuses["S.Fine"]], [1, "failed", "passed"]);
  assert.match(run.stdout, /S\.Second.*1 of 4.*\b11\b/);
});

test("repeating for ever stops at the first failure under --fail-fast, which skips the rest", async () => {
  const project = new Project({
    "a.test.ts": testFile(`${COUNTER}
      test("S", "Third", () => expect.lt(count("n"), 3)); test("S", "After", () => console.log("@after"));`),
    "b.test.ts": testFile(`test("B", "Later", () => console.log("@later"));`),
  });
  const run = await outcomeIn(project, ["--repeat=-1", "--fail-fast", "--jobs=1"]);
  assert.deepEqual([run.code, run.marks], [1, ["after", "later", "after", "later"]]);
  assert.match(run.stdout, /SKIPPED \] S\.After/);
});

test("a retry gets a new fixture, also after a crash, and a pass on it is flaky", async () => {
  const run = await outcomeOf(
    `${COUNTER}
    class S extends Fixture { uses = 0; }
    test(S, "Flaky", (fixture) => { expect.eq(++fixture.uses, 1); expect.eq(count("a"), 3); });
    test(S, "Crashes", () => { if (count("b") < 3) process.kill(process.pid, "SIGKILL"); });
    test(S, "Hopeless", () => { console.log("@try"); expect.true(false); });
    test(S, "AlwaysCrashes", () => { console.log("@crash"); process.kill(process.pid, "SIGKILL"); });
    test(S, "OwnLimit", { retries: 0 }, () => expect.eq(count("c"), 2));`,
    ["--retries=2"],
  );
  assert.deepEqual(Object.values(run.statuses), ["passed", "passed", "failed", "failed", "failed"]);
  assert.deepEqual(run.marks, ["try", "try", "try", "crash", "crash", "crash"]);
  assert.match(run.stdout, /FLAKY +\] S\.Flaky\n.*FLAKY +\] S\.Crashes\n/);
});

test("the debugging flags cut a test, or the run, short", async () => {
  const body = `
    test("S", "Expects", () => { expect.eq(1, 2); console.log("@went on"); });
    test("S", "Throws", () => { throw new Error("x"); });
    test("S", "Last", () => {});`;
  const results = async (flag) => {
    const run = await outcomeOf(body, [flag]);
    return [...Object.values(run.statuses), ...run.marks];
  };
  assert.deepEqual(await results("--throw-on-failure"), ["failed", "failed", "passed"]);
  assert.deepEqual(await results("--break-on-failure"), ["failed", "skipped", "skipped"]);
  assert.deepEqual(await results("--gtest_catch_exceptions=0"), ["failed", "failed", "skipped", "went on"]);
});
