import { chmodSync } from "node:fs";
import { test } from "node:test";
import { checking, installed, passes, tsconfig } from "./support/loading.ts";
import { Project } from "./support/project.ts";

const named = (name: string) => `export const name = ${JSON.stringify(name)};`;

/** A test file that imports each specifier, and expects it to lead to the module of that name. */
function resolving(expected: Record<string, string>): string {
  const specifiers = Object.keys(expected);
  const imports = specifiers.map((specifier, index) => `import { name as n${index} } from "${specifier}";`);
  const names = specifiers.map((_, index) => `n${index}`);
  return checking(imports.join(" "), `eq([${names}], ${JSON.stringify(Object.values(expected))});`);
}

test("paths resolve with no extension, to folders, and from output names to sources", () =>
  passes({
    "plain.ts": named("plain"),
    "view.tsx": named("view"),
    "user.service.ts": named("dotted"),
    "folder/index.ts": named("folder"),
    "both.ts": named("file"),
    "both/index.ts": named("index"),
    "built.ts": named("source"),
    "built.js": named("stale output"),
    "esm.mts": named("mts"),
    "old.cts": named("cts"),
    "script.js": named("js"),
    "main/package.json": `{ "main": "lib/start.js" }`,
    "main/lib/start.ts": named("main"),
    "folder/inner/up.ts": `export { name } from "..";`,
    "a.test.ts": resolving({
      "./plain": "plain",
      "./plain.js": "plain",
      "./plain.ts": "plain",
      "./view.js": "view",
      "./view.jsx": "view",
      "./user.service": "dotted",
      "./folder": "folder",
      "./both": "file",
      "./both/": "index",
      "./built.js": "source",
      "./esm.mjs": "mts",
      "./old.cjs": "cts",
      "./script": "js",
      "./main": "main",
      "./folder/inner/up": "folder",
    }),
  }));

test("tsconfig paths, baseUrl and rootDirs apply, through extends and comments", () =>
  passes({
    ...installed("shared-config", {}, { "tsconfig.json": tsconfig({ rootDirs: ["../../.", "../../generated"] }) }),
    ...installed("fallback", { type: "module" }, { "index.js": named("package") }),
    "config/base.json": `{ // a comment
      "compilerOptions": { "baseUrl": "../src", "paths": { "@/*": ["missing/*", "*"], "one": ["lib/one.ts"], }, }, }`,
    "tsconfig.json": `{ /* another */ "extends": ["shared-config/tsconfig.json", "./config/base"] }`,
    "src/lib/one.ts": named("one"),
    "src/two.ts": named("two"),
    "generated/made.ts": named("made"),
    "a.test.ts": resolving({ "@/two.js": "two", one: "one", "lib/one": "one", fallback: "package", "./made": "made" }),
  }));

test("a file takes the nearest tsconfig, or the reference that includes it", () =>
  passes(
    {
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./node.json" }, { path: "./app.json" }] }),
      "node.json": tsconfig({ paths: { "~": ["./tools/x.ts"] } }, { include: ["tools"] }),
      "app.json": tsconfig({ paths: { "~": ["./src/x.ts"] } }, { include: ["src"] }),
      "tools/x.ts": named("tools"),
      "tools/a.test.ts": resolving({ "~": "tools" }),
      "src/x.ts": named("app"),
      "src/a.test.ts": resolving({ "~": "app" }),
      "src/nested/tsconfig.json": tsconfig({ paths: { "~": ["./x.ts"] } }),
      "src/nested/x.ts": named("nested"),
      "src/nested/a.test.ts": resolving({ "~": "nested" }),
    },
    3,
  ));

test("#imports and the package's own name lead to its sources", () =>
  passes({
    ...installed("dep", { type: "module" }, { "index.js": named("dep") }),
    "package.json": JSON.stringify({
      name: "@me/app",
      exports: { ".": { types: "./dist/index.d.ts", import: "./dist/index.js" }, "./parts/*": "./src/parts/*.ts" },
      imports: { "#parts/*": "./src/parts/*.js", "#env": { browser: "./no.js", node: "./dist/env.js" }, "#dep": "dep" },
    }),
    "tsconfig.json": tsconfig({ outDir: "dist", rootDir: "src" }),
    "dist/index.js": named("stale output"),
    "src/index.ts": named("index"),
    "src/env.ts": named("env"),
    "src/parts/a.ts": named("a"),
    "a.test.ts": resolving({
      "@me/app": "index",
      "@me/app/parts/a": "a",
      "#parts/a": "a",
      "#env": "env",
      "#dep": "dep",
    }),
  }));

test("the configuration's aliases and conditions apply", () =>
  passes({
    ...installed("dep", { exports: { custom: "./c.mjs", default: "./d.mjs" } }, { "c.mjs": named("custom") }),
    "ttest.config.ts": `export default { alias: { "@app": "./src", old: "dep" }, conditions: ["custom"] };`,
    "src/a.ts": named("a"),
    "a.test.ts": resolving({ "@app/a": "a", old: "custom" }),
  }));

test("a linked workspace package is project code, built or not", () => {
  const counting = checking(
    `import { state } from "lib"; import { state as direct } from "./packages/lib/src/index.ts"; import { name } from "unbuilt"; import * as bundled from "bundled";`,
    `eq(++state.count, 1); ok(state === direct); eq([name, bundled.name], ["unbuilt", "bundled"]);`,
  );
  const project = new Project({
    "packages/lib/package.json": JSON.stringify({ name: "lib", exports: "./src/index.ts" }),
    "packages/lib/src/index.ts": "export const state: { count: number } = { count: 0 };",
    "packages/unbuilt/package.json": JSON.stringify({ name: "unbuilt", main: "dist/index.js" }),
    "packages/unbuilt/tsconfig.json": tsconfig({ outDir: "dist" }),
    "packages/unbuilt/src/index.ts": named("unbuilt"),
    "packages/bundled/package.json": JSON.stringify({ name: "bundled", exports: "./dist/esm/main.mjs" }),
    "packages/bundled/src/main.ts": named("bundled"),
    "a.test.ts": counting,
    "b.test.ts": counting,
  });
  project.link("node_modules/lib", "../packages/lib");
  project.link("node_modules/bundled", "../packages/bundled");
  project.link("node_modules/unbuilt", "../packages/unbuilt");
  return passes(project, 2);
});

test("folders with spaces, accents, brackets and links work, with one instance of each file", () => {
  const folder = "my café/[id] (x) #1 100%";
  const project = new Project({
    [`${folder}/state.ts`]: "export const state = {}; export const { url, filename } = import.meta;",
    [`${folder}/a.test.ts`]: checking(
      `import { fileURLToPath } from "node:url"; import { state, url, filename } from "./state"; import { state as b } from "../../linked/state"; import { state as c } from "../../alias.ts";`,
      "ok(state === b && state === c); eq(fileURLToPath(url), filename); ok((await import(url)).state === state);",
    ),
    ".gitignore": "linked",
  });
  project.link("linked", folder);
  project.link("alias.ts", `${folder}/state.ts`);
  return passes(project);
});

test("in a tree of links to read-only files, a file's neighbours are those beside its link", () => {
  const files = {
    "a.test.ts": checking(
      `import { name } from "./lib"; import { name as made } from "./generated";`,
      `eq([name, made], ["not linked", "generated"]); eq(import.meta.dirname, process.cwd());`,
    ),
    "lib.ts": `export { name } from "./unlinked";`,
  };
  const sources = new Project({ ...files, "unlinked.ts": named("not linked") });
  const runfiles = new Project({ "generated.ts": named("generated") });
  for (const name of Object.keys(files)) {
    chmodSync(sources.path(name), 0o444);
    runfiles.link(name, sources.path(name));
  }
  return passes(runfiles);
});

test("a module that a test writes, or writes again, can be imported", () => {
  const writing = (value: number) =>
    checking(
      `import { writeFileSync, rmSync } from "node:fs";`,
      `await rejects(import("./absent.ts"), { code: "ERR_MODULE_NOT_FOUND" });
       writeFileSync("made.ts", "export default ${value}"); eq((await import("./made.ts")).default, ${value});
       writeFileSync("made.ts", "export default -${value}"); eq((await import("./made.ts?again")).default, -${value});
       rmSync("made.ts");`,
    );
  return passes({ "a.test.ts": writing(1), "b.test.ts": writing(2) }, 2);
});
