import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { describe, test } from "node:test";
import { noProcessLeft, outcomeIn, outcomeOf, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

function projectOf(bodies) {
  return new Project(
    Object.fromEntries(Object.entries(bodies).map(([name, body]) => [`${name}.test.ts`, testFile(body)])),
  );
}

function failed(run) {
  return Object.keys(run.statuses).filter((name) => run.statuses[name] !== "passed");
}

for (const jobs of ["--jobs=1", "--jobs=3"]) {
  describe(jobs, { concurrency: 2 }, () => {
    test("an endless loop times out its test, hook or file, and the rest run", async () => {
      const project = projectOf({
        a: `class A extends Fixture { static setUpSuite() { console.log("@up"); } }
          test(A, "Before", () => {}); test(A, "Loops", { timeout: 100 }, () => { for (;;); }); test(A, "After", () => {});`,
        b: `class B extends Fixture { static suiteTimeout = 100; static setUpSuite() { for (;;); } }
          test(B, "Never", () => {}); test("Other", "Runs", () => {});`,
        c: `for (;;);`,
      });
      const run = await outcomeIn(project, [jobs, "--timeout=2000"]);
      assert.deepEqual(failed(run), ["A.Loops", "B.(setUpSuite)", "B.Never", "c.test.ts.(load)"]);
      assert.equal(Object.keys(run.statuses).length, 7);
      assert.match(run.failure("A.Loops"), /Timed out after 100 ms/);
      assert.deepEqual(run.marks, ["up", "up"]);
      await noProcessLeft(project);
    });

    test("a promise that can never settle fails without a time limit, and one that can is waited for", async () => {
      const project = projectOf({
        a: `import { once } from "node:events";
          class A extends Fixture { tearDown() { console.log("@down"); } }
          test(A, "Stalls", () => new Promise(() => {})); test(A, "Again", async () => { await sleep(1); await new Promise(() => {}); });
          test("B", "Unreferenced", () => once(AbortSignal.timeout(30), "abort"));`,
        b: `await new Promise(() => {});`,
      });
      const run = await outcomeIn(project, [jobs, "--timeout=0"]);
      assert.deepEqual(failed(run), ["A.Stalls", "A.Again", "b.test.ts.(load)"]);
      for (const name of failed(run)) assert.match(run.failure(name), /can never settle/);
      assert.deepEqual(run.marks, ["down", "down"]);
    });

    test("a crash fails its test with the cause and the output so far", async () => {
      const crashes = {
        Segfault: [`process.kill(process.pid, "SIGSEGV")`, /SIGSEGV/],
        Killed: [`process.kill(process.pid, "SIGKILL")`, /SIGKILL/],
        Aborts: ["process.abort()", /SIGABRT/],
        Memory: ["const kept = []; for (;;) kept.push(new Array(1e5).fill(kept.length))", /out of memory/],
      };
      const tests = Object.entries(crashes).map(
        ([
          name,
          [code],
        ]) => `test("S", "${name}", () => { console.log("@" + tempDir()); expect.eq("early", ""); ${code}; });
          test("S", "After${name}", () => {});`,
      );
      const project = projectOf({ a: tests.join("\n"), b: `test("B", "Runs", () => {});` });
      const run = await outcomeIn(project, [jobs, "--timeout=0"], { NODE_OPTIONS: "--max-old-space-size=64" });
      assert.deepEqual(
        failed(run),
        Object.keys(crashes).map((name) => `S.${name}`),
      );
      for (const [name, [, cause]] of Object.entries(crashes)) {
        assert.match(run.failure(`S.${name}`), cause);
        assert.match(run.failure(`S.${name}`), /early/);
      }
      assert.deepEqual(run.marks.map(existsSync), [false, false, false, false]);
    });

    test("what goes wrong after a test has ended is put on that test", async () => {
      const late = {
        Throws: `setTimeout(() => { throw new Error("late"); }, 10)`,
        Rejects: `sleep(10).then(() => { throw new Error("late"); })`,
        Microtask: `setTimeout(() => queueMicrotask(() => { throw new Error("late"); }), 10)`,
        Asserts: `setTimeout(() => assert.eq(1, 2), 10)`,
        Exits: `setTimeout(() => process.exit(0), 10)`,
        Crashes: `setTimeout(() => process.kill(process.pid, "SIGKILL"), 10)`,
        Loops: `setTimeout(() => { for (;;); }, 10)`,
      };
      const files = Object.entries(late).map(([name, code]) => [
        name,
        `test("${name}", "Culprit", () => { ${code}; }); test("${name}", "Bystander", { timeout: 2000 }, () => sleep(60));`,
      ]);
      const last = `test("Last", "Culprit", () => { setTimeout(() => { throw new Error("late"); }, 400); });`;
      const run = await outcomeIn(projectOf({ ...Object.fromEntries(files), Last: last }), [jobs]);
      assert.deepEqual(
        failed(run),
        [...Object.keys(late), "Last"].sort().map((name) => `${name}.Culprit`),
      );
      assert.equal(Object.keys(run.statuses).length, 15);
    });

    test("a timeout aborts the signal and tears down, and the test's later failures stay its own", async () => {
      const project = projectOf({
        a: `let goOn;
          class S extends Fixture { tearDown() { console.log("@down"); } }
          test(S, "Slow", { timeout: 30 }, async () => {
            const timer = setInterval(() => {}, 1000);
            currentTest().signal.onabort = () => { console.log("@aborted"); clearInterval(timer); };
            await new Promise((resolve) => { goOn = resolve; });
            expect.eq("late", "");
            defer(() => console.log("@late clean-up"));
          });
          test(S, "Next", async () => { goOn(); await sleep(10); });
          test("T", "SlowAndSynchronous", { timeout: 10 }, () => { for (const end = Date.now() + 40; Date.now() < end; ); });`,
      });
      const run = await outcomeIn(project, [jobs]);
      assert.deepEqual(failed(run), ["S.Slow", "T.SlowAndSynchronous"]);
      assert.match(run.failure("S.Slow"), /Timed out after 30 ms[\s\S]*late/);
      assert.deepEqual(run.marks, ["aborted", "down", "late clean-up", "down"]);
    });

    test("what is left open is named and ended", async () => {
      const project = projectOf({
        timer: `test("A", "Ticks", () => { setInterval(() => {}, 10); });`,
        server: `import net from "node:net"; test("B", "Listens", () => { net.createServer().listen(0, "127.0.0.1"); });`,
        child: `import { spawn } from "node:child_process"; test("C", "Spawns", () => { spawn("sleep", ["600"]); });`,
        tidy: `test("D", "Ends", () => { setTimeout(() => {}, 20); setInterval(() => {}, 10).unref(); });`,
      });
      const run = await outcomeIn(project, [jobs]);
      assert.equal(run.code, 0);
      assert.match(run.stdout, /timer\.test\.ts left a timer \(started by A\.Ticks\)/);
      assert.match(run.stdout, /server\.test\.ts left a server/);
      assert.match(run.stdout, /child\.test\.ts left .*a child process/);
      assert.doesNotMatch(run.stdout, /tidy\.test\.ts left/);
      await noProcessLeft(project);
    });

    test("a test may replace what the runner itself uses", async () => {
      const replacements = [
        "globalThis.setTimeout = globalThis.setImmediate = globalThis.clearTimeout = broken; Date.now = () => 0",
        "globalThis.console = {}; process.stdout.write = process.stderr.write = broken",
        "for (const name of ['writeSync', 'readSync', 'readFileSync', 'statSync', 'fstatSync']) fs[name] = broken",
        "JSON.stringify = JSON.parse = broken; globalThis.JSON = undefined",
        "globalThis.Promise = broken",
        "process.cwd = process.hrtime = process.uptime = process.nextTick = broken",
      ];
      const files = replacements.map((code, n) => [
        `f${n}`,
        `import fs from "node:fs"; const broken = () => { throw new Error("replaced"); };
        test("S${n}", "Replaces", async () => { ${code}; });
        test("S${n}", "Fails", async () => expect.eq({ n: 1 }, { n: 2 }));
        test("S${n}", "Stalls", async () => { await { then() {} }; });`,
      ]);
      const run = await outcomeIn(projectOf(Object.fromEntries(files)), [jobs]);
      assert.deepEqual(
        failed(run),
        replacements.flatMap((_, n) => [`S${n}.Fails`, `S${n}.Stalls`]),
      );
      assert.doesNotMatch(run.stdout, /replaced/);
    });
  });
}

test("an error from an earlier file's leftover names that file's test", async () => {
  const project = projectOf({
    a: `import { existsSync } from "node:fs";
      test("A", "Culprit", () => {
        const timer = setInterval(() => { if (existsSync("go")) { clearInterval(timer); throw new Error("late"); } }, 1).unref();
      });`,
    b: `import { writeFileSync } from "node:fs"; test("B", "Bystander", () => { writeFileSync("go", ""); return sleep(50); });`,
  });
  const run = await outcomeIn(project, ["--jobs=1"]);
  assert.deepEqual([run.code, failed(run)], [1, ["a.test.ts.(left running by A.Culprit)"]]);
});

test("an assertion in a callback ends its test at once, and one in a suite's server counts for the running test", async () => {
  const run = await outcomeOf(
    `test("S", "Callback", () => new Promise((resolve) => {
      const timer = setInterval(() => { assert.eq(1, 2); resolve(); }, 1);
      defer(() => clearInterval(timer));
    }));
    const jobs = [];
    class Served extends Fixture {
      static setUpSuite() { const timer = setInterval(() => jobs.pop()?.(), 1); defer(() => clearInterval(timer)); }
    }
    test(Served, "Fails", () => new Promise((resolve) => jobs.push(() => resolve(expect.eq(1, 2)))));`,
    ["--timeout=0"],
  );
  assert.deepEqual(run.statuses, { "S.Callback": "failed", "Served.Fails": "failed" });
});

test("the limits on output and failures keep the start, the end and the verdict", async () => {
  const run = await outcomeOf(
    `test("S", "Loud", () => { console.log("@first"); for (let n = 0; n < 40; n++) console.log("x".repeat(2 ** 20)); console.log("@last"); });
    test("S", "Many", () => { for (let n = 0; n < 1100; n++) expect.true(false); });`,
    ["--timeout=0"],
  );
  assert.deepEqual(run.marks, ["first", "last"]);
  assert.ok(/left out \d+ bytes/.test(run.stdout));
  assert.ok(run.stdout.includes("Only the first 1000 failures"));
  assert.equal(run.statuses["S.Many"], "failed");
});

test("code that timed out cannot keep its test open with more assertions or clean-ups", async () => {
  const run = await outcomeOf(`
    test("S", "Asserts", { timeout: 100 }, async () => { for (;;) await expect.resolves(sleep(5)); });
    test("S", "Defers", { timeout: 100 }, () => defer(async function again() { await sleep(5); defer(again); }));
    test("S", "Next", () => {});`);
  assert.deepEqual(failed(run), ["S.Asserts", "S.Defers"]);
  for (const name of failed(run)) assert.equal(run.failure(name).match(/Timed out/g).length, 1);
});

test("a thread that is left running is named", async () => {
  const run = await outcomeOf(`import { Worker } from "node:worker_threads";
    test("S", "Leaves", () => { new Worker("setInterval(() => {}, 100)", { eval: true }); });`);
  assert.match(run.stdout, /left a worker thread \(started by S\.Leaves\) open/);
});

test("what the top-level code throws during a test is the file's failure", async () => {
  const run = await outcomeOf(`let start;
    new Promise((resolve) => { start = resolve; }).then(() => { throw new Error("top"); });
    test("S", "Starts", async () => { start(); await sleep(1); });`);
  assert.deepEqual(failed(run), ["a.test.ts.(load)"]);
});

test("a detached child that is left open is ended too", async () => {
  const project = projectOf({
    a: `import { spawn } from "node:child_process";
      test("S", "Leaves", () => { spawn("sleep", ["100"], { detached: true, stdio: "ignore" }); });`,
  });
  assert.match((await outcomeIn(project)).stdout, /left a child process/);
  await noProcessLeft(project);
});
