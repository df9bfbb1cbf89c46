import assert from "node:assert/strict";
import { test } from "node:test";
import { Project } from "./support/project.ts";

const IMPORTS = 'import { expect, fakeClock, Fixture, test } from "@ttest/core";\n';

async function passes(files: Record<string, string>, count: number) {
  const finished = await new Project(files).run(["--jobs=1"]);
  assert.equal(finished.code, 0, finished.stdout + finished.stderr);
  assert.match(finished.stdout, new RegExp(`^${count} passed`, "m"));
  assert.doesNotMatch(finished.stdout, /warning/i);
}

test("timers and promises advance together", () =>
  passes(
    {
      "a.test.ts": `${IMPORTS}
        const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
        test("Clock", "RunsTimersThatPromisesStart", async () => {
          const clock = fakeClock({ now: 1000 });
          const seen = [];
          (async () => { for (;;) { await null; await sleep(10); seen.push(Date.now()); } })();
          await clock.advance(25);
          expect.eq([seen, clock.now, clock.pendingTimers], [[1010, 1020], 1025, 1]);
          await clock.advanceToNext();
          await Promise.all([clock.advance(5), clock.advance(5)]);
          expect.eq(seen, [1010, 1020, 1030, 1040]);
        });
        test("Clock", "MovesEverySourceOfTime", () => {
          const clock = fakeClock({ now: new Date(0) });
          const [mark, nanoseconds] = [performance.now(), process.hrtime.bigint()];
          clock.advanceSync(5);
          expect.eq([performance.now() - mark, process.hrtime.bigint() - nanoseconds], [5, 5_000_000n]);
          clock.setTime("2030-06-01T00:00Z");
          expect.eq(new Intl.DateTimeFormat("en", { year: "numeric" }).format(), "2030");
        });
        test("Clock", "AdvancesByItself", async () => {
          fakeClock({ now: 0, autoAdvance: true });
          await sleep(1e9);
          expect.eq(Date.now(), 1e9);
        });
        test("Clock", "FakesOnlyWhatIsNamed", async () => {
          fakeClock({ now: 7, only: ["Date"] });
          await sleep(2);
          expect.eq(Date.now(), 7);
        });
        test("Clock", "RejectsWithWhatGoesWrong", async () => {
          const clock = fakeClock({ loopLimit: 20 });
          setTimeout(() => { throw new Error("boom"); }, 1);
          await expect.rejects(clock.advance(1), "boom");
          setInterval(() => {}, 1);
          await expect.rejects(clock.runAll(), "20 timers");
        });
        test("Clock", "RefusesMisuse", () => {
          expect.throws(() => fakeClock({ autoAdvnce: true }), 'Did you mean "autoAdvance"');
          expect.throws(() => fakeClock({ now: "soon" }), "The option now");
          expect.throws(() => fakeClock({ only: ["nextTick"] }), 'no fake "nextTick"');
          const clock = fakeClock();
          expect.throws(() => fakeClock(), "another fake clock");
          expect.throws(() => clock.advanceSync(-1), "0 or more");
          clock.restore();
          expect.throws(() => clock.advanceSync(1), "restored");
          fakeClock();
        });`,
    },
    6,
  ));

test("imports of Node's timer modules follow the clock, and come back", () =>
  passes(
    {
      "node_modules/esm/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/esm/index.js":
        'import { setTimeout } from "node:timers/promises"; export const nap = (ms) => setTimeout(ms);',
      "a.test.ts": `${IMPORTS}
        import { setTimeout as later } from "node:timers";
        import { setTimeout as sleep } from "node:timers/promises";
        import { nap } from "esm";
        const waits = (ms) => Promise.all([sleep(ms), nap(ms), new Promise((resolve) => later(resolve, ms))]);
        const real = [later, sleep];
        test("Imports", "AreFake", async () => {
          const clock = fakeClock();
          const done = waits(1e9);
          expect.eq(clock.pendingTimers, 3);
          await clock.runAll();
          await done;
        });
        test("Imports", "AreRealAgain", async () => {
          expect.eq([later, sleep], real);
          await waits(1);
        });`,
    },
    2,
  ));

test("a package that kept the fakes gets real time afterwards", () =>
  passes(
    {
      "node_modules/keeper/index.js": `const { setTimeout, Date } = globalThis;
        exports.wait = () => new Promise((resolve) => setTimeout(() => resolve(Date.now()), 1));`,
      "a.test.ts": `${IMPORTS} test("A", "Loads", async () => { fakeClock({ now: 0 }); await import("keeper"); });`,
      "b.test.ts": `${IMPORTS} test("B", "Waits", async () => expect.gt(await (await import("keeper")).wait(), 1e12));`,
    },
    2,
  ));

test("a clock lasts as long as the hook or test that made it", () =>
  passes(
    {
      "a.test.ts": `${IMPORTS}
        class PerTest extends Fixture {
          clock = fakeClock({ now: 1 });
          tearDown() { expect.eq(Date.now(), 1); }
        }
        test(PerTest, "First", () => {});
        test(PerTest, "Second", () => {});
        class PerSuite extends Fixture { static setUpSuite() { fakeClock({ now: 2 }); } }
        test(PerSuite, "First", () => expect.eq(Date.now(), 2));
        test(PerSuite, "Second", () => expect.eq(Date.now(), 2));
        test("After", "IsReal", () => expect.gt(Date.now(), 1e12));`,
    },
    5,
  ));

test("ttest keeps real time, and a failed test's clock is undone", async () => {
  const project = new Project({
    "a.test.ts": `${IMPORTS}
      test("Real", "Jumps", async () => { await fakeClock().advance(1e9); });
      test("Real", "Stalls", async () => { fakeClock(); await new Promise((resolve) => setTimeout(resolve, 5)); });
      test("Real", "TimesOut", { timeout: 300 }, async () => {
        const clock = fakeClock({ now: 0 });
        setInterval(() => {}, 1);
        await clock.advance(1e12);
      });
      test("Real", "IsBack", async () => {
        await new Promise((resolve) => setTimeout(resolve, 1));
        expect.gt(Date.now(), 1e12);
      });`,
  });
  const { code, stdout } = await project.run();
  assert.equal(code, 1);
  assert.match(stdout, /can never settle[\s\S]*fake clock still held 1 timer\./);
  assert.match(stdout, /Timed out after 300 ms/);
  assert.match(stdout, /OK \] Real\.Jumps \(\d{1,5} ms\)/);
  assert.match(stdout, /OK \] Real\.IsBack/);
  assert.match(stdout, /^2 passed, 2 failed/m);
  assert.doesNotMatch(stdout, /left .* open/);
});

test("a run that makes no clock does not load the library", () =>
  passes(
    {
      "a.test.ts": `${IMPORTS}
        const isLoaded = () => Object.keys(process.getBuiltinModule("module")._cache).some((path) => path.includes("fake-timers"));
        test("Library", "LoadsOnFirstUse", () => {
          expect.false(isLoaded());
          fakeClock();
          expect.true(isLoaded());
        });`,
    },
    1,
  ));
