import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CHECKOUT, outputOf, Project } from "./support/project.ts";

/** A private copy of the built package, with a test that needs import() to load an ES module package. */
function installation() {
  const project = new Project({
    "node_modules/late/package.json": '{ "type": "module", "exports": "./index.js" }',
    "node_modules/late/index.js": "export const value = await Promise.resolve(7);",
    "a.test.ts": `
      import { expect, test } from "@ttest/core";
      import { value } from "late";
      test("A", "B", () => expect.eq(value, 7));`,
  });
  const home = project.path("node_modules/@ttest/core");
  for (const path of ["package.json", "bin", "dist"]) {
    cpSync(join(CHECKOUT, path), join(home, path), { recursive: true, filter: (source) => !source.endsWith(".cache") });
  }
  project.link("node_modules/@ttest/core/node_modules", join(CHECKOUT, "node_modules"));
  const ttest = async (...args: string[]) =>
    outputOf(await project.exec(process.execPath, [join(home, "bin/ttest.js"), ...args]));
  const dist = join(home, "dist");
  return {
    dist,
    ttest,
    caches: () =>
      readdirSync(dist)
        .filter((name) => /^\w+\.v[^-]+-\w+\.cache$/.test(name))
        .map((name) => join(dist, name)),
    passes: async () => assert.match(await ttest("run"), /^1 passed, 0 failed/m),
  };
}

test("runs pass without the code cache, with it, and when it is damaged", async () => {
  const { caches, passes } = installation();
  await passes();
  await passes();
  assert.equal(caches().length, 2, "the command line and the worker each keep one");
  const damages = [(bytes: Buffer) => bytes.fill(0xab, 2000, 20_000), (bytes: Buffer) => bytes.subarray(0, 20)];
  for (const damage of damages) {
    for (const cache of caches()) writeFileSync(cache, damage(readFileSync(cache)));
    await passes();
  }
});

test("a cache that cannot be written leaves nothing behind", async () => {
  const { dist, ttest } = installation();
  mkdirSync(join(dist, `cli.${process.version}-${process.arch}.cache`));
  const before = readdirSync(dist);
  await ttest("--version");
  assert.deepEqual(readdirSync(dist), before);
});

test("the cache of another build of the same length is not used", async () => {
  const { dist, ttest } = installation();
  const version = (await ttest("--version")).trim();
  const next = version.replace(/\d/g, "9");
  const bundle = join(dist, "cli.bundle.cjs");
  writeFileSync(bundle, `${readFileSync(bundle, "utf8").replaceAll(version, next).slice(0, -4)}next`);
  assert.equal((await ttest("--version")).trim(), next);
});
