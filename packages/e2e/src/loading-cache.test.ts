import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { checking, IN_ONE_WORKER, installed, passes, tsconfig } from "./support/loading.ts";
import { outputOf, Project } from "./support/project.ts";

const value = (text: string) => `export default "${text}";`;

function sampleProject(): Project {
  return new Project({
    ...installed("dep", { exports: "./a.mjs" }, { "a.mjs": value("dep a"), "b.mjs": value("dep b") }),
    "tsconfig.json": `{ "extends": "./base.json" }`,
    "base.json": tsconfig({ paths: { mapped: ["./one.ts"] } }),
    "one.ts": value("one"),
    "two.ts": value("two"),
    "src/lib/index.ts": value("folder"),
    "src/a.test.ts": checking(
      `import lib from "./lib"; import mapped from "mapped"; import dep from "dep"; class A { field?: 1 }`,
      `console.log("saw", [lib, mapped, dep, "field" in new A()].join());`,
    ),
  });
}

async function seenBy(project: Project, args = IN_ONE_WORKER): Promise<string | undefined> {
  return /^saw (.*)/m.exec(outputOf(await project.run(args)))?.[1];
}

const FIRST_SEEN = "folder,one,dep a,true";

test("every change that matters is noticed", async () => {
  const project = sampleProject();
  const rewrite = (files: Record<string, string>) => {
    project.write(files);
    for (const name of Object.keys(files)) utimesSync(project.path(name), 1000, 1000);
  };
  rewrite({ "one.ts": value("one") });
  assert.equal(await seenBy(project), FIRST_SEEN);

  rewrite({ "one.ts": value("uno"), "src/lib.ts": value("file") });
  rewrite({ "node_modules/dep/package.json": JSON.stringify({ name: "dep", exports: "./b.mjs" }) });
  assert.equal(await seenBy(project), "file,uno,dep b,true");

  rmSync(project.path("src/lib.ts"));
  rewrite({ "base.json": tsconfig({ paths: { mapped: ["./two.ts"] }, target: "es2020" }) });
  rewrite({ "src/node_modules/dep/index.js": "module.exports = 'nearer';" });
  assert.equal(await seenBy(project), "folder,two,nearer,false");

  rewrite({ "src/tsconfig.json": tsconfig({ paths: { mapped: ["../one.ts"] } }) });
  assert.equal(await seenBy(project), "folder,uno,nearer,true");
});

test("a corrupt cache is only slower", async () => {
  const project = sampleProject();
  await passes(project);
  const damages = [
    (bytes: Buffer) => Buffer.from(bytes.toString("latin1").replaceAll("one", "two"), "latin1"),
    (bytes: Buffer) => bytes.subarray(0, bytes.length / 2),
    () => "",
  ];
  for (const damage of damages) {
    const entries = readdirSync(project.path("cache/modules")).map((name) => project.path(`cache/modules/${name}`));
    assert.ok(entries.length >= 3);
    for (const entry of entries) writeFileSync(entry, damage(readFileSync(entry)));
    assert.equal(await seenBy(project), FIRST_SEEN);
  }
});

test("a cache that cannot be written, or is shared by runs at once, gives the same result", async () => {
  const project = sampleProject();
  project.write({ "not-a-folder": "" });
  const unwritable = seenBy(project, ["run", "--cache-dir=not-a-folder/cache"]);
  assert.deepEqual(await Promise.all([unwritable, seenBy(project), seenBy(project)]), Array(3).fill(FIRST_SEEN));
});

test("a warm run loads none of the loader's libraries", async () => {
  const project = sampleProject();
  project.write({
    "z.test.ts": checking(
      `import "dep"; import "mapped"; import "./src/lib";`,
      `console.log("libraries:", Object.keys(require.cache).join().match(/esbuild|acorn|get-tsconfig|resolve-pkg|source-?map/g));`,
    ),
  });
  assert.match(outputOf(await project.run(IN_ONE_WORKER)), /libraries: \[[^\]]*esbuild/);
  assert.match(outputOf(await project.run(IN_ONE_WORKER)), /libraries: null/);
});

test("a run from cached bytecode behaves as the first did", async () => {
  const project = new Project({
    "evaluates.ts": `export const load = new Function("name", "return import(name)");`,
    "a.test.ts": checking(
      `import { load } from "./evaluates"; import { sep } from "node:path"; const fail = () => { throw new Error(sep); };`,
      `eq((await load("node:path")).sep, sep); eq(String(() => sep), "() => sep"); throws(fail, { stack: /a.test.ts:2:97/ });`,
    ),
  });
  await passes(project);
  await passes(project);
});
