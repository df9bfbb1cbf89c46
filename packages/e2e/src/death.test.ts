import assert from "node:assert/strict";
import { test } from "node:test";
import { noProcessLeft, outcomeIn, outcomeOf, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

test("death assertions work with closures, fixtures, loops and parameters", async () => {
  const run = await outcomeOf(`
    const quit = (code, text = "") => { console.error(text); process.exit(code); };
    class ExitDeathTest extends ParamFixture {
      static setUpSuite() { this.greeting = "bye"; }
      setUp() { this.code = this.param + 1; console.error("set-up noise"); }
    }
    test(ExitDeathTest, "Loops", async ({ code }) => {
      for (const extra of [0, 10]) {
        await expect.exit(() => quit(code + extra, ExitDeathTest.greeting), exitedWithCode(code + extra), /^bye\\n$/);
      }
    });
    instantiate("", ExitDeathTest, [1, 2]);
    test("D", "Async", () => expect.death(async () => { await sleep(1); quit(1, "later"); }, "later"));
    test("D", "Signal", () => expect.exit(() => process.kill(process.pid, "SIGTERM"), killedBySignal("SIGTERM"), ""));
    test("D", "Uncaught", () => expect.death(() => new Promise(() => setTimeout(() => { throw new Error("boom"); })), /boom/));
    test("D", "CleanExit", () => expect.exit(() => quit(0), exitedWithCode(0), ""));`);
  assert.match(run.stdout, /6 passed, 0 failed/);
});

test("a statement that returns, throws, stalls or dies otherwise fails its test", async () => {
  const run = await outcomeOf(`import { existsSync, writeFileSync } from "node:fs";
    test("D", "Returns", () => expect.death(() => {}, ""));
    test("D", "Throws", () => expect.death(() => { throw new Error("catchable"); }, ""));
    test("D", "Rejects", () => expect.death(() => Promise.reject(new Error("catchable")), ""));
    test("D", "Stalls", () => expect.exit(() => new Promise(() => {}), exitedWithCode(0), ""));
    test("D", "ExitsWithZero", () => expect.death(() => process.exit(0), ""));
    test("D", "WrongCode", () => expect.exit(() => process.exit(3), exitedWithCode(4), ""));
    test("D", "WrongText", () => expect.death(() => { console.error("actual words"); process.exit(1); }, "other"));
    test("D", "NotAwaited", () => { expect.death(() => {}, ""); });
    test("D", "DiesTooEarly", async () => {
      if (existsSync("ran")) process.kill(process.pid, "SIGKILL");
      writeFileSync("ran", "");
      await expect.death(() => process.exit(1), "");
    });`);
  assert.match(run.stdout, /0 passed, 9 failed/);
  assert.match(run.failure("D.Throws"), /catchable/);
  assert.match(run.failure("D.Stalls"), /never settle/);
  assert.match(run.failure("D.WrongText"), /actual words/);
  assert.match(run.failure("D.DiesTooEarly"), /ended early \(SIGKILL\)/);
});

test("a statement that hangs times its test out, and its process is ended", async () => {
  const project = new Project({
    "a.test.ts": testFile(`
      test("D", "Hangs", { timeout: 700 }, () => expect.death(() => { for (;;); }, ""));
      test("D", "Next", () => {});`),
  });
  const run = await outcomeIn(project);
  assert.deepEqual(run.statuses, { "D.Hangs": "failed", "D.Next": "passed" });
  assert.match(run.failure("D.Hangs"), /Timed out after 700 ms/);
  await noProcessLeft(project);
});

test("code that kept a reference to process.exit can die by it", async () => {
  const run = await outcomeOf(`const { exit } = process;
    test("S", "Exits", () => expect.exit(() => exit(3), exitedWithCode(3), ""));
    test("S", "ExitsWithSetCode", () => expect.exit(() => { process.exitCode = 4; exit(); }, exitedWithCode(4), ""));`);
  assert.equal(run.code, 0, run.stdout);
});
