import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { noProcessLeft, outcomeIn, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

const BEHAVIOURS = {
  passes: ["passed", "() => expect.eq(1, 1)"],
  waits: ["passed", "() => sleep(5)"],
  fails: ["failed", "() => expect.eq(1, 2)"],
  skips: ["skipped", "() => skip()"],
  throws: ["failed", "async () => { throw null; }"],
  throwsLate: ["failed", "() => { setImmediate(() => { throw new Error(); }); }"],
  stalls: ["failed", "{ timeout: 500 }, () => new Promise(() => {})"],
  hangs: ["failed", "{ timeout: 20 }, () => sleep(600_000, 0, { signal: currentTest().signal })"],
  spins: ["failed", "{ timeout: 20 }, () => { for (;;); }"],
  exits: ["failed", "() => process.exit(0)"],
  dies: ["failed", `() => { process.kill(process.pid, "SIGKILL"); }`],
};

const behaviour = fc.constantFrom(...Object.keys(BEHAVIOURS));
const files = fc.array(fc.array(behaviour, { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 4 });

function statusesInXml(xml) {
  const cases = xml.match(/<testcase [^>]*\/>|<testcase [\s\S]*?<\/testcase>/g);
  const status = (text) => (text.includes("<failure") ? "failed" : text.includes("<skipped") ? "skipped" : "passed");
  return cases.map((text) => `${/ classname="(.*?)"/.exec(text)[1]}.${/ name="(.*?)"/.exec(text)[1]} ${status(text)}`);
}

function statusesOnConsole(stdout) {
  const words = { OK: "passed", FAILED: "failed", SKIPPED: "skipped" };
  return [...stdout.matchAll(/^\[ +(OK|FAILED|SKIPPED) +\] (\S+) \(\d+ ms\)$/gm)].map(
    ([, word, name]) => `${name} ${words[word]}`,
  );
}

test("any mix of tests is reported once each, rightly, and alike everywhere", async () => {
  const property = fc.asyncProperty(
    files,
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
    async (plan, jobs, shuffle) => {
      const expected = [];
      const project = new Project();
      for (const [file, behaviours] of plan.entries()) {
        const tests = behaviours.map((name, index) => {
          const [status, code] = BEHAVIOURS[name];
          expected.push(`F${file}S${index % 2}.${name}${index} ${status}`);
          return `test("F${file}S${index % 2}", "${name}${index}", ${code});`;
        });
        project.write({ [`f${file}.test.ts`]: testFile(tests.join("\n")) });
      }
      const order = shuffle ? ["--shuffle", "--random-seed=7"] : [];
      const run = await outcomeIn(project, [`--jobs=${jobs}`, ...order, "--output=xml:r.xml", "--output=junit:j.xml"]);

      const inJson = Object.entries(run.statuses).map((entry) => entry.join(" "));
      const inXml = ["r.xml", "j.xml"].map((name) => statusesInXml(project.read(name)));
      for (const reported of [inJson, ...inXml, statusesOnConsole(run.stdout)]) {
        assert.deepEqual(reported.toSorted(), expected.toSorted());
      }
      const [passed, failed, skipped] = ["passed", "failed", "skipped"].map(
        (status) => expected.filter((line) => line.endsWith(status)).length,
      );
      assert.ok(run.stdout.endsWith(`\n${passed} passed, ${failed} failed, ${skipped} skipped\n`));
      assert.equal(run.code, failed > 0 ? 1 : 0);
      await noProcessLeft(project);
    },
  );
  await fc.assert(property, { seed: 20, numRuns: 12, endOnFailure: true });
});
