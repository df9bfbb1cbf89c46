import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { CHECKOUT, outputOf, Project } from "./support/project.ts";
import { tsc } from "./support/typescript.ts";

const withoutPnpm = new Project({ pnpm: "#!/bin/sh\necho 'This machine has no pnpm.' >&2\nexit 127\n" });
execFileSync("chmod", ["+x", withoutPnpm.path("pnpm")]);

/** Installing needs the machine's certificates, and must not lean on a pnpm that happens to be there. */
async function npm(project: Project, ...args: string[]): Promise<string> {
  const env = {
    PATH: `${withoutPnpm.dir}:${process.env.PATH}`,
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
    npm_config_local_prefix: undefined,
  };
  return outputOf(await project.exec("npm", args, { env, timeout: 900_000 }));
}

/** A repository of the working tree's files, with nothing installed or built. */
function freshRepository(): Project {
  const repository = new Project();
  const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" });
  for (const path of git(CHECKOUT, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (path && existsSync(join(CHECKOUT, path))) cpSync(join(CHECKOUT, path), repository.path(path));
  }
  git(repository.dir, "init");
  git(repository.dir, "add", ".");
  git(
    repository.dir,
    "-c",
    "user.name=e2e",
    "-c",
    "user.email=e2e@example.com",
    "commit",
    "--no-gpg-sign",
    "-m",
    "Copy",
  );
  return repository;
}

const USER_TEST = `
import { currentTest, expect, Fixture, scopedTrace, test } from "@ttest/core";
import { expectCall, ge, mock, returns } from "@ttest/core/assert";

class ShopTest extends Fixture {
  prices = mock<{ of(id: number): number }>();
}

test(ShopTest, "Asks", ({ prices }) => {
  using _trace = scopedTrace("asking");
  expectCall(prices.of, ge(1)).willOnce(returns(5));
  expect.eq(prices.of(2), 5);
  expect.false(currentTest().signal.aborted);
});

export function refusedByTheCompiler({ prices }: ShopTest) {
  // @ts-expect-error: the method returns a number
  expectCall(prices.of).willOnce(returns("five"));
}
`;

const ONE_IDENTITY = {
  "required.cts": `import assertions = require("@ttest/core/assert");\nexport const order = new assertions.Sequence();`,
  "imported.mts": `
    import type { Sequence } from "@ttest/core";
    import { order } from "./required.cjs";
    export const same: Sequence = order;`,
};

const ONE_INSTANCE = `
import { createRequire } from "node:module";
import * as core from "@ttest/core";
import * as assertions from "@ttest/core/assert";
const require = createRequire(import.meta.url);
const copies = [core, assertions, require("@ttest/core"), require("@ttest/core/assert")];
console.log(typeof core.test, typeof assertions.test, typeof core.mock, new Set(copies.map((copy) => copy.mock)).size);
`;

function itWorksInAProject(install: () => Promise<string>): Project {
  const user = new Project({
    "package.json": "{}",
    "shop.test.ts": USER_TEST,
    "one-instance.mjs": ONE_INSTANCE,
    ...ONE_IDENTITY,
  });
  before(async () => npm(user, "install", "--save-dev", "--prefer-offline", await install()));

  for (const type of ["module", "commonjs"]) {
    test(`ttest runs and the types resolve in a project of type ${type}`, async () => {
      user.write({ "package.json": JSON.stringify({ type, scripts: { test: "ttest run" } }) });
      assert.match(await npm(user, "test"), /^1 passed, 0 failed/m);
      outputOf(await checkTypes(user, 7, "nodenext"));
    });
  }

  test("both entries share one instance, by import and by require", async () => {
    assert.equal(outputOf(await user.exec(process.execPath, ["one-instance.mjs"])), "function undefined function 1\n");
  });
  return user;
}

function checkTypes(user: Project, version: 5 | 6 | 7, moduleResolution: string) {
  const module = moduleResolution === "bundler" ? "preserve" : moduleResolution;
  const bare = { strict: true, target: "es2020", lib: ["es2020"], types: [], skipLibCheck: false };
  return tsc(user, version, { compilerOptions: { ...bare, module, moduleResolution } });
}

describe("installed from the tarball that npm pack makes in a fresh clone", () => {
  const clone = freshRepository();
  const user = itWorksInAProject(async () => clone.path((await npm(clone, "pack", "--silent")).trim()));

  for (const version of [5, 6, 7] as const) {
    test(`TypeScript ${version} accepts the declarations with no @types and no special lib`, async () => {
      for (const resolution of ["node16", "nodenext", "bundler"]) outputOf(await checkTypes(user, version, resolution));
    });
  }

  test("the declarations agree with those of Node and of the DOM", async () => {
    const typeRoots = [join(CHECKOUT, "node_modules/@types")];
    for (const lib of [["es2022"], ["es2022", "dom"]]) {
      const compilerOptions = {
        strict: true,
        module: "nodenext",
        lib,
        types: ["node"],
        typeRoots,
        skipLibCheck: false,
      };
      outputOf(await tsc(user, 7, { compilerOptions }));
    }
  });

  test("no declaration says any", () => {
    const folder = user.path("node_modules/@ttest/core/dist/types");
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".d.ts"));
    assert.ok(files.length > 0);
    const codeOf = (name: string) =>
      readFileSync(join(folder, name), "utf8").replace(/\/\*[\s\S]*?\*\/|\/\/.*|".*?"/g, "");
    assert.deepEqual(
      files.filter((name) => /\bany\b/.test(codeOf(name))),
      [],
    );
  });

  test("npm start runs the examples in the clone", async () => {
    assert.match(await npm(clone, "start"), /^[1-9]\d* passed, 0 failed/m);
  });
});

describe("installed from a git URL", () => {
  itWorksInAProject(async () => `git+${pathToFileURL(freshRepository().dir)}`);
});

test("the lock file names no registry", () => {
  assert.doesNotMatch(readFileSync(join(CHECKOUT, "pnpm-lock.yaml"), "utf8"), /tarball:|^\s*resolution:.*:\/\//m);
});
