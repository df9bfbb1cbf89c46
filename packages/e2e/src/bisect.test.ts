import assert from "node:assert/strict";
import { test } from "node:test";
import { testFile } from "./support/outcome.ts";
import { BIN, Project } from "./support/project.ts";

const innocents = (suite, count) => `for (let n = 0; n < ${count}; n++) test("${suite}", "T" + n, () => {});`;
const SHARED_PACKAGE = {
  "node_modules/shared/package.json": '{ "name": "shared" }',
  "node_modules/shared/index.js": "exports.state = {};",
};

/** Runs the command that ends `stdout`'s advice, as a user would paste it. */
function follow(project, stdout) {
  const command = stdout.match(/^ {2}ttest .*$/gm).at(-1);
  return project.exec("sh", ["-c", command.replace("ttest", `'${process.execPath}' '${BIN}'`)]);
}

test("one polluter among many is found in a logarithmic number of runs", async () => {
  const project = new Project({
    "a.test.ts": testFile(`let dirty = false; ${innocents("A", 300)}
      test("It's", "a polluter: re-set", () => { dirty = true; }); ${innocents("B", 200)}
      test("Broken", "Anyway", () => expect.true(false));
      test("The", "Victim", () => expect.false(dirty));`),
  });
  const { code, stdout } = await project.run(["bisect"]);
  assert.equal(code, 0);
  assert.match(stdout, /Broken\.Anyway fails alone/);
  assert.match(stdout, /Polluter: It's\.a polluter: re-set \(a\.test\.ts\)\nVictim: +The\.Victim/);
  assert.ok(Number(/Found in (\d+) runs/.exec(stdout)[1]) <= 22, stdout);
  assert.match((await follow(project, stdout)).stdout, /FAILED +\] The\.Victim[\s\S]*1 passed, 1 failed/);
});

test("polluters that only harm together are found across the files of a worker", async () => {
  const file = (body) => testFile(`import { state } from "shared"; ${body}`);
  const project = new Project({
    ...SHARED_PACKAGE,
    "a.test.ts": file(`state.loaded = true; ${innocents("A", 4)}`),
    "b.test.ts": file(innocents("B", 4)),
    "c.test.ts": file(`${innocents("C", 4)} test("C", "Sets", () => { state.set = true; });`),
    "d.test.ts": file(`test("D", "Victim", () => expect.false(Boolean(state.loaded && state.set)));`),
  });
  const { stdout } = await project.run(["bisect", "--jobs=4"]);
  assert.match(stdout, /Polluter: the top-level code of a\.test\.ts\nPolluter: C\.Sets \(c\.test\.ts\)\nVictim/);
  assert.match((await follow(project, stdout)).stdout, /1 passed, 1 failed/);
});

test("a failed shuffled run prints a bisect command that works", async () => {
  const project = new Project({
    "a.test.ts": testFile(`let dirty = false; test("S", "Victim", () => expect.false(dirty));
      ${innocents("S", 8)} test("S", "Polluter", () => { dirty = true; });`),
  });
  const shuffled = await project.run(["--shuffle", "--random-seed=1", "--repeat=8"]);
  const bisected = await follow(project, shuffled.stdout);
  assert.match(bisected.stdout, /Polluter: S\.Polluter/);
  assert.match((await follow(project, bisected.stdout)).stdout, /1 passed, 1 failed/);
});

test("it says when a test is flaky, and when nothing fails", async () => {
  const everyNth = (n) =>
    testFile(`import { appendFileSync, readFileSync } from "node:fs"; ${innocents("S", 4)}
      test("S", "Moody", () => { appendFileSync("runs", "x"); expect.ne(readFileSync("runs").length % ${n}, 1); });`);
  for (const n of [2, 4, 100]) {
    const { code, stdout } = await new Project({ "a.test.ts": everyNth(n) }).run(["bisect"]);
    assert.equal(code, 1);
    assert.match(stdout, /S\.Moody is flaky/);
  }
  const green = await new Project({ "a.test.ts": testFile(innocents("S", 2)) }).run(["bisect"]);
  assert.equal(green.code, 1);
  assert.match(green.stdout, /nothing to bisect/);
});
