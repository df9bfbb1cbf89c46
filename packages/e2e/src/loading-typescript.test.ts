import assert from "node:assert/strict";
import { test } from "node:test";
import { checking, IN_ONE_WORKER, installed, passes, tsconfig } from "./support/loading.ts";
import { outputOf, Project } from "./support/project.ts";

test("enums, namespaces, parameter properties and using work, across files too", () =>
  passes({
    "lib.ts": `export enum Color { Red, Green = "g" }
      export const enum Level { Low = 1, High = Low * 2 }
      export declare const enum Ambient { A = 7 }
      export namespace Shapes { export const sides = 3; export namespace Inner { export let n = sides + 1; } }
      export namespace Shapes { export function area() { return sides * 2; } }
      export class Point { constructor(readonly x: number, private y = 2) {} }`,
    "top.ts": `export const log: string[] = [];
      using top = { [Symbol.dispose]() { log.push("top"); } };
      export class Kept { self() { return Kept; } }
      export default () => 1;`,
    "a.test.ts": checking(
      `import { Ambient, Color, Level, Point, Shapes } from "./lib"; import made, { log, Kept } from "./top";`,
      `eq([Color.Red, Color[0], Color.Green, Level.High, Ambient.A], [0, "Red", "g", 2, 7]);
       eq([Shapes.Inner.n, Shapes.area(), { ...new Point(1) }], [4, 6, { x: 1, y: 2 }]);
       { using a = { [Symbol.dispose]: () => log.push("a") }; await using b = { [Symbol.asyncDispose]: async () => log.push("b") }; }
       eq(log, ["top", "b", "a"]); eq([Kept.name, made.name], ["Kept", "default"]);`,
    ),
  }));

test("types may be imported and re-exported without `type`", () => {
  const files = (folder: string, options: object) => ({
    [`${folder}/tsconfig.json`]: tsconfig(options),
    [`${folder}/types.ts`]: "export interface A {} export type B = 1; export const value = 1;",
    [`${folder}/only.ts`]: "export interface C {}",
    [`${folder}/declared.d.ts`]: "export interface D {} export declare function f(): void;",
    [`${folder}/barrel.ts`]: `import { B } from "./types"; export { A, value } from "./types"; export { B }; export default B;
      export * from "./only"; export { C as Renamed } from "./only"; export * from "./declared"; export { Stats, Nothing } from "node:fs";`,
    [`${folder}/a.test.ts`]: checking(
      `import { A, B, C, value } from "./barrel"; import * as all from "./barrel"; import { PathLike } from "node:fs";`,
      `const a: A & C = {}; eq(value, 1); eq(Object.keys(all).filter((key) => all[key] !== undefined), ["Stats", "value"]);
       ok(!("Nothing" in all) && !("A" in all));`,
    ),
  });
  return passes({ ...files("plain", {}), ...files("verbatim", { verbatimModuleSyntax: true }) }, 2);
});

test("class fields follow useDefineForClassFields, which follows target", () => {
  const project = (folder: string, options: object, calls: number) => ({
    [`${folder}/tsconfig.json`]: tsconfig(options),
    [`${folder}/a.test.ts`]: checking(
      "let calls = 0; class Base { set x(_: number) { calls++; } } class Sub extends Base { x = 1; y?: number; }",
      `eq("y" in new Sub(), ${calls === 0}); eq(calls, ${calls});`,
    ),
  });
  return passes(
    {
      ...project("new", { target: "es2022" }, 0),
      ...project("old", { target: "ES2020" }, 1),
      ...project("off", { target: "esnext", useDefineForClassFields: false }, 1),
      ...project("on", { target: "es2017", useDefineForClassFields: true }, 0),
      ...project("five", {}, 1),
      "five/node_modules/typescript/package.json": `{ "version": "5.9.0" }`,
      ...project("six", {}, 0),
    },
    6,
  );
});

test("both kinds of decorators work, and decorated classes keep their names", () =>
  passes(
    {
      "standard/a.test.ts": checking(
        `const seen: string[] = []; const note = (_: unknown, c: DecoratorContext) => { seen.push(c.kind + " " + String(c.name)); };
         @note class A { @note m() {} @note accessor v = 1; } class B { @note m() { return B; } } const C = class { @note m() {} };`,
        `eq(seen, ["method m", "accessor v", "class A", "method m", "method m"]);
         eq([A.name, B.name, C.name], ["A", "B", "C"]); ok(new B().m() === B);`,
      ),
      "legacy/tsconfig.json": tsconfig({ experimentalDecorators: true }),
      "legacy/default.ts": "@((c: unknown) => {}) export default class {}",
      "legacy/a.test.ts": checking(
        `import Default from "./default"; const seen: unknown[] = []; const note = (t: any, key?: string, index?: unknown) => { seen.push(key ?? t.name); };
         @note class A { static self = A; @note m(@note x: number) {} }`,
        `eq(seen, ["m", "m", "A"]); eq([A.name, Default.name], ["A", "default"]);`,
      ),
    },
    2,
  ));

test("emitDecoratorMetadata records types, imported interfaces among them", () =>
  passes({
    "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true, target: "es2021" }),
    "reflect.ts": `export const recorded: Record<string, unknown> = {};
      (Reflect as any).metadata = (key: string, value: unknown) => (_: unknown, member = "class") => { recorded[member + " " + key] = value; };`,
    "db.ts": "export class Db {} export interface Options {}",
    "service.ts": `import "./reflect"; import { Db, Options } from "./db";
      const mark = (..._: unknown[]) => {};
      @mark export class Service {
        @mark count: number;
        static self = Service;
        constructor(db: Db, options: Options, name: string) {}
        fail() { throw new Error("here"); }
      }`,
    "a.test.ts": checking(
      `import { recorded } from "./reflect"; import { Db } from "./db"; import { Service } from "./service";`,
      `eq(recorded, { "count design:type": Number, "class design:paramtypes": [Db, Object, String] });
       eq([Service.name, "count" in new Service()], ["Service", false]);
       throws(() => new Service().fail(), { stack: /service\\.ts:7:24/ });`,
    ),
  }));

const METADATA = {
  "tsconfig.json": tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
  "mark.ts": `export const recorded: unknown[][] = []; export const mark = (..._: unknown[]) => {};
    (Reflect as any).metadata = (_key: string, types: unknown[]) => () => { recorded.push(types); };`,
};

test("metadata sees enums and aliases in other files, and follows changes to them", async () => {
  const project = new Project({
    ...METADATA,
    "id.ts": "export type Raw = string;",
    "kinds.ts": `import type { Raw } from "./id"; export type Id = Raw; export type List = Id[];
      export enum Role { Admin = "admin" } export enum Level { Low }
      const SIZES = [1, 2] as const; export type Size = (typeof SIZES)[number];`,
    "index.ts": `export * from "./kinds";`,
    "service.ts": `import { mark } from "./mark"; import { Role, Id, List, type Size } from "./index"; import * as all from "./index";
      @mark export class Service { constructor(a: Id, b: Role, c: all.Level, d: List, e: Size, f: Promise<Id>) {} }`,
    "a.test.ts": checking(
      `import { recorded } from "./mark"; import "./service";`,
      `console.log(recorded[0].map((type) => type.name).join());`,
    ),
  });
  for (const cache of ["cold", "warm"]) {
    assert.match(outputOf(await project.run(IN_ONE_WORKER)), /^String,String,Number,Array,Number,Promise$/m, cache);
  }
  project.write({ "id.ts": "export type Raw = boolean;" });
  assert.match(outputOf(await project.run(IN_ONE_WORKER)), /^Boolean,String,/m);
});

test("classes whose metadata names each other load, as in tsc's CommonJS", () =>
  passes({
    ...METADATA,
    "cats.ts": `import { mark } from "./mark"; import { Dogs } from "./dogs"; @mark export class Cats { constructor(d: Dogs) {} }`,
    "dogs.ts": `import { mark } from "./mark"; import { Cats } from "./cats"; @mark export class Dogs { constructor(c: Cats) {} }`,
    "a.test.ts": checking(
      `import { recorded } from "./mark"; import "./cats"; import { Dogs } from "./dogs";`,
      "eq(recorded, [[undefined], [Dogs]]);",
    ),
  }));

test("an unnamed default class with standard decorators is named default", () =>
  passes({
    "whole.ts": "export let seen; @((_, context) => { seen = context.name; }) export default class {}",
    "member.ts": "export default class { @(() => {}) m() {} }",
    "own.ts": "export default class { @(() => {}) static name() { return 1; } }",
    "a.test.ts": checking(
      `import Whole, { seen } from "./whole"; import Member from "./member"; import Own from "./own";`,
      `eq([Whole.name, seen, Member.name, Own.name()], ["default", "default", "default", 1]);`,
    ),
  }));

test("experimentalDecorators holds for JavaScript too", () =>
  passes({
    "tsconfig.json": tsconfig({ experimentalDecorators: true }),
    "a.test.js": checking("class A { @((target, key) => { target.key = key; }) m() {} }", `eq(new A().key, "m");`),
  }));

test("an ambient const enum exists, and a string that spells one is left alone", () =>
  passes({
    "text.ts": "export const text = `\nexport declare const enum E {}\n//# sourceMappingURL=x`",
    "a.test.ts": checking(
      `import { text } from "./text"; declare const enum Local { A = 3 }`,
      `eq(Local.A, 3); eq(text.split(/\\s/).join(), ",export,declare,const,enum,E,{},//#,sourceMappingURL=x");`,
    ),
  }));

test("types may be re-exported from a package that has only declarations", () =>
  passes({
    ...installed("only-types", { exports: { types: "./main.d.ts" } }, { "main.d.ts": "export type A = 1;" }),
    ...installed("@types/scope__name", {}, { "index.d.ts": "export type B = 1; export const b: B;" }),
    "barrel.ts": `export { A } from "only-types"; export * from "only-types"; import { B } from "@scope/name"; export { B }; export const c = 1;`,
    "value.ts": `import { b } from "@scope/name"; b();`,
    "typo.ts": `export { A } from "only-typos";`,
    "a.test.ts": checking(
      `import * as all from "./barrel";`,
      `eq({ ...all }, { c: 1 });
       for (const file of ["./value", "./typo"]) await rejects(import(file), { code: "ERR_MODULE_NOT_FOUND" });`,
    ),
  }));

test("a namespace import of a CommonJS function can be called, as without esModuleInterop", () =>
  passes({
    ...installed("fn", {}, { "index.js": "module.exports = Object.assign(() => 1, { two: 2 });" }),
    ...installed("base", {}, { "index.js": "module.exports = class { three = 3; };" }),
    "a.test.ts": checking(
      `import * as fn from "fn"; import * as Base from "base"; class Sub extends Base {}`,
      "eq([fn(), fn.two, new Sub().three], [1, 2, 3]);",
    ),
  }));

test("JSX follows the tsconfig and pragmas, and is automatic by default", () => {
  const runtime = (name: string) =>
    installed(name, {}, { "jsx-runtime.js": `exports.jsx = (tag, props) => ["${name}", tag, props.children];` });
  const classic = "const h = (tag: string, _: unknown, child: string) => ['h', tag, child];";
  const rendering = (top: string, by: string) => checking(top, `eq(<b>x</b>, ["${by}", "b", "x"]);`);
  return passes(
    {
      ...runtime("react"),
      ...runtime("preact"),
      "default.test.tsx": rendering("", "react"),
      "script.test.jsx": rendering("", "react"),
      "pragma.test.tsx": `/** @jsx h */\n${rendering(classic, "h")}`,
      "source/tsconfig.json": tsconfig({ jsx: "preserve", jsxImportSource: "preact" }),
      "source/a.test.tsx": rendering("", "preact"),
      "classic/tsconfig.json": tsconfig({ jsx: "react", jsxFactory: "h" }),
      "classic/a.test.tsx": rendering(classic, "h"),
    },
    5,
  );
});

test("functions keep their names, and their text holds nothing of the loader's", () =>
  passes({
    "lib.ts": `export default function () {} export const helper = (n: number) => n; export const inner = 1, Inner = 2;`,
    "arrow.ts": "export default async () => {};",
    "class.ts": "export default class { static own = this.name; }\n[1].map(String);",
    "a.test.ts": checking(
      `import { once } from "node:events"; import { Worker, parentPort } from "node:worker_threads";
       import fn, { helper, inner, Inner } from "./lib"; import arrow from "./arrow"; import Class from "./class"; const top = [inner, Inner];`,
      `eq([fn.name, arrow.name, Class.name, Class.own], Array(4).fill("default"));
       function task() {
         const inner = () => 1; class Inner { static self = Inner; } function top() {}
         const Same = class Same {}; const { helper = () => {} } = {};
         parentPort!.postMessage([inner, Inner, top, Same, helper].map((f) => f.name).concat(Object.keys({ inner })));
       }
       const worker = new Worker('const { parentPort } = require("worker_threads"); (' + task + ")()", { eval: true });
       eq(await once(worker, "message"), [["inner", "Inner", "top", "Same", "helper", "inner"]]);
       await worker.terminate();
       eq(String(() => helper(1)), "() => helper(1)");`,
    ),
  }));

test("byte-order marks, UTF-16, CRLF and shebangs change nothing", () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const source = `export const text = \`é\r\n😀\`;\r\nexport const fail = () => {\r\n  throw new Error("x");\r\n};\r\n`;
  const files = {
    "mark.ts": `\ufeff${source}`,
    "little.ts": utf16(source),
    "big.ts": utf16(source).swap16(),
    "shebang.ts": `\ufeff#!/usr/bin/env node\r\n${source.replace(";\r\n", ";")}`,
  };
  return passes({
    ...files,
    "package.json": `\ufeff{ "imports": { "#data": "./data.json" } }`,
    "tsconfig.json": utf16(`{ "extends": "./base.json" }`),
    "base.json": `\ufeff${tsconfig({ paths: { "@/*": ["./*"] } })}\r\n`,
    "ttest.config.ts": utf16("export default { timeout: 60_000 };\r\n"),
    "data.json": utf16(`["é"]`),
    "a.test.ts": utf16(
      checking(
        `import data from "#data";`,
        `eq(data, ["é"]);
         for (const name of ${JSON.stringify(Object.keys(files))}) {
           const { text, fail } = await import("@/" + name);
           eq(text, "é\\n😀"); throws(fail, (error: Error) => error.stack.includes(name + ":4:9"));
         }`,
      ),
    ),
  });
});
