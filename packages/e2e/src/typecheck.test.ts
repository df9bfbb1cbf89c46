import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { noProcessLeft, outcomeIn, until } from "./support/outcome.ts";
import { CHECKOUT, outputOf, Project } from "./support/project.ts";
import { TYPESCRIPT } from "./support/typescript.ts";
import { Watching } from "./support/watching.ts";

const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "preserve",
  skipLibCheck: true,
  types: [],
};
const tsconfig = (rest = {}, options = {}) =>
  JSON.stringify({ compilerOptions: { ...compilerOptions, ...options }, ...rest });
const typeTest = (from: string, type: string) => `import { assertTypeEq, test } from "@ttest/core";
import { value } from "${from}";
test("Types", "Hold", () => assertTypeEq<typeof value, ${type}>());`;
const VALUE = "export const value: number = 1;";
const FLAGS = ["--typecheck", "--no-cache"];

function projectWith(version: keyof typeof TYPESCRIPT, files: Record<string, string>): Project {
  const project = new Project({ "package.json": "{}", ...files });
  project.link("node_modules/typescript", TYPESCRIPT[version]);
  return project;
}

const ownFiles = (project: Project) =>
  readdirSync(project.dir).flatMap((name) =>
    name === "node_modules" || name.includes(".") ? name : readdirSync(project.path(name), { recursive: true }),
  );

for (const version of [5, 6, 7] as const) {
  test(`TypeScript ${version}: errors fail the run with their place, and nothing is written`, async () => {
    const project = projectWith(version, {
      "tsconfig.json": tsconfig({}, { composite: true, emitDeclarationOnly: true, outDir: "out", noCheck: true }),
      "value.ts": VALUE,
      "unused.ts": "\nexport const wrong: { a: { b: number } } = { a: {} as { b: string } };",
      "a.test.ts": typeTest("./value", "string"),
    });
    project.link("node_modules/@ttest/core", CHECKOUT);
    const before = ownFiles(project);
    const { code, statuses, failure } = await outcomeIn(project, FLAGS);
    assert.equal(code, 1);
    assert.deepEqual(statuses, {
      "Types.Hold": "passed",
      "a.test.ts.(typecheck)": "failed",
      "unused.ts.(typecheck)": "failed",
    });
    assert.match(
      failure("a.test.ts.(typecheck)"),
      /^a\.test\.ts:3\nThe two types of assertTypeEq are not the same\.\nTS\d+: /,
    );
    assert.match(failure("unused.ts.(typecheck)"), /^unused\.ts:2\nTS2322: .*\n +Types of property 'b'/);
    assert.deepEqual(ownFiles(project).sort(), [...before, "report.json"].sort());
  });

  test(`TypeScript ${version}: unbuilt references, tests that no tsconfig includes, and no @ttest/core`, async () => {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is tsconfig's own variable
    const paths = { "~/*": ["${configDir}/src/*"] };
    const project = projectWith(version, {
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./tsconfig.app.json" }, { path: "lib" }] }),
      "tsconfig.app.json": tsconfig(
        { include: ["src"], references: [{ path: "lib" }] },
        { composite: true, rootDir: "src", paths, types: ["globals"] },
      ),
      "node_modules/@types/globals/index.d.ts": "declare const GLOBAL: number;",
      "lib/tsconfig.json": tsconfig({}, { composite: true, strict: false }),
      "lib/lax.ts": "export function lax(x) { return x; }",
      "src/value.ts": `import { lax } from "../lib/lax"; lax(1); export type G = typeof GLOBAL; ${VALUE}`,
      "test/a.test.ts": typeTest("~/value", "number"),
    });
    const before = ownFiles(project);
    assert.match(outputOf(await project.run(FLAGS)), /TypeScript found no errors/);
    assert.deepEqual(ownFiles(project), before);
    project.write({ "test/a.test.ts": typeTest("~/value", "string"), "lib/bad.ts": "export const n: number = '';" });
    const { statuses } = await outcomeIn(project, FLAGS);
    assert.deepEqual(Object.keys(statuses), ["Types.Hold", "lib/bad.ts.(typecheck)", "test/a.test.ts.(typecheck)"]);
  });

  test(`TypeScript ${version}: without a tsconfig the tests are checked strictly`, async () => {
    const project = projectWith(version, {
      "value.ts": `${VALUE} export const f = (x) => x;`,
      "a.test.ts": typeTest("./value.ts", "number"),
    });
    const { statuses, failure } = await outcomeIn(project, FLAGS);
    assert.deepEqual(Object.keys(statuses), ["Types.Hold", "value.ts.(typecheck)"]);
    assert.match(failure("value.ts.(typecheck)"), /TS7006/);
  });
}

const PASSING = { "tsconfig.json": tsconfig(), "value.ts": VALUE, "a.test.ts": typeTest("./value", "number") };
const withCompiler = (code: string) =>
  new Project({ ...PASSING, "node_modules/typescript/package.json": "{}", "node_modules/typescript/bin/tsc": code });

test("a compiler that crashes or checks nothing fails the run; a missing one is refused", async () => {
  for (const [code, said] of [
    ['throw new Error("out of luck")', /exit code 1[\s\S]*out of luck/],
    ['process.kill(process.pid, "SIGKILL")', /SIGKILL/],
    ["", /listed no files/],
  ] as const) {
    const outcome = await outcomeIn(withCompiler(code), FLAGS);
    assert.equal(outcome.code, 1);
    assert.match(outcome.failure("ttest.(typecheck)"), said);
  }
  const skipping = await outcomeIn(withCompiler("console.log(__filename)"), FLAGS);
  assert.match(skipping.failure("a.test.ts.(typecheck)"), /did not check this file/);
  const missing = await new Project(PASSING).run(FLAGS);
  assert.deepEqual([missing.code, /none is installed/.test(missing.stderr)], [2, true]);
});

test("the first shard checks, and its errors survive a merge", async () => {
  const project = projectWith(7, { ...PASSING, "a.test.ts": typeTest("./value", "string") });
  const codes = [];
  for (const n of [1, 2]) codes.push((await project.run([...FLAGS, `--shard=${n}/2`, `--output=json:${n}.json`])).code);
  assert.deepEqual(codes, [1, 0]);
  const { statuses } = await outcomeIn(project, ["merge", "1.json", "2.json"]);
  assert.deepEqual(statuses, { "Types.Hold": "passed", "a.test.ts.(typecheck)": "failed" });
});

test("a bad tsconfig is a failure", async () => {
  for (const text of [tsconfig({}, { strictt: true }), '{ "extends": "./gone.json" }']) {
    const { code, statuses } = await outcomeIn(projectWith(7, { ...PASSING, "tsconfig.json": text }), FLAGS);
    assert.deepEqual([code, Object.keys(statuses).some((name) => name.endsWith("(typecheck)"))], [1, true]);
  }
});

test("an interruption stops the compiler and removes its temporary folder", async () => {
  const project = withCompiler('require("node:fs").writeFileSync("started", ""); for (;;);');
  project.write({ "tmp/.keep": "" });
  const { child, finished } = project.start(FLAGS, { env: { TMPDIR: project.path("tmp") } });
  await until(() => existsSync(project.path("started")), "the compiler");
  child.kill("SIGINT");
  assert.equal((await finished).code, 130);
  await noProcessLeft(project);
  assert.deepEqual(readdirSync(join(project.dir, "tmp")), [".keep"]);
});

test("watch mode checks again when only types change", async (t) => {
  const value = 'import type { N } from "./types"; export const value = 1 as unknown as N;';
  const project = projectWith(7, { ...PASSING, "value.ts": value, "types.ts": "export type N = number;" });
  const watch = new Watching(t, project, ["--typecheck"]);
  assert.deepEqual((await watch.next()).ran, ["Types.Hold"]);
  assert.deepEqual((await watch.save({ "types.ts": "export type N = string;" })).ran, ["a.test.ts.(typecheck)"]);
  assert.match((await watch.save({ "types.ts": "export type N = number;" })).text, /TypeScript found no errors/);
});
