import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { noProcessLeft, readOutcome, testFile, until } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

const NOTE = `import { appendFileSync } from "node:fs"; const note = (text) => appendFileSync("notes", text + "\\n");`;

async function startUntilStuck(stuck, jobs) {
  const project = new Project({
    "ttest.config.ts": `${NOTE} export default { environments: [{ tearDown: () => note("run") }] };`,
    "a.test.ts": testFile(`${NOTE}
      addEnvironment({ tearDown: () => note("file") });
      class S extends Fixture { static tearDownSuite() { note("suite"); } }
      test(S, "Done", () => {});
      test(S, "Stuck", () => { note("stuck"); ${stuck}; });
      test(S, "Never", () => {});`),
    "b.test.ts": testFile(`test("B", "Waits", () => sleep(600_000));`),
  });
  const running = project.start([jobs, "--timeout=0", "--output=json:report.json"]);
  await until(() => existsSync(project.path("notes")), "the test to start");
  return { project, ...running };
}

for (const jobs of ["--jobs=1", "--jobs=3"]) {
  describe(jobs, () => {
    for (const signal of ["SIGINT", "SIGTERM"]) {
      test(`${signal} tears everything down and writes the reports so far`, async () => {
        const { project, child, finished } = await startUntilStuck("return sleep(600_000)", jobs);
        child.kill(signal);
        const run = readOutcome(project, await finished);
        assert.equal(run.code, 130);
        assert.equal(project.read("notes"), "stuck\nsuite\nfile\nrun\n");
        const statuses = ["S.Done", "S.Stuck", "S.Never", "ttest.(interrupted)"].map((name) => run.statuses[name]);
        assert.deepEqual(statuses, ["passed", "skipped", "skipped", "failed"]);
        await noProcessLeft(project);
      });
    }

    test("an endless loop does not hold up an interruption", async () => {
      const { project, child, finished } = await startUntilStuck("for (;;)", jobs);
      child.kill("SIGINT");
      const run = readOutcome(project, await finished);
      assert.deepEqual([run.code, run.statuses["S.Done"], project.read("notes")], [130, "passed", "stuck\nrun\n"]);
      await noProcessLeft(project);
    });

    test("a killed main process leaves no worker, even one in an endless loop", async () => {
      const { project, child, finished } = await startUntilStuck("for (;;)", jobs);
      child.kill("SIGKILL");
      await finished;
      await noProcessLeft(project);
    });

    test("a closed pipe ends an endless run", async () => {
      const project = new Project({ "a.test.ts": testFile(`test("S", "A", () => {});`) });
      const { child, finished } = project.start([jobs, "--repeat=-1"]);
      child.stdout.once("data", () => child.stdout.destroy());
      assert.equal((await finished).signal, null);
      await noProcessLeft(project);
    });

    test("megabytes into a slow pipe lose nothing", async () => {
      const loud = (suite) =>
        testFile(
          `test("${suite}", "Loud", () => { for (let n = 0; n < 3000; n++) console.log("@" + "é".repeat(999)); });`,
        );
      const project = new Project({ "a.test.ts": loud("A"), "b.test.ts": loud("B") });
      const { child, finished } = project.start([jobs, "--timeout=0", "--output=json:report.json"]);
      child.stdout.pause();
      await sleep(1000);
      child.stdout.resume();
      const run = readOutcome(project, await finished);
      assert.equal(run.marks.filter((mark) => mark === "é".repeat(999)).length, 6000);
      assert.ok(run.stdout.endsWith("2 passed, 0 failed, 0 skipped\n"));
    });
  });
}
