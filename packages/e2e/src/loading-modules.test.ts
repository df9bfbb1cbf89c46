import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { checking, IN_ONE_WORKER, passes } from "./support/loading.ts";
import { outputOf, Project } from "./support/project.ts";

test("every test file gets its own evaluation of every kind of project module", () => {
  const counting = checking(
    `import { createRequire } from "node:module"; import { state } from "./esm"; import cjs from "./old.cjs"; import cts from "./typed.cts"; import js from "./plain.js"; import json from "./data.json";`,
    `const required = createRequire(import.meta.url)("./required.js");
     eq([state, cjs, cts, js, json, required].map((each) => ++each.n), [1, 1, 1, 1, 1, 1]);
     ok(require("./old.cjs") === cjs && require("./esm").state === state);`,
  );
  const commonjs = "module.exports = { n: 0 };";
  return passes(
    {
      "esm.ts": "export const state = { n: 0 };",
      "old.cjs": commonjs,
      "typed.cts":
        "import path = require('node:path'); import { sep } from 'node:path'; export = { n: +(path.sep !== sep) };",
      "plain.js": commonjs,
      "required.js": commonjs,
      "data.json": `{ "n": 0 }`,
      "a.test.ts": counting,
      "b.test.ts": counting,
    },
    2,
  );
});

test("imports are live and read-only in every position, and calls get no `this`", () =>
  passes({
    "lib.ts": `export let count = 0, act = function () { return this; }, Maker = class { n = 1 }, box = { n: 1 }, none: any;
      export function bump() { ({ count } = { count: count + 1 }); act = function () { return count; }; box = { n: 2 }; }
      export function reset() { Maker = class { n = 2 }; none = undefined; }
      export const text = "x", self = function () { return this; };`,
    "barrel.ts": `export * from "./lib"; export { count as renamed } from "./lib"; export * as all from "./lib";`,
    "a.test.ts": checking(
      `import { act, all, box, bump, count, Maker, none, renamed, reset, self, text } from "./barrel"; import * as view from "./barrel";`,
      `eq([act(), act\`\`, self(), act?.()], Array(4).fill(undefined));
       bump(); reset();
       eq([count, renamed, all.count, view.count, { count }.count, act(), typeof count], [1, 1, 1, 1, 1, 1, "number"]);
       eq([new Maker().n, new Maker, new (class extends Maker {})().n, none?.a().b, box.n++, box.n], [2, new Maker(), 2, undefined, 2, 3]);
       [box.n] = [count]; eq(box.n, 1); ok(delete box.n);
       eq([((count) => count)(5), ((a = count) => { var count = 9; return a; })()], [5, 1]);
       try { throw 7; } catch (count) { eq(count, 7); }
       throws(() => text(), { message: "text is not a function" });
       throws(() => count(), { message: "count is not a function" });
       throws(() => view.text(), { message: "view.text is not a function" });
       throws(() => { all.count = 2; }, TypeError);
       await rejects(import("./writes.js"), { message: "Assignment to constant variable." });
       eq([Object.prototype.toString.call(all), Object.getPrototypeOf(all), Object.isExtensible(all)], ["[object Module]", null, false]);
       ok(all === (await import("./lib")));`,
    ),
    "writes.js": `import { count } from "./lib"; ({ count } = { count: 1 });`,
  }));

test("top-level await, import() and JSON work", () =>
  passes({
    "slow.ts": "export const value = await new Promise((resolve) => setTimeout(resolve, 1, 42));",
    "fails.ts": "await 0; throw new Error('late');",
    "data.json": `{ "name": "x", "__proto__": 1 }`,
    "a.test.ts": checking(
      `import { value } from "./slow"; import a from "./data.json"; import b from "./data.json" with { type: "json" };
       import c from "./data.json" assert { type: "json" }; import { name } from "./data.json"; const doubled = await Promise.resolve(value * 2);`,
      `eq([doubled, name, Object.keys(a)], [84, "x", ["name", "__proto__"]]);
       ok(a === b && a === c && a === (await import("./data.json", { with: { type: "json" } })).default);
       const [first, second] = await Promise.all([1, 2].map(() => import("./fa" + "ils").catch((error) => error)));
       ok(first === second && first.message === "late");
       eq(require("./slow").value, 42);
       eq((await import("data:text/javascript,export default 1")).default, 1);`,
    ),
  }));

test("CommonJS is sloppy, has cycles, and can be dropped from require.cache", () =>
  passes({
    "a.cjs": "exports.early = 1; exports.seen = require('./b.cjs'); exports.late = this === exports; return;",
    "b.cjs": "with ({}) module.exports = Object.keys(require('./a.cjs'));",
    "strict.js": "'use strict'; const __dirname = 1; module.exports = (function () { return this; })() === undefined;",
    "compiled.cjs":
      "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 1; exports.b = 2;",
    "waits.mjs": "await 0;",
    "a.test.cts": `import ttest = require("@ttest/core"); import assert = require("node:assert"); import one, { b } from "./compiled.cjs";
      ttest.test("Loading", "Works", () => {
        const a = require("./a.cjs");
        assert.deepStrictEqual([a, require("./strict"), one, b], [{ early: 1, seen: ["early"], late: true }, true, 1, 2]);
        assert.ok(require.cache[require.resolve("./a.cjs")].exports === a && require.main !== module);
        delete require.cache[require.resolve("./a.cjs")];
        assert.notStrictEqual(require("./a.cjs"), a);
        assert.throws(() => require("absent"), { code: "MODULE_NOT_FOUND" });
        assert.throws(() => require("./wai" + "ts.mjs"), { code: "ERR_REQUIRE_ASYNC_MODULE" });
      });`,
  }));

test("import.meta and __dirname point at the source, and values belong to Node's own realm", () =>
  passes({
    "src/where.ts": "export const meta = import.meta, names = [__dirname, __filename];",
    "a.test.ts": checking(
      `import { readFileSync } from "node:fs"; import { resolve } from "node:path"; import { pathToFileURL } from "node:url"; import { meta, names } from "./src/where";`,
      `const file = resolve("src/where.ts"), url = pathToFileURL(file).href;
       eq([meta.dirname, meta.filename], [resolve("src"), file]); eq(names, [resolve("src"), file]);
       eq([meta.url, meta.resolve("./where.js"), meta.resolve("fs"), meta.resolve("./x.png")], [url, url, "node:fs", new URL("x.png", url).href]);
       throws(() => readFileSync("absent"), Error); ok(structuredClone([]) instanceof Array);`,
    ),
  }));

const MODULES = 5;
const edge = fc.record({
  to: fc.nat(MODULES - 1),
  form: fc.constantFrom("named", "named", "namespace", "star", "bare"),
});
const moduleArbitrary = fc.record({
  edges: fc.uniqueArray(edge, { maxLength: 3, selector: ({ to }) => to }),
  ending: fc.constantFrom("", "", "", "", "", "await later();", "await later();", "throw new Error('thrown');"),
});

/** A module that logs what it can see of its imports, from its body and from a hoisted function. */
function moduleText(self: number, { edges, ending }: typeof moduleArbitrary extends fc.Arbitrary<infer M> ? M : never) {
  const imports: string[] = [];
  const reads: string[] = [];
  const calls: string[] = [];
  for (const { to, form } of edges) {
    const from = `"./m${to}.mjs"`;
    const names = ["value", "live", "peek", "bump"].map((name) => `${name}${to} as ${name}Of${to}`);
    if (form === "bare") imports.push(`import ${from};`);
    else if (form === "star") imports.push(`export * from ${from};`);
    else imports.push(form === "named" ? `import { ${names} } from ${from};` : `import * as ns${to} from ${from};`);
    const use = (name: string) => (form === "named" ? `${name}Of${to}` : `ns${to}.${name}${to}`);
    if (form === "bare" || form === "star") continue;
    reads.push(`attempt(() => ${use("value")})`, `attempt(() => ${use("live")})`);
    calls.push(`attempt(() => ${use("peek")}())`, `attempt(() => ${use("bump")}())`);
  }
  return `${imports.join("\n")}
    export function peek${self}() { return [${reads}]; }
    export function bump${self}() { return ++live${self}; }
    log(${self}, [${calls}], peek${self}());
    export const value${self} = ${self};
    export let live${self} = 0;
    ${ending}
    log(${self}, [${calls}], peek${self}());`;
}

test("random graphs with cycles, awaits and throws run exactly as they do in Node", async () => {
  const graphs = fc.sample(fc.array(moduleArbitrary, { minLength: MODULES, maxLength: MODULES }), {
    seed: 1,
    numRuns: 60,
  });
  const project = new Project({
    ...Object.fromEntries(graphs.flatMap((graph, g) => graph.map((m, n) => [`g${g}/m${n}.mjs`, moduleText(n, m)]))),
    "drive.mjs": `import { writeFileSync } from "node:fs";
      const lines = [], waiting = [];
      globalThis.log = (...values) => lines.push(JSON.stringify(values));
      globalThis.attempt = (read) => { try { return read(); } catch (error) { return error.name; } };
      let running;
      globalThis.later = () => new Promise((resolve) => { waiting.push(resolve); running ??= release(); });
      const turn = () => new Promise(setImmediate);
      async function release() { while ((await turn(), waiting.length > 0)) waiting.shift()(); running = undefined; }
      for (let g = 0; g < ${graphs.length}; g++) {
        for (const n of [0, 1]) {
          const outcome = await import("./g" + g + "/m" + n + ".mjs").then(Object.keys, (error) => error.message);
          await running;
          log("graph", g, outcome);
          // V8 aborts on some imports into a cycle that failed while it was waiting.
          if (outcome === "thrown") break;
        }
      }
      writeFileSync("log.txt", lines.join("\\n"));`,
    "a.test.ts": checking(`import "./drive.mjs";`, ""),
  });
  outputOf(await project.exec(process.execPath, ["drive.mjs"]));
  const expected = project.read("log.txt");
  assert.match(expected, /ReferenceError/);
  project.write({ "log.txt": "" });
  outputOf(await project.run([...IN_ONE_WORKER, "--timeout=0"]));
  const byGraph = (log: string) => log.split(/(?<=^\["graph".*\n)/m);
  const actual = byGraph(project.read("log.txt"));
  for (const [index, part] of byGraph(expected).entries()) assert.deepEqual(actual[index], part);
});
