import assert from "node:assert/strict";
import { renameSync, rmSync } from "node:fs";
import { test } from "node:test";
import { testFile, until } from "./support/outcome.ts";
import { Project } from "./support/project.ts";
import { Watching } from "./support/watching.ts";

const usingFs = (suite: string, body: string) =>
  testFile(`import fs, { readFileSync } from "node:fs"; import { readFile, readdir } from "node:fs/promises";
    import { promisify } from "node:util"; import { execFileSync } from "node:child_process";
    test("${suite}", "Runs", async () => { ${body} });`);

const READERS = {
  sync: 'readFileSync("data/sync")',
  url: 'await readFile(new URL("data/url", import.meta.url))',
  callback: 'await promisify(fs.readFile)(Buffer.from("data/callback"))',
  stream: 'await fs.createReadStream("data/stream").toArray()',
  handle: 'await (await fs.promises.open("data/handle")).close()',
};

test("reruns the file that read a data file, however it did", async (t) => {
  const project = new Project({ "package.json": "{}" });
  for (const [name, body] of Object.entries(READERS)) {
    project.write({ [`data/${name}`]: "1", [`${name}.test.ts`]: usingFs(name, body) });
  }
  const watch = new Watching(t, project);
  assert.deepEqual((await watch.next()).failed, []);
  for (const name of Object.keys(READERS)) {
    assert.deepEqual((await watch.save({ [`data/${name}`]: "2" })).ran, [`${name}.Runs`]);
  }
});

test("follows missing files, listed folders, ignored files and files outside the project", async (t) => {
  const project = new Project({
    "app/package.json": "{}",
    "app/.gitignore": "build\n",
    "app/build/out.txt": "1",
    "app/cases/one": "1",
    "shared/far.txt": "1",
    "app/missing.test.ts": usingFs("Missing", 'fs.existsSync("later/on.txt"); fs.existsSync("../else/where/x")'),
    "app/list.test.ts": usingFs("List", 'await readdir("cases")'),
    "app/ignored.test.ts": usingFs("Ignored", 'readFileSync("build/out.txt")'),
    "app/far.test.ts": usingFs("Far", 'readFileSync("../shared/far.txt")'),
  });
  const watch = new Watching(t, project, [], { cwd: "app" });
  await watch.next();
  assert.deepEqual((await watch.save({ "app/later/on.txt": "1" })).ran, ["Missing.Runs"]);
  assert.deepEqual((await watch.save({ "else/where/x": "1" })).ran, ["Missing.Runs"]);
  assert.deepEqual((await watch.save({ "app/cases/two": "1" })).ran, ["List.Runs"]);
  assert.deepEqual((await watch.save({ "app/build/out.txt": "2" })).ran, ["Ignored.Runs"]);
  rmSync(project.path("app/build"), { recursive: true });
  assert.deepEqual((await watch.next()).failed, ["Ignored.Runs"]);
  assert.deepEqual((await watch.save({ "app/build/out.txt": "3" })).ran, ["Ignored.Runs"]);
  for (const text of ["2", "3"]) {
    project.write({ "shared/draft": text });
    renameSync(project.path("shared/draft"), project.path("shared/far.txt"));
    assert.deepEqual((await watch.next()).ran, ["Far.Runs"]);
  }
  project.write({ "app/cases/one": "edited", "shared/other.txt": "1", "app/build/x.test.ts": "" });
  await watch.staysIdle();
});

test("what tests, listeners and reports write starts no run", async (t) => {
  const writer = `fs.mkdirSync("out/deep", { recursive: true }); fs.writeFileSync("out/deep/n.txt", "" + Math.random());
    fs.writeFileSync("generated.ts", "export default " + Math.random()); await import("./generated.ts");
    const folder = fs.mkdtempSync("scratch-"); fs.writeFileSync(folder + "/x.ts", ""); await sleep(150);
    fs.rmSync(folder, { recursive: true }); readFileSync("out/deep/n.txt"); fs.existsSync("log.txt"); fs.readdirSync(".");`;
  const project = new Project({
    "package.json": "{}",
    "ttest.config.ts": `import { appendFileSync } from "node:fs";
      export default { listeners: [{ onProgramEnd: () => appendFileSync("log.txt", "x") }] };`,
    "a.test.ts": usingFs("A", writer),
  });
  const watch = new Watching(t, project, ["--output=xml:reports/"]);
  for (const page of [await watch.next(), await watch.press("a")]) assert.deepEqual(page.failed, []);
  await watch.staysIdle();
  assert.equal(project.read("log.txt"), "xx");
  assert.deepEqual((await watch.save({ "out/deep/n.txt": "mine" })).ran, ["A.Runs"]);
});

test("a loop through a child process comes to an end", async (t) => {
  const body = 'execFileSync("sh", ["-c", "echo x >> stamp"]); readFileSync("stamp"); await sleep(20);';
  const watch = new Watching(t, new Project({ "package.json": "{}", "a.test.ts": usingFs("A", body) }));
  const { output } = watch.process;
  await until(() => output.stdout.includes("Not run again for stamp"), "the verdict");
  const runs = watch.project.read("stamp").length;
  const pages = output.stdout.split("Watching.").length;
  watch.project.write({ "a.test.ts": usingFs("B", body) });
  await until(() => output.stdout.split("Watching.").length > pages, "the next run");
  await new Promise((resolve) => setTimeout(resolve, 600));
  assert.equal(watch.project.read("stamp").length, runs + 2);
});

test("tests cannot tell that their use of node:fs is observed, and the worker stays warm", async (t) => {
  const body = `const { spy, callsOf } = await import("@ttest/core"); const cwd = spy(process, "cwd");
    expect.eq([fs.readFileSync.name, typeof fs.realpathSync.native], ["readFileSync", "function"]);
    expect.true(await promisify(fs.exists)("package.json"));
    expect.throws(() => readFileSync({}), "path"); await expect.rejects(readFile("none"), "ENOENT");
    expect.eq(callsOf(cwd).length, 0); console.log("pid", process.pid);`;
  const watch = new Watching(t, new Project({ "package.json": "{}", "a.test.ts": usingFs("A", body) }));
  const [first, second] = [await watch.next(), await watch.press("a")];
  assert.deepEqual([first.ran, first.failed], [["A.Runs"], []]);
  assert.ok(second.text.includes(/pid \d+\n/.exec(first.text)[0]));
});
