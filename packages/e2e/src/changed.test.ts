import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { testFile } from "./support/outcome.ts";
import { outputOf, Project } from "./support/project.ts";

const importing = (suite: string, code: string) => testFile(`${code}\ntest("${suite}", "T", () => {});`);
const FILES = {
  "package.json": "{}",
  "tsconfig.json": '{ "extends": "./base.json" }',
  "base.json": "{}",
  "ttest.config.ts": 'import "./shared-config"; export default { setupFiles: ["./setup.ts"] };',
  "shared-config.ts": "",
  "setup.ts": 'import "./polyfill";',
  "polyfill.ts": "",
  "src/é a.ts": "export {};",
  "src/barrel.ts": 'export * from "./é a";',
  "src/lazy.ts": "export {};",
  "src/util.ts": "export {};",
  "src/util/index.ts": "export {};",
  "a.test.ts": importing("A", 'import "./src/barrel";'),
  "b.test.ts": importing("B", 'export const later = () => import("./src/lazy");'),
  "src/c.test.ts": importing("C", 'import "./util"; export const data = "cases/input.csv";'),
};
const ALL = ["A", "B", "C"];

class Checkout extends Project {
  static async create(): Promise<Checkout> {
    const checkout = new Checkout(FILES);
    await checkout.git("init", "-q", "-b", "main");
    await checkout.commit();
    return checkout;
  }

  async git(...args: string[]): Promise<void> {
    outputOf(await this.exec("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]));
  }

  async commit(): Promise<void> {
    await this.git("add", "-A");
    await this.git("commit", "-q", "--no-gpg-sign", "-m", "change");
  }

  async suitesRun(flag = "--changed", cwd = "."): Promise<string[]> {
    const { stdout } = await this.run([flag, "--no-cache"], { cwd });
    assert.match(stdout, /\d+ passed/);
    return [...stdout.matchAll(/^\[ RUN {6}\] (.*?)\.(T|\(load\))$/gm)].map((match) => match[1]);
  }
}

test("each kind of changed file selects what it can affect", async () => {
  const checkout = await Checkout.create();
  for (const [file, suites] of Object.entries({
    "src/é a.ts": ["A"],
    "src/lazy.ts": ["B"],
    "src/__snapshots__/c.test.ts.snap": ["C"],
    "cases/input.csv": ["C"],
    "README.md": [],
    "polyfill.ts": ALL,
    "shared-config.ts": ALL,
    "base.json": ALL,
    "package.json": ALL,
    "pnpm-lock.yaml": ALL,
  })) {
    checkout.write({ [file]: `${FILES[file] ?? ""}\n` });
    assert.deepEqual(await checkout.suitesRun(), suites, file);
    await checkout.commit();
  }
});

test("staged, untracked, renamed and deleted files count, from a subfolder too", async () => {
  const checkout = await Checkout.create();
  checkout.write({ "src/lazy.ts": "export const x = 1;", "d.test.ts": importing("D", "") });
  await checkout.git("add", "src/lazy.ts");
  assert.deepEqual(await checkout.suitesRun(), ["B", "D"]);
  await checkout.commit();
  rmSync(checkout.path("src/util.ts"));
  assert.deepEqual(await checkout.suitesRun("--changed", "src"), ["C"]);
  await checkout.commit();
  await checkout.git("mv", "src/é a.ts", "src/renamed.ts");
  assert.deepEqual(await checkout.suitesRun(), ["a.test.ts"]);
});

test("a ref means the changes since this branch left it", async () => {
  const checkout = await Checkout.create();
  await checkout.git("branch", "topic");
  checkout.write({ "src/lazy.ts": "export const onMain = 1;" });
  await checkout.commit();
  await checkout.git("checkout", "-q", "topic");
  checkout.write({ "src/barrel.ts": "export const onTopic = 1;" });
  await checkout.commit();
  assert.deepEqual(await checkout.suitesRun("--changed=main"), ["A"]);
  assert.match(outputOf(await checkout.run(["list", "--changed=main"])), /^A\.\n {2}T\n$/);
  const nothing = outputOf(await checkout.run(["--changed", "--output=json:report.json"]));
  assert.match(nothing, /No test file is affected by the changes since HEAD/);
  assert.equal(JSON.parse(checkout.read("report.json")).failures, 0);
});

test("no checkout and a bad ref are refused; before the first commit all is new", async () => {
  const checkout = new Checkout(FILES);
  const outside = await checkout.run(["--changed"]);
  assert.deepEqual([outside.code, /needs a git checkout/.test(outside.stderr)], [2, true]);
  await checkout.git("init", "-q");
  await checkout.git("add", "-A");
  assert.deepEqual(await checkout.suitesRun(), ALL);
  const badRef = await checkout.run(["--changed=mian"]);
  assert.deepEqual([badRef.code, /--changed=mian: git knows no such/.test(badRef.stderr)], [2, true]);
});

test("with nothing affected no environment is set up, and the shards and their merge pass", async () => {
  const checkout = await Checkout.create();
  checkout.write({
    ".gitignore": "shards\ncoverage",
    "ttest.config.ts": 'export default { environments: [{ setUp() { throw new Error("set up"); } }] };',
  });
  await checkout.commit();
  for (const index of [1, 2]) {
    const flags = ["--changed", "--coverage", `--shard=${index}/2`, `--output=json:shards/${index}.json`];
    assert.match(outputOf(await checkout.run(flags)), /No test file is affected/);
  }
  assert.match(
    outputOf(await checkout.run(["merge", "shards", "--coverage-threshold=90"])),
    /No test file is affected.*\n0 passed, 0 failed/,
  );
});
