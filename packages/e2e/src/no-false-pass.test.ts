import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { outcomeIn, outcomeOf, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

for (const jobs of ["--jobs=1", "--jobs=3"]) {
  describe(jobs, () => {
    test("a failure counts however it is swallowed or forgotten", async () => {
      const cases = {
        CaughtAssert: [`try { assert.eq(1, 2); } catch {}`, /Expected: 2/],
        SwallowedCall: [`try { strictMock().send(1); } catch {}`, /send\(1\)/],
        NotAwaited: [`expect.resolves(sleep(20).then(() => 1), 2);`, /Expected/],
        NotAwaitedFatal: [`assert.rejects(sleep(20));`, /reject/],
        PromiseAsTruth: [`expect.true(Promise.resolve(false));`, /await/],
        AsyncThrows: [`expect.throws(async () => { throw new Error(); });`, /rejects/],
        JestForm: [`expect(1).toBe(1);`, /expect\.eq/],
        Exits: [`try { process.exit(0); } catch {}`, /process\.exit\(0\)/],
        ExitsForReal: [`process.reallyExit(0);`, /exited with code 0/],
        RejectsUnhandled: [`Promise.reject(new Error("dropped"));`, /dropped/],
      };
      const source = (name, body) =>
        testFile(`import { strictMock } from "@ttest/core";
          test("${name}", "Bad", () => { ${body} }); test("${name}", "Next", () => sleep(1));`);
      const entries = Object.entries(cases);
      const files = Object.fromEntries(entries.map(([name, [body]]) => [`${name}.test.ts`, source(name, body)]));
      const run = await outcomeIn(new Project(files), [jobs]);
      for (const [name, [, message]] of entries) {
        assert.match(run.failure(`${name}.Bad`), message);
        assert.equal(run.statuses[`${name}.Next`], "passed");
      }
      assert.equal(run.code, 1);
    });

    test("a failure outside any test is a failed case in every report", async () => {
      const project = new Project({
        "empty.test.ts": testFile(""),
        "env.test.ts": testFile(`addEnvironment({ setUp: () => assert.true(false) }); test("Env", "A", () => {});`),
        "hooks.test.ts": testFile(`
          class Up extends Fixture { static setUpSuite() { throw new Error("x"); } static tearDownSuite() { console.log("@down"); } }
          class Down extends Fixture { static async tearDownSuite() { expect.eq(1, 2); } }
          test(Up, "A", () => {}); test(Down, "A", () => {});`),
        "load.test.ts": testFile(`test("Load", "A", () => {}); throw new Error("at load");`),
      });
      const run = await outcomeIn(project, [jobs, "--output=xml:r.xml", "--output=junit:j.xml"]);
      assert.deepEqual(run.statuses, {
        "empty.test.ts.(load)": "failed",
        "env.test.ts.(environment setUp)": "failed",
        "Env.A": "skipped",
        "Up.(setUpSuite)": "failed",
        "Up.A": "skipped",
        "Down.A": "passed",
        "Down.(tearDownSuite)": "failed",
        "load.test.ts.(load)": "failed",
      });
      assert.deepEqual([run.code, run.marks], [1, ["down"]]);
      for (const report of ["r.xml", "j.xml"]) assert.equal(project.read(report).match(/<failure /g).length, 5);
    });
  });
}

test("a filter that selects nothing fails with the nearest names, unless that is allowed", async () => {
  const body = `test("Cart", "AddsItems", () => {}); test("Queue", "Pops", () => {});`;
  for (const filter of ["Cart.AddItems", "Crat.*", "AddsItems", "Cart"]) {
    const run = await outcomeOf(body, [`--filter=${filter}`]);
    assert.equal(run.code, 1);
    assert.match(run.failure("ttest.(selection)"), /nearest names are:\n {2}Cart\.AddsItems\nA pattern/);
  }
  assert.equal((await outcomeOf(body, ["--filter=None", "--allow-empty"])).code, 0);
});

test("a failure after work in the thread pool or in a thread is waited for", async () => {
  const starts = [
    `(await import("node:crypto")).pbkdf2("a", "b", 20_000, 32, "sha256", late)`,
    `(await import("node:zlib")).gzip(Array.from({ length: 1e5 }, (_, n) => n).join(), late)`,
    `new (await import("node:worker_threads")).Worker("", { eval: true }).on("exit", late)`,
  ];
  for (const start of starts) {
    const run = await outcomeOf(`const late = () => expect.eq(1, 2); test("S", "A", async () => { ${start}; });`);
    assert.deepEqual(run.statuses, { "S.A": "failed" }, start);
  }
});

test("a rejection that a test leaves earns it a retry, and outlives the next test's crash", async () => {
  const run = await outcomeOf(`
    let attempts = 0;
    test("S", "Flaky", { retries: 1 }, () => { if (attempts++ === 0) Promise.reject(new Error("once")); });
    test("S", "Rejects", () => { Promise.reject(new Error("forgotten")); });
    test("S", "Crashes", () => { process.kill(process.pid, "SIGKILL"); });`);
  assert.deepEqual(run.statuses, { "S.Flaky": "passed", "S.Rejects": "failed", "S.Crashes": "failed" });
});

test("running out of memory in a tear-down fails, also in a worker that ran other files", async () => {
  const project = new Project({
    "a.test.ts": testFile(`test("A", "Passes", () => {});`),
    "b.test.ts": testFile(`
      class B extends Fixture { static tearDownSuite() { for (const all = []; ; ) all.push(new Array(1e5).fill(0)); } }
      test(B, "Passes", () => {});`),
  });
  const run = await outcomeIn(project, ["--jobs=1", "--timeout=0"], { NODE_OPTIONS: "--max-old-space-size=64" });
  assert.match(run.failure("B.(tearDownSuite)"), /ran out of memory/);
});

test("a body that takes more arguments than it is given is refused", async () => {
  const each = await outcomeOf(`test.each([[1, 1]])("S", "Differ", (a, b) => expect.ne(a, b));`);
  assert.match(each.failure("a.test.ts.(load)"), /Take a tuple apart/);
  const done = await outcomeOf(`class F extends Fixture {} test(F, "Waits", (fixture, done) => {});`);
  assert.match(done.failure("a.test.ts.(load)"), /no done callback/);
});

test("results survive a toJSON on every object, and a missing Buffer or process", async () => {
  const run = await outcomeOf(`
    test("S", "ToJson", () => {
      Object.prototype.toJSON = () => "x";
      defer(() => delete Object.prototype.toJSON);
      expect.eq(1, 2);
    });
    test("S", "LikeABrowser", () => { console.log("@browser"); globalThis.Buffer = globalThis.process = undefined; });
    test("S", "Next", () => sleep(1));`);
  assert.deepEqual(run.statuses, { "S.ToJson": "failed", "S.LikeABrowser": "passed", "S.Next": "passed" });
  assert.deepEqual(run.marks, ["browser"]);
});

test("a retry that is skipped leaves the test failed", async () => {
  const run = await outcomeOf(`let attempts = 0;
    test("S", "A", { retries: 1 }, () => (attempts++ === 0 ? expect.eq(1, 2) : skip("offline")));`);
  assert.deepEqual([run.code, run.statuses], [1, { "S.A": "failed" }]);
});

test("a file's exit listeners run once, at its end, and their failures count", async () => {
  const file = (name) =>
    testFile(`process.once("exit", () => { console.log("@exit ${name}"); expect.ne("${name}", "a"); });
      test("S", "${name}", () => console.log("@${name}"));`);
  const project = new Project({ "a.test.ts": file("a"), "b.test.ts": file("b") });
  for (const jobs of ["--jobs=1", "--jobs=2"]) {
    const run = await outcomeIn(project, [jobs]);
    assert.deepEqual(run.statuses, { "S.a": "passed", "a.test.ts.(clean-up)": "failed", "S.b": "passed" });
    assert.deepEqual(run.marks, ["a", "exit a", "b", "exit b"]);
  }
});
