import assert from "node:assert/strict";
import { existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { test } from "node:test";
import { noProcessLeft, testFile, until } from "./support/outcome.ts";
import { Project } from "./support/project.ts";
import { Watching } from "./support/watching.ts";

const value = (n: number) => `export const value = ${n};`;
const checks = (suite: string, from: string) =>
  testFile(`import { value } from "${from}"; test("${suite}", "One", () => expect.eq(value, 1));`);
const twoFiles = (more = {}) =>
  new Project({
    "package.json": "{}",
    "a.ts": value(1),
    "b.ts": value(1),
    "barrel.ts": 'export * from "./a";',
    "a.test.ts": checks("A", "./barrel"),
    "b.test.ts": checks("B", "./b"),
    ...more,
  });

test("reruns only what a change can affect, failed files first, and says what still fails", async (t) => {
  const watch = new Watching(t, twoFiles());
  assert.deepEqual((await watch.next()).ran, ["A.One", "B.One"]);
  const broken = await watch.save({ "b.ts": value(2) });
  assert.deepEqual([broken.ran, broken.failed], [["B.One"], ["B.One"]]);
  assert.match(broken.text, /^Changed: b\.ts\n[\s\S]*0 passed, 1 failed.*\n\nWatching\. Keys: /m);
  const other = await watch.save({ "a.ts": `${value(1)} // saved` });
  assert.deepEqual(other.ran, ["A.One"]);
  assert.match(other.text, /Still failing from an earlier run: b\.test\.ts/);
  assert.deepEqual((await watch.press("a")).ran, ["B.One", "A.One"]);
  watch.project.write({ "README.md": "x", "unused.ts": value(1), ".a.ts.swp": "x", "fixtures/package.json": "{}" });
  await watch.staysIdle();
});

test("follows imports as they change, dynamic and computed ones too", async (t) => {
  const dynamic = `test("D", "One", async () => { const name = "b"; expect.eq((await import("./" + name + ".ts")).value, 1); });`;
  const watch = new Watching(t, twoFiles({ "d.test.ts": testFile(dynamic) }));
  await watch.next();
  assert.deepEqual((await watch.save({ "b.ts": value(2) })).failed, ["B.One", "D.One"]);
  assert.deepEqual((await watch.save({ "barrel.ts": 'export * from "./b";' })).failed, ["A.One"]);
  watch.project.write({ "a.ts": value(3) });
  await watch.staysIdle();
});

test("notices new, renamed and deleted files, and a file that takes an import over", async (t) => {
  const watch = new Watching(t, twoFiles({ "c/index.ts": value(1) }));
  const { project } = watch;
  await watch.next();
  assert.deepEqual((await watch.save({ "new/deep/c.test.ts": checks("C", "../../c") })).ran, ["C.One"]);
  assert.deepEqual((await watch.save({ "c.ts": value(2) })).failed, ["C.One"]);
  rmSync(project.path("c.ts"));
  assert.deepEqual((await watch.next()).failed, []);
  renameSync(project.path("new"), project.path("moved"));
  await until(
    () => /1 passed.*\n\nWatching.*\n$/.test(watch.process.output.stdout.split("moved")[1] ?? ""),
    "the move",
  );
  rmSync(project.path("b.test.ts"));
  while (!(await watch.next()).text.includes("b.test.ts"));
  assert.deepEqual((await watch.press("a")).ran, ["A.One", "C.One"]);
});

test("sees every atomic save, and the last of several quick ones", async (t) => {
  const watch = new Watching(t, twoFiles());
  const { project } = watch;
  await watch.next();
  for (const n of [2, 1, 3, 1, 4, 1, 5, 1]) {
    project.write({ "b.ts.tmp": value(n) });
    renameSync(project.path("b.ts.tmp"), project.path("b.ts"));
    const { ran, failed } = await watch.next();
    assert.deepEqual([ran, failed], [["B.One"], n === 1 ? [] : ["B.One"]]);
  }
  for (let n = 10; n <= 40; n++) {
    project.write({ "b.ts": value(n) });
    await new Promise((resolve) => setTimeout(resolve, n));
  }
  await until(() => /Actual: 40\n[\s\S]*Watching.*\n$/.test(watch.process.output.stdout), "the last save's result");
});

test("survives syntax errors and missing imports", async (t) => {
  const watch = new Watching(t, twoFiles({ "a.ts": "export const = ;" }));
  assert.deepEqual((await watch.next()).failed, ["a.test.ts.(load)"]);
  assert.deepEqual((await watch.save({ "a.ts": 'export * from "./lib/later";' })).failed, ["a.test.ts.(load)"]);
  const mended = await watch.save({ "lib/later.ts": value(1) });
  assert.deepEqual([mended.ran, mended.failed], [["A.One"], []]);
});

test("mends a file that killed its worker while loading", async (t) => {
  const watch = new Watching(t, twoFiles({ "a.ts": `${value(1)} process.kill(process.pid, "SIGKILL");` }));
  assert.deepEqual((await watch.next()).failed, ["a.test.ts.(load)"]);
  assert.deepEqual((await watch.save({ "a.ts": value(1) })).ran, ["A.One"]);
});

test("reports a broken configuration and recovers; a changed one or a tsconfig runs everything", async (t) => {
  const config = 'import { filter } from "./settings"; export default { filter };';
  const project = twoFiles({
    "ttest.config.ts": "export default { filtre: 1 };",
    "settings.ts": 'export const filter = "A.*";',
    "tsconfig.json": '{ "extends": "./base.json" }',
    "base.json": "{}",
  });
  const watch = new Watching(t, project);
  assert.match((await watch.next()).text, /filtre/);
  assert.deepEqual((await watch.save({ "ttest.config.ts": config })).ran, ["A.One"]);
  assert.match((await watch.save({ "settings.ts": "export const = ;" })).text, /Cannot load the configuration/);
  assert.deepEqual((await watch.save({ "settings.ts": 'export const filter = "*";' })).ran, ["A.One", "B.One"]);
  assert.deepEqual((await watch.save({ "base.json": '{ "compilerOptions": {} }' })).ran, ["A.One", "B.One"]);
});

test("a change cancels an endless loop, quietly, and no file is lost", async (t) => {
  const loop = 'import { writeFileSync } from "node:fs"; writeFileSync("looping", ""); for (;;);';
  const project = twoFiles({ "a.ts": `${value(1)} ${loop}` });
  const watch = new Watching(t, project, ["--jobs=1", "--timeout=0", "--output=json:report.json"]);
  await until(() => existsSync(project.path("looping")), "the loop");
  const { ran, text } = await watch.save({ "a.ts": value(1) });
  assert.deepEqual(ran, ["A.One", "B.One"]);
  assert.doesNotMatch(text, /FAILED|interrupted/);
  assert.equal(JSON.parse(project.read("report.json")).failures, 0);
  await watch.staysIdle();
});

test("each of many saves cancels the run before it", async (t) => {
  const project = twoFiles();
  const watch = new Watching(t, project, ["--timeout=0"]);
  await watch.next();
  for (let n = 0; n < 6; n++) {
    project.write({ "a.ts": `${value(1)} import fs from "node:fs"; fs.writeFileSync("loop-${n}", ""); for (;;);` });
    await until(() => existsSync(project.path(`loop-${n}`)), "the next loop");
  }
  assert.deepEqual((await watch.save({ "a.ts": value(2) })).failed, ["A.One"]);
});

test("a snapshot is an input, and u updates it", async (t) => {
  const snapshot = `import { expect, matchesSnapshot, test } from "@ttest/core"; import { value } from "./b";
    test("B", "One", () => expect.that(value, matchesSnapshot()));`;
  const watch = new Watching(t, twoFiles({ "b.test.ts": snapshot }));
  const path = "__snapshots__/b.test.ts.snap";
  await watch.next();
  const first = watch.project.read(path);
  assert.deepEqual((await watch.save({ "b.ts": value(2) })).failed, ["B.One"]);
  const updated = await watch.press("u");
  assert.deepEqual([updated.ran, updated.failed], [["B.One"], []]);
  await watch.staysIdle();
  assert.deepEqual((await watch.save({ [path]: first })).failed, ["B.One"]);
  await watch.press("u");
  rmSync(watch.project.path(path));
  assert.match((await watch.next()).text, /1 written/);
});

test("watches a linked package outside the working directory", async (t) => {
  const project = new Project({
    "app/package.json": "{}",
    "app/a.test.ts": checks("A", "lib"),
    "lib/package.json": '{ "name": "lib", "exports": "./index.ts" }',
    "lib/index.ts": value(1),
  });
  project.link("app/node_modules/lib", project.path("lib"));
  const watch = new Watching(t, project, [], { cwd: "app" });
  await watch.next();
  assert.deepEqual((await watch.save({ "lib/index.ts": 'export * from "./src/x";' })).failed, ["a.test.ts.(load)"]);
  assert.deepEqual((await watch.save({ "lib/src/x.ts": value(2) })).failed, ["A.One"]);
});

test("what an environment puts in process.env reaches every rerun", async (t) => {
  const project = new Project({
    "ttest.config.ts": `export default { environments: [{ setUp() { process.env.URL = "x"; }, tearDown() { delete process.env.URL; } }] };`,
    "a.test.ts": testFile('test("A", "One", () => expect.eq(process.env.URL, "x"));'),
  });
  const watch = new Watching(t, project, ["--isolate=process"]);
  for (const page of [await watch.next(), await watch.press("a")])
    assert.deepEqual([page.ran, page.failed], [["A.One"], []]);
});

test("works by polling too", async (t) => {
  const watch = new Watching(t, twoFiles(), [], { env: { CHOKIDAR_USEPOLLING: "1" } });
  await watch.next();
  assert.deepEqual((await watch.save({ "b.ts": value(22) })).failed, ["B.One"]);
});

test("keys select failures, names and paths, and quit", async (t) => {
  const two = testFile('test("B", "Good", () => {}); test("B", "Bad-1", () => expect.true(false));');
  const watch = new Watching(t, twoFiles({ "b.test.ts": two }));
  await watch.next();
  assert.deepEqual((await watch.press("f")).ran, ["B.Bad-1"]);
  assert.deepEqual((await watch.press("t Bad-")).ran, ["B.Bad-1"]);
  const filteredOut = await watch.save({ "a.ts": value(1) });
  assert.deepEqual(filteredOut.ran, []);
  assert.match(filteredOut.text, /Filtered by name "Bad-"/);
  assert.deepEqual((await watch.press("t *.One:*.Good")).ran, ["B.Good", "A.One"]);
  assert.deepEqual((await watch.press("p a.test")).ran, ["A.One"]);
  assert.deepEqual((await watch.press("")).ran, ["A.One"]);
  assert.match((await watch.press("p nowhere")).text, /No test file has such a path/);
  assert.deepEqual((await watch.press("a")).ran, ["B.Good", "B.Bad-1", "A.One"]);
  watch.process.child.stdin.write("q\n");
  assert.equal((await watch.process.finished).code, 1);
  await noProcessLeft(watch.project);
});

test("goes on with its input closed, waits for a first test file, and ends on a signal", async (t) => {
  const watch = new Watching(t, new Project({ "package.json": "{}", "a.ts": value(1) }));
  watch.process.child.stdin.end();
  assert.match((await watch.next()).text, /No test files found/);
  assert.deepEqual((await watch.save({ "a.test.ts": checks("A", "./a") })).ran, ["A.One"]);
  watch.process.child.kill("SIGINT");
  assert.equal((await watch.process.finished).code, 130);
  await noProcessLeft(watch.project);
});

test("--failed chooses the first run, and the other files are still watched", async (t) => {
  const project = twoFiles({ "b.ts": value(2), "node_modules/.keep": "" });
  await project.run();
  const watch = new Watching(t, project, ["--failed"]);
  assert.deepEqual((await watch.next()).ran, ["B.One"]);
  assert.deepEqual((await watch.save({ "a.ts": value(2) })).ran, ["A.One"]);
});

test("a mistake on the command line is refused", async () => {
  for (const flag of ["--shard=1/2", "--changed", "--typecheck"]) {
    assert.equal((await twoFiles().run(["watch", flag])).code, 2, flag);
  }
});

test("says once that it measures no coverage, and keeps one report in a folder", async (t) => {
  const config = 'export default { coverage: true, output: "junit:reports/" };';
  const watch = new Watching(t, twoFiles({ "ttest.config.ts": config }));
  assert.match((await watch.next()).text, /measures no coverage/);
  assert.doesNotMatch((await watch.press("a")).text, /measures no coverage/);
  assert.deepEqual(readdirSync(watch.project.path("reports")), ["junit.xml"]);
});

test("forgets the variables of an environment that is gone", async (t) => {
  const project = new Project({
    "package.json": "{}",
    "ttest.config.ts": 'export default { environments: [{ setUp() { process.env.DATABASE = "up"; } }] };',
    "a.test.ts": testFile('test("A", "One", () => expect.eq(process.env.DATABASE, "up"));'),
  });
  const watch = new Watching(t, project);
  assert.deepEqual((await watch.next()).failed, []);
  assert.deepEqual((await watch.save({ "ttest.config.ts": "export default {};" })).failed, ["A.One"]);
});

test("quits with 1 while the configuration is broken or a path names nothing", async (t) => {
  const broken = new Watching(t, twoFiles({ "ttest.config.ts": "export default {};" }));
  await broken.next();
  await broken.save({ "ttest.config.ts": "export default {" });
  const mistyped = new Watching(t, twoFiles(), ["nowhere.test.ts"]);
  await mistyped.next();
  for (const { process } of [broken, mistyped]) {
    process.child.stdin.write("q\n");
    assert.equal((await process.finished).code, 1);
  }
});

test("a file that the first run left out still follows its data and its snapshots", async (t) => {
  const reads = testFile('export const data = "cases/input.csv"; test("C", "One", () => {});');
  const watch = new Watching(t, twoFiles({ "node_modules/.keep": "", "c.test.ts": reads }), ["--failed"]);
  assert.deepEqual((await watch.next()).ran, []);
  assert.deepEqual((await watch.save({ "cases/input.csv": "1" })).ran, ["C.One"]);
  assert.deepEqual((await watch.save({ "__snapshots__/b.test.ts.snap": "# ttest snapshots, format 1\n" })).ran, [
    "B.One",
  ]);
});
