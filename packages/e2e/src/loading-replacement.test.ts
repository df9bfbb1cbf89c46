import { test } from "node:test";
import { checking, installed, passes } from "./support/loading.ts";

const spying = `import { importWith, onCall, returns, spy } from "@ttest/core";`;

test("a spied export is seen through barrels and renames, before and after import, until the test ends", () =>
  passes(
    {
      "clock.ts":
        "export const now = () => 1; export default function zone() { return 1; } export class Timer { id = 1; }",
      "inner.ts": `export * from "./clock"; export { default as zone } from "./clock";`,
      "barrel.ts": `import { now } from "./inner"; export { now as time }; export * from "./inner"; export * as all from "./clock";`,
      "user.ts": `import { time, zone, Timer, all } from "./barrel"; import * as view from "./barrel"; import direct from "./clock";
        export const read = () => [time(), view.now(), all.now(), zone(), direct(), new Timer().id].join("");`,
      "a.test.ts": `${checking(
        `${spying} import * as clock from "./clock"; import * as barrel from "./barrel"; import { read } from "./user"; let late;`,
        `onCall(spy(barrel, "time")).willByDefault(returns(2));
         onCall(spy(clock, "default")).willByDefault(returns(3));
         onCall(spy(clock, "Timer")).willByDefault(returns({ id: 4 }));
         late = await import("./user.ts?late");
         eq([read(), late.read(), clock.now()], ["222334", "222334", 2]);`,
      )}
      test("Loading", "Restores", () => eq([read(), late.read()], ["111111", "111111"]));`,
    },
    2,
  ));

test("exports of packages and built-ins are replaced for every form of import", () => {
  const forms = (name: string, from: string) =>
    `import { ${name} } from "${from}"; import * as ${name}All from "${from}"; import ${name}Whole from "${from}";`;
  const calls = (name: string) => `${name}(), ${name}All.${name}(), ${name}Whole.${name}()`;
  const spied = (targets: string) => `${checking(
    `${spying} import * as user from "./user"; import os, * as osAll from "node:os"; import old, * as oldAll from "old";
     import locked, * as lockedAll from "locked"; import * as modern from "modern"; import * as fs from "node:fs"; const before = user.read();`,
    `const [a, b, c] = [${targets}];
     for (const each of [spy(a, "arch"), spy(b, "f"), spy(c, "g"), spy(modern, "h"), spy(modern, "default"), spy(fs, "readFileSync")]) {
       onCall(each).willByDefault(returns(0));
     }
     eq(user.read(), Array(12).fill(0));
     eq((await import("lazy")).default, true);`,
  )}
  test("Loading", "Restores", () => eq(user.read(), before));`;
  return passes(
    {
      ...installed("old", {}, { "index.js": "exports.f = () => 1;" }),
      ...installed(
        "locked",
        {},
        { "index.js": "const g = () => 1; Object.defineProperty(exports, 'g', { get: () => g, enumerable: true });" },
      ),
      ...installed("modern", { type: "module" }, { "index.js": "export const h = () => 1; export default () => 1;" }),
      ...installed("lazy", {}, { "index.js": "module.exports = require('fs').readFileSync(__filename).length > 0;" }),
      "barrel.ts": `export * from "old";`,
      "user.ts": `${forms("arch", "os")} ${forms("f", "old")} ${forms("g", "locked")} import main, { h } from "modern"; import { f as starred } from "./barrel";
        export const read = () => [${["arch", "f", "g"].map(calls)}, h(), main(), starred()];`,
      "namespace.test.ts": spied("osAll, oldAll, lockedAll"),
      "object.test.ts": spied("os, old, locked"),
    },
    4,
  );
});

test("importWith replaces modules at any depth, never loads them, and shares the rest", () =>
  passes({
    "src/db.ts": "throw new Error('loaded'); this does not compile",
    "src/errors.ts": "export class NotFound extends Error {}",
    "src/barrel.ts": `export * from "./db";`,
    "src/repo.ts": `import { query, close } from "./barrel"; import driver from "not-installed"; import { hostname } from "os";
      export const find = () => [query(), driver.name, hostname(), require("./db.js").query()]; export const stop = () => close();`,
    "src/service.ts": `export { find, stop } from "./repo"; export { NotFound } from "./errors"; export const state = {};
      export const lazily = async () => (await import("./db")).query();`,
    "test/a.test.ts": checking(
      `${spying} import { NotFound } from "../src/errors";`,
      `const load = (n: number, extra = {}) => importWith("../src/service.ts", {
         "../src/db.ts": { query: () => n }, "not-installed": { default: { name: "fake" } }, "node:os": { hostname: () => "h" }, ...extra });
       const [one, two] = [await load(1), await load(2)];
       eq([one.find(), two.find(), await one.lazily()], [[1, "fake", "h", 1], [2, "fake", "h", 2], 1]);
       ok(one.state !== two.state && one.NotFound === NotFound);
       throws(one.stop, /replaced by something with no "close"/);
       await rejects(load(1, { "../src/erors.ts": {} }), /cannot replace "..\\/src\\/erors.ts".*Did you mean "..\\/src\\/errors.ts"/);
       await rejects(load(1, { "not-imported": {} }), /cannot replace "not-imported"/);
       await rejects(import("../src/db"), SyntaxError);
       ok((await importWith("../src/errors", {})).NotFound !== NotFound);`,
    ),
  }));
