import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { lcovOf, markedLines } from "./support/coverage.ts";
import { tsconfig } from "./support/loading.ts";
import { testFile } from "./support/outcome.ts";
import { CHECKOUT, outputOf, Project } from "./support/project.ts";

async function measure(files: Record<string, string>, args: string[] = []) {
  const project = new Project(files);
  outputOf(await project.run(["--coverage-reporter=lcov", ...args]));
  return lcovOf(project);
}

const running = (top: string, body: string) => testFile(`${top}\ntest("A", "Runs", async () => { ${body} });`);

const CART = `import { rate, type Rate } from "./rates";
export interface Item {
  price: number;
  kind?: "food" | "book" | "toy";
}
type Totals = Record<string, Rate>;

export function total(items: Item[], coupon?: string): number {
  let sum = 0;                                  // = 3
  for (const item of items) {                   // = 3
    if (item.price < 0) {                       // = 4
      throw new RangeError("négatif 😀");       // = 1
    }
    sum += item.price * tax(item);              // = 3
  }
  if (coupon && sum > 100) sum -= 10;           // = 2
  else if (coupon) {                            // = 2
    sum -= 1;                                   // = 1
  }
  return sum;                                   // = 2
}

function tax({ kind }: Item): number {
  switch (kind) {                               // = 3
    case "food":
      return 1;                                 // = 2
    case "book":
      return rate / 2;                          // = 0
    default:
      return kind ? rate : 1;                   // = 1
  }
}

export const label = (item: Item, prefix = "") => // = 1
  prefix + (item.kind ?? "other");              // = 0
`;

const CART_TEST = running(
  `import { total } from "./cart";`,
  `total([{ price: 1, kind: "food" }, { price: 2, kind: "toy" }]);
   total([{ price: 5, kind: "food" }], "SAVE");
   expect.throws(() => total([{ price: -1 }]));`,
);

for (const [name, text] of Object.entries({ LF: CART, "CRLF and a mark": `\ufeff${CART.replaceAll("\n", "\r\n")}` })) {
  test(`lines, branches and functions are those of a file worked out in full, with ${name}`, async () => {
    const rates = "export type Rate = number;\nexport const rate: Rate = 2;";
    const types = `import type { Item } from "./cart";\nexport type Items = Item[];\ndeclare const x: 1;`;
    assert.deepEqual(await measure({ "cart.ts": text, "rates.ts": rates, "types.ts": types, "a.test.ts": CART_TEST }), {
      "cart.ts": {
        lines: markedLines(CART),
        branches: ["11: 1 3", "16: 0 2", "16: 2 1", "17: 1 1", "24: 2 0 1", "30: 1 0", "35: 0 0"],
        functions: ["8 total: 3", "23 tax: 3", "34 (anonymous): 0"],
      },
      "rates.ts": { lines: { 2: 1 }, branches: [], functions: [] },
    });
  });
}

const LOWERED = `import { mark } from "./mark";
export enum Color { Red, Green = "green" }
export namespace Outer.Inner {
  export const one = 1;                         // = 1
  export function two() {
    return 2;                                   // = 0
  }
  export enum Deep { A }
}
export function open() {
  enum Local { A }
  using held = null;                            // = 1
  return Local.A;                               // = 1
}
@mark(() => 1)                                  // = 0
export class Shape {
  @mark() color: Color = Color.Red;             // = 1
  #size = 3;                                    // = 1
  constructor(private readonly parts: Map<string, Date>) {}
  @mark() grow(by: Date) {
    this.#size++;                               // = 0
  }
}
export class Square extends Shape {
  sides = 4;                                    // = 1
  bare?: string;
}`;

const COMPILER_OPTIONS = {
  "standard decorators": {},
  "experimental decorators and assigned fields": { experimentalDecorators: true, target: "es2020" },
  "decorator metadata": { experimentalDecorators: true, emitDecoratorMetadata: true },
};

for (const [name, options] of Object.entries(COMPILER_OPTIONS)) {
  test(`nothing that the compilers write is counted, under ${name}`, async () => {
    const counts = await measure({
      "tsconfig.json": tsconfig(options),
      "mark.ts": "export const mark = (_?: unknown) => () => {};",
      "shapes.ts": LOWERED,
      "a.test.ts": running(`import { open, Square } from "./shapes";`, "open(); new Square(new Map());"),
    });
    const { functions, ...rest } = counts["shapes.ts"];
    assert.deepEqual(rest, { lines: markedLines(LOWERED), branches: [] });
    assert.deepEqual(functions.sort(), [
      "10 open: 1",
      "15 (anonymous): 0",
      "19 constructor: 1",
      "20 grow: 0",
      "5 two: 0",
    ]);
  });
}

test("fields count with their instances or their class, and a function as an operand need not be called", async () => {
  const source = `export class Unused {
    static first = 1;                           // = 1
    field = 2;                                  // = 0
    static last = 3;                            // = 1
  }
  export class Used {
    static first = 1;                           // = 1
    handler = () => {};                         // = 2
    static {
      Used.first++;                             // = 1
    }
    other = this.handler ? 1 : 2;               // = 2
  }
  export const pick = (given?: Function) => given ?? (() => {}); // = 1`;
  const body = "new Used(); new Used(); pick();";
  assert.deepEqual(await measure({ "a.ts": source, "a.test.ts": running(`import { Used, pick } from "./a";`, body) }), {
    "a.ts": {
      lines: markedLines(source),
      branches: ["12: 2 0", "14: 1 1"],
      functions: ["8 (anonymous): 0", "14 (anonymous): 1", "14 (anonymous): 0"],
    },
  });
});

test("comments take code out of the count", async () => {
  const source = `/* v8 ignore next */
  export function whole() {
    return 1;
  }
  // istanbul ignore next
  interface OnlyThis { a: 1 }
  export function some(a: number) {
    /* c8 ignore if */
    if (a > 5) {                                // = 1
      return 1;
    }
    /* v8 ignore else -- it cannot happen */
    if (a < 5) a++;                             // = 1
    /* v8 ignore start */
    a--;
    /* v8 ignore stop */
    /* v8 ignore next 2 */
    a++;
    a++;
    return a ? 1 : /* v8 ignore next */ 2;      // = 1
  }`;
  const counts = await measure({
    "a.ts": source,
    "b.ts": "// v8 ignore file\nconsole.log(1);",
    "a.test.ts": running(`import { some } from "./a";`, "some(1);"),
  });
  assert.deepEqual(counts, {
    "a.ts": { lines: markedLines(source), branches: ["9: 1", "13: 1", "20: 1"], functions: ["7 some: 1"] },
  });
});

for (const [isolate, loads] of Object.entries({ modules: 3, process: 3, none: 1 })) {
  test(`counts add up over files in a cycle under --isolate=${isolate}`, async () => {
    const even = `import { isOdd } from "./odd";
      export const loaded = true;               // = ${loads}
      export function isEven(n: number): boolean {
        if (n === 0) return true;               // = 5
        return isOdd(n - 1);                    // = 3
      }`;
    const odd = `import { isEven } from "./even";
      export const early = typeof isEven;       // = ${loads}
      export function isOdd(n: number): boolean {
        return n !== 0 && isEven(n - 1);        // = 4
      }`;
    const files = {
      "even.ts": even,
      "odd.ts": odd,
      "a.test.ts": running(`import { isEven } from "./even";`, "isEven(2);"),
      "b.test.ts": running(`import { isOdd } from "./odd";`, "isOdd(1);"),
      "c.test.ts": running(`import { isEven } from "./even";`, "isEven(3);"),
    };
    const counts = await measure(files, [`--isolate=${isolate}`, "--jobs=1"]);
    assert.deepEqual(counts["even.ts"], { lines: markedLines(even), branches: ["4: 2 3"], functions: ["3 isEven: 5"] });
    assert.deepEqual(counts["odd.ts"], { lines: markedLines(odd), branches: ["4: 4 3"], functions: ["3 isOdd: 4"] });
  });
}

test("a spy counts when it calls through, and importWith counts the fresh copy but not what it replaces", async () => {
  const clock = `export const zone = "UTC";     // = 1
    export function now() {
      return 1;                                 // = 1
    }`;
  const stamp = `import { now } from "./clock";
    export const prefix = "t";                  // = 2
    export function stamp() {
      return prefix + now();                    // = 3
    }`;
  const counts = await measure({
    "clock.ts": clock,
    "stamp.ts": stamp,
    "a.test.ts": running(
      `import { importWith, onCall, spy } from "@ttest/core"; import * as clock from "./clock"; import { stamp } from "./stamp";`,
      `const now = spy(clock, "now");
       stamp();
       onCall(now).willByDefault(() => 5);
       expect.eq(stamp(), "t5");
       expect.eq((await importWith("./stamp.ts", { "./clock.ts": { now: () => 7 } })).stamp(), "t7");`,
    ),
  });
  assert.deepEqual([counts["clock.ts"].lines, counts["stamp.ts"].lines], [markedLines(clock), markedLines(stamp)]);
});

test("a function that one test starts and another finishes is counted once, and not what it only defines", async () => {
  const source = `export async function wait(gate: Promise<void>) {
      await gate;                               // = 1
      function never() {
        return 1;                               // = 0
      }
      return never;                             // = 1
    }`;
  const tests = `import { wait } from "./wait"; let open, done; const gate = new Promise((resolve) => { open = resolve; });
    done = wait(gate);
    test("A", "Nothing", () => succeed());
    test("A", "Finishes", async () => { open(); await done; });`;
  const counts = await measure({
    "wait.ts": source,
    "a.test.ts": testFile(`import { succeed } from "@ttest/core"; ${tests}`),
  });
  assert.deepEqual(counts["wait.ts"], {
    lines: markedLines(source),
    branches: [],
    functions: ["1 wait: 1", "3 never: 0"],
  });
});

const calls = (...names: string[]) => names.map((name) => `export function ${name}() {}`).join("\n");

test("retries and repeats count, and a crash loses only its own attempt", async () => {
  const project = new Project({
    "a.ts": calls("before", "crashing", "after", "retried"),
    "a.test.ts": testFile(`import * as a from "./a";
      test("A", "Before", () => a.before());
      test("A", "Crashes", () => { a.crashing(); process.kill(process.pid, "SIGKILL"); });
      test("A", "After", () => a.after());
      test("A", "Retried", { retries: 2 }, () => expect.true(a.retried()));`),
  });
  assert.equal((await project.run(["--coverage", "--repeat=2"])).code, 1);
  assert.deepEqual(lcovOf(project)["a.ts"].functions, ["1 before: 2", "2 crashing: 0", "3 after: 2", "4 retried: 6"]);
});

test("a death test counts its statement, however it dies, and the way to it once", async () => {
  const counts = await measure({
    "a.ts": calls("leadIn", "exits", "aborts", "signals", "throws"),
    "a.test.ts": running(
      `import * as a from "./a";`,
      `a.leadIn();
       await expect.death(() => { a.exits(); process.exit(1); }, "");
       await expect.exit(() => { a.aborts(); process.abort(); }, killedBySignal("SIGABRT"), "");
       await expect.exit(() => { a.signals(); process.kill(process.pid, "SIGKILL"); }, killedBySignal("SIGKILL"), "");
       await expect.death(() => new Promise(() => setTimeout(() => { a.throws(); throw new Error("late"); })), "late");`,
    ),
  });
  assert.deepEqual(counts["a.ts"].functions, [
    "1 leadIn: 1",
    "2 exits: 1",
    "3 aborts: 1",
    "4 signals: 1",
    "5 throws: 1",
  ]);
});

test("CommonJS, JSX, a default export and top-level await are measured", async () => {
  const sources = {
    "old.cjs": `#!/usr/bin/env node\n"use strict";\nexports.f = function () { // = 1\n  return 1; // = 0\n};`,
    "view.tsx": `/** @jsx h */\nconst h = Array.of; // = 1\nexport default function () {\n  return <b>{1}</b>; // = 1\n}`,
    "late [1] é.mts": "export const value = await 1; // = 1\nif (!value) { // = 1\n  console.log(1); // = 0\n}",
  };
  const imports = `import "./old.cjs"; import view from "./view"; import "./late [1] é.mts";`;
  const counts = await measure({ ...sources, "a.test.ts": running(imports, "view();") });
  for (const [file, source] of Object.entries(sources)) assert.deepEqual(counts[file].lines, markedLines(source), file);
});

test("in the sources of rxjs, the functions and ifs are those that TypeScript's parser finds", async () => {
  const project = new Project({
    "tsconfig.json": tsconfig({ target: "es2015" }),
    "a.test.ts": running(`import { Subject } from "./rxjs/Subject";`, "new Subject().next(1);"),
  });
  cpSync(join(CHECKOUT, "node_modules/rxjs/src/internal"), project.path("rxjs"), { recursive: true });
  outputOf(await project.run(["--coverage-reporter=text", "--output=json:report.json"]));
  const { files } = JSON.parse(project.read("report.json")).ttest.coverage;
  assert.ok(files.length > 200);
  for (const { file, functions, branches } of files) {
    const written = { functions: 0, ifs: 0 };
    const visit = (node: ts.Node): void => {
      if (ts.isFunctionLike(node) && "body" in node && node.body) written.functions++;
      if (ts.isIfStatement(node)) written.ifs++;
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(file, project.read(file), ts.ScriptTarget.Latest));
    assert.deepEqual(
      { functions: functions.length, ifs: branches.filter(({ type }) => type === "if").length },
      written,
      file,
    );
  }
});
