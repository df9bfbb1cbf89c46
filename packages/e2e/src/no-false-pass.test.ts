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
