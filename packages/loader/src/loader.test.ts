import { mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { defer, expect, Fixture, hasSubstr, tempDir, test } from "@ttest/core";
import { createLoader } from "./loader.ts";

class LoaderTest extends Fixture {
  root = realpathSync(tempDir());
  path = (name) => join(this.root, name);
  create = (options = {}) =>
    createLoader({
      root: this.root,
      cacheDir: this.path("cache"),
      alias: {},
      conditions: [],
      provided: {},
      ...options,
    });
  write = (files) => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  };
}

function keepStackFormatter() {
  const { prepareStackTrace } = Error;
  defer(() => {
    Error.prepareStackTrace = prepareStackTrace;
  });
}

test(LoaderTest, "SeesChangesAfterRefresh", async ({ create, write, path }) => {
  // Has the runner's own loader use the source map library first.
  expect.that(new Error().stack, hasSubstr("loader.test.ts"));
  keepStackFormatter();
  const loader = create();
  loader.mapStackTraces();
  const stack = async () => (await loader.createRegistry().import(path("main.ts"))).error.stack;
  write({ "main.ts": `export * from "./lib";`, "lib/index.ts": "export const error = new Error();" });
  expect.that(await stack(), hasSubstr(`${path("lib/index.ts")}:1:22`));

  write({ "lib/index.ts": "type A = 1;\n\nexport const error: Error = new Error();" });
  loader.refresh();
  expect.that(await stack(), hasSubstr(`${path("lib/index.ts")}:3:29`));

  write({ "lib.ts": "\nexport const error = new Error();" });
  loader.refresh();
  expect.that(await stack(), hasSubstr(`${path("lib.ts")}:2:22`));

  rmSync(path("lib.ts"));
  rmSync(path("lib"), { recursive: true });
  loader.refresh();
  await expect.rejects(stack, "Cannot find module");
});

test(LoaderTest, "ListsFilesThatLoadedOrFailed", async ({ create, write, path }) => {
  write({ "main.ts": `import "./a"; import "node:fs";`, "a.ts": `import "./b";`, "b.ts": "= 1", "other.ts": "" });
  const registry = create().createRegistry();
  await expect.rejects(registry.import(path("main.ts")), SyntaxError);
  expect.eq(registry.files().sort(), ["a.ts", "b.ts", "main.ts"].map(path));
});

test(LoaderTest, "GivesImportGraphWithoutRunningAnything", async ({ create, write, path, root }) => {
  write({
    "main.ts": `import "./broken"; import "node:fs"; import type { T } from "./types"; import("./lazy"); throw 1;`,
    "broken.ts": "= 1",
    "types.ts": "export type T = 1;",
    "lazy.ts": `require("./data.json"); import "./absent"; export * from "./computed";`,
    "computed.ts": `import "./main"; import(process.argv[2]);`,
    "data.json": "1",
  });
  const graph = await create().importGraph([path("main.ts")]);
  const name = (file) => relative(root, file);
  const rows = [...graph].map(([file, { files, incomplete }]) => [name(file), [files.map(name).sort(), incomplete]]);
  expect.eq(Object.fromEntries(rows), {
    "main.ts": [["broken.ts", "lazy.ts"], false],
    "broken.ts": [[], true],
    "lazy.ts": [["computed.ts", "data.json"], true],
    "computed.ts": [["main.ts"], true],
    "data.json": [[], false],
  });
});

test(LoaderTest, "RunsTheScriptThatItGivesForCoverage", async ({ create, write, path }) => {
  const source = `import { one } from "./one";\nexport const two = (): number => one + one;`;
  write({ "two.ts": source, "one.ts": "export const one = 1;" });
  const { code, map } = await create({ cacheDir: undefined }).compiledScript(path("two.ts"));
  expect.eq([map.sources, map.sourcesContent], [[path("two.ts")], [source]]);

  const { Session } = await import("node:inspector/promises");
  const session = new Session();
  session.connect();
  defer(() => session.disconnect());
  const scripts = new Map();
  session.on("Debugger.scriptParsed", ({ params }) => scripts.set(params.url.split("/").at(-1), params.scriptId));
  await session.post("Debugger.enable");
  await create({ coverage: true }).createRegistry().import(path("two.ts"));
  const { scriptSource } = await session.post("Debugger.getScriptSource", { scriptId: scripts.get("two.ts") });
  expect.eq(scriptSource, code);
});

test.each([false, true])("Loader", "FindsSourceLinesInJoinedLines", async (coverage) => {
  keepStackFormatter();
  const file = join(realpathSync(tempDir()), "main.ts");
  writeFileSync(file, `import { at } from "probe";\ntype A = 1;\nat();\n\nString(at()) +\n  at() +\n  at();`);
  const lines = [];
  const at = () => {
    Error.prepareStackTrace = (_error, sites) => sites[1];
    const site = new Error().stack;
    lines.push(loader.sourceLine(file, { line: site.getLineNumber(), column: site.getColumnNumber() }));
  };
  const provided = { probe: () => ({ at }) };
  const loader = createLoader({
    root: dirname(file),
    cacheDir: undefined,
    alias: {},
    conditions: [],
    provided,
    coverage,
  });
  await loader.createRegistry().import(file);
  expect.eq(lines, [3, 5, 6, 7]);
});

test(LoaderTest, "UndoesReplacementsInAnyOrder", async ({ create, write, path }) => {
  write({
    "esm.ts": "export const a = 0;",
    "cjs.cjs": "exports.a = 0;",
    "main.ts": `import { a } from "./esm"; import { a as b } from "./cjs.cjs"; export const read = () => [a, b];`,
  });
  const registry = create().createRegistry();
  const [{ read }, ...targets] = await Promise.all(
    ["main.ts", "esm.ts", "cjs.cjs"].map((n) => registry.import(path(n))),
  );
  const layers = [1, 2, 3].map((value) => targets.map((target) => registry.replaceExport(target, "a", value)));
  const seen = [0, 2, 1].map((layer) => {
    for (const undo of layers[layer]) undo();
    return read().join();
  });
  expect.eq(seen, ["3,3", "2,2", "0,0"]);
  expect.eq(registry.replaceExport({ a: 1 }, "a", 2), undefined);
});

test(LoaderTest, "CompilesOnceAcrossLoaders", async ({ create, write, path }) => {
  write({ "main.ts": `import "./a"; import "node:os";`, "a.ts": "export {};" });
  const events = [];
  const noting = (event, work) => {
    events.push(event);
    return work();
  };
  for (let run = 0; run < 3; run++) {
    const loader = create({ aroundCompile: (work) => noting("compile", work), aroundNativeLoad: noting });
    await loader.createRegistry().import(path("main.ts"));
    loader.flush();
  }
  expect.eq(events, ["compile", "compile", "node:os", "node:os", "node:os"]);
});
