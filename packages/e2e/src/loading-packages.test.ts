import { test } from "node:test";
import { checking, installed, passes } from "./support/loading.ts";

const dual = installed(
  "dual",
  { exports: { import: "./index.mjs", require: "./index.cjs" } },
  {
    "index.mjs": "export class Thing {} export let n = 0; export const bump = () => n++; export default Thing;",
    "index.cjs": `Object.defineProperty(exports, "__esModule", { value: true });
      exports.default = exports.Thing = class Thing {}; exports.n = 0; exports.bump = () => exports.n++;`,
  },
);

test("CommonJS packages give named, default and namespace imports", () =>
  passes(
    {
      ...installed(
        "old",
        {},
        { "index.js": "module.exports = () => 1; module.exports['comp' + 'uted'] = 2;", "sub/x.js": "exports.x = 3;" },
      ),
      ...installed("compiled", {}, { "index.js": "exports.__esModule = true; exports.default = 4;" }),
      "barrel.ts": `export * from "old"; export * from "node:path"; export const sep = "own";`,
      "a.test.ts": checking(
        `import call, { computed } from "old"; import * as all from "old"; import { x } from "old/sub/x"; import four from "compiled";
         import { computed as starred, join, sep } from "./barrel"; import * as barrel from "./barrel";`,
        `eq([call(), computed, x, four, starred, sep, barrel.computed], [1, 2, 3, 4, 2, "own", 2]);
         eq({ ...all }, { computed: 2, default: call }); ok(join === require("path").join && !("default" in barrel));`,
      ),
      "node.test.mjs": checking(`import whole from "compiled";`, "eq(whole.default, 4);"),
    },
    2,
  ));

test("ES packages load once, with live bindings and top-level await", () => {
  const using = checking(
    `import { n, bump } from "modern"; import waited, { loads } from "waits"; import { real } from "refuses";`,
    `const before = n; bump(); eq([n, waited, real], [before + 1, 5, true]); ok(require("modern").bump === bump);
     eq(require("node:fs").readFileSync(loads, "utf8"), "x");`,
  );
  return passes(
    {
      ...installed(
        "modern",
        { type: "module", exports: { import: "./x.js" } },
        { "x.js": "export let n = 0; export const bump = () => n++;" },
      ),
      ...installed(
        "waits",
        { type: "module" },
        {
          "index.js": `import { appendFile } from "node:fs/promises"; export const loads = "loads-" + process.pid; await appendFile(loads, "x"); export default 5;`,
        },
      ),
      ...installed(
        "refuses",
        { exports: { import: "./x.mjs", require: "./x.cjs" } },
        {
          "x.mjs": "export const real = true;",
          "x.cjs": "throw new Error('import me');",
        },
      ),
      "a.test.ts": using,
      "b.test.ts": using,
    },
    2,
  );
});

test("a package with both builds has one instance, however it is reached", () =>
  passes({
    ...dual,
    ...installed("old-plugin", {}, { "index.js": "exports.Thing = require('dual').Thing;" }),
    ...installed(
      "new-plugin",
      { type: "module", peerDependencies: { dual: "*" } },
      {
        "index.js": `export * from "./inner.js";`,
        "inner.js": `export { Thing } from "dual";`,
      },
    ),
    "required.cts": `import dual = require("dual"); export = dual.Thing;`,
    "a.test.mts": checking(
      `import Default, { Thing, n, bump } from "dual"; import required from "./required.cts"; import * as a from "old-plugin"; import * as b from "new-plugin";`,
      "eq(new Set([Default, Thing, required, a.Thing, b.Thing]).size, 1); bump(); eq(n, 1);",
    ),
  }));

test("an ES package shares a dual one that a workspace package lists, or that nothing lists", async () => {
  const files = (manifest: object) => ({
    ...dual,
    ...installed("esm", { type: "module", ...manifest }, { "index.js": `export { Thing } from "dual";` }),
    "app/a.test.ts": checking(`import { Thing } from "dual"; import * as esm from "esm";`, "ok(Thing === esm.Thing);"),
  });
  await passes(files({}));
  await passes({
    ...files({ dependencies: { dual: "*" } }),
    "package.json": JSON.stringify({ devDependencies: { prettier: "*" } }),
    "app/package.json": JSON.stringify({ dependencies: { dual: "*", esm: "*" } }),
  });
});

test("a package's variable that holds a function is live, and a declared function is used as written", () =>
  passes({
    ...installed(
      "live",
      { type: "module" },
      { "index.js": "export let handler = function () { return 1; }; export function set(f) { handler = f; }" },
    ),
    "a.test.ts": checking(
      `import { handler, set } from "live";`,
      `set(() => 2); eq(handler(), 2); eq(String(() => set(1)), "() => set(1)");`,
    ),
  }));

test("a JSON file is its own default export, whatever its keys", () =>
  passes({
    "data.json": `{ "__esModule": true, "default": 1 }`,
    "a.test.ts": checking(`import data from "./data.json";`, "eq(data, { __esModule: true, default: 1 });"),
  }));

test("a package that uses ttest, or is TypeScript, is evaluated for each file against the running copy", () => {
  const using = `import "declares"; import "mentions"; import { next } from "typed"; import { found } from "hides"; ${checking(
    "",
    "eq(next(), 1); ok(found === test);",
  )}`;
  return passes(
    {
      ...installed("@ttest/core", {}, { "index.js": "throw new Error('another copy');" }),
      ...installed(
        "declares",
        { type: "module", peerDependencies: { "@ttest/core": "*" } },
        {
          "index.js": `import "./suite.js";`,
          "suite.js": `import { test } from "@ttest/core"; test("Declares", "Runs", () => {});`,
        },
      ),
      ...installed("mentions", {}, { "index.js": `require("@ttest/core").test("Mentions", "Runs", () => {});` }),
      ...installed(
        "hides",
        {},
        { "index.js": `exports.found = require("./x");`, "x.js": `module.exports = require("@ttest/core").test;` },
      ),
      ...installed(
        "typed",
        { main: "index.ts" },
        {
          "index.ts": "let n: number = 0; export const next = () => ++n;",
          "tsconfig.json": `{ "extends": "../../not-shipped.json" }`,
        },
      ),
      "a.test.ts": using,
      "b.test.ts": using,
    },
    6,
  );
});

test("a package written for bundlers works, as does a name that only an ES build has", () =>
  passes({
    ...installed(
      "loose",
      { type: "module" },
      {
        "index.js": `export * from "./lib"; export { default as data } from "./data.json";`,
        "lib/index.js": "export const a = 1;",
        "data.json": "2",
      },
    ),
    ...installed(
      "uneven",
      { exports: { import: "./x.mjs", require: "./x.cjs" } },
      {
        "x.mjs": `export { default as three } from "./x.cjs";`,
        "x.cjs": "module.exports = () => 3;",
      },
    ),
    "a.test.ts": checking(
      `import { three } from "uneven";`,
      `const { a, data } = require("loose"); eq([a, data, three()], [1, 2, 3]);`,
    ),
  }));
