import assert from "node:assert/strict";
import { test } from "node:test";
import { checking, IN_ONE_WORKER, installed, passes, tsconfig } from "./support/loading.ts";
import { Project } from "./support/project.ts";

/** By the text of a module: the place of its fault, and what the message must say. */
const FAULTS: [text: string, place: string, message: RegExp][] = [
  ["\nconst é = 'é' +;", "2:16", /Unexpected ";"/],
  [
    `\nimport { a } from "./utlis"; a;`,
    "2:19",
    /Cannot find module ".\/utlis", imported by m\d+.ts.*Did you mean ".\/utils.ts"/,
  ],
  [`import "@/utlis";`, "1:8", /Did you mean "@\/utils.ts"/],
  [`import "lodahs";`, "1:8", /Did you mean "lodash"/],
  [`import "absent-package";`, "1:8", /Install absent-package/],
  [`import "lodash/mpa";`, "1:8", /"exports" of lodash.*Did you mean "lodash\/map"/],
  [`import "node:fss";`, "1:8", /Did you mean "node:fs"/],
  [`import "#absent";`, "1:8", /"imports" of the nearest package.json/],
  [`import "./style.css";`, "1:8", /a .css file is not a module.*"alias"/],
  [
    `import {\n  totl } from "./utils"; totl();`,
    "2:3",
    /".\/utils", imported by .*no export named "totl". Did you mean "total"/,
  ],
  [`import all from "./utils"; all();`, "1:8", /no export named "default". It exports total/],
  [`import { mapp } from "lodash"; mapp();`, "1:10", /no export named "mapp". Did you mean "map"/],
  [`import { total } from "./twice"; total();`, "1:10", /more than one "export \*"/],
  [`\n\nawait import("./absent");`, "3:7", /Cannot find module ".\/absent"/],
  [`import "./bad.json";`, "bad.json:2:8", /bad.json is not valid JSON/],
  [`import "./broken/x";`, "broken/tsconfig.json:1:1", /Cannot use .*tsconfig.json.*nowhere.*correct "extends"/],
  [`import "./unclosed/x";`, "unclosed/base.json:2:1", /base.json is not valid JSON/],
];

test("each load error gives its place, its cause and a way out", async () => {
  const project = new Project({
    ...Object.fromEntries(FAULTS.map(([text], index) => [`m${index}.ts`, text])),
    ...installed("lodash", { exports: { ".": "./x.js", "./map": "./x.js" } }, { "x.js": "exports.map = 1;" }),
    "tsconfig.json": tsconfig({ paths: { "@/*": ["./*"] } }),
    "utils.ts": "export const total = 1;",
    "other.ts": "export const total = 2;",
    "twice.ts": `export * from "./utils"; export * from "./other";`,
    "style.css": "a {}",
    "bad.json": `{\n  "a": ,\n}`,
    "broken/tsconfig.json": `{ "extends": "./nowhere.json" }`,
    "broken/x.ts": "",
    "unclosed/tsconfig.json": `{ "extends": "./base.json" } // sound`,
    "unclosed/base.json": `{ "compilerOptions": {\n  "target": "es2020" "strict": true } }`,
    "unclosed/x.ts": "",
    "a.test.ts": checking(
      `import { writeFileSync } from "node:fs";`,
      `const errors = [];
       for (let i = 0; i < ${FAULTS.length}; i++) await import("./m" + i).catch((e) => errors.push({ ...e, message: e.message }));
       writeFileSync("errors.json", JSON.stringify(errors));`,
    ),
  });
  await passes(project);
  const errors = JSON.parse(project.read("errors.json"));
  FAULTS.forEach(([, place, message], index) => {
    const { file, line, column } = errors[index];
    assert.match(errors[index].message, message);
    assert.equal(`${file}:${line}:${column}`, project.path(/^\d/.test(place) ? `m${index}.ts:${place}` : place));
  });
});

test("a file that cannot load fails alone, at the place of the fault", async () => {
  const project = new Project({
    "lib.ts": "export const a = 1;\n\nexport const b = ;",
    "syntax.test.ts": checking(`import "./lib";`, ""),
    "missing.test.ts": checking(`import "./absent";`, ""),
    "sound.test.ts": checking("", ""),
  });
  const { code, stdout } = await project.run(IN_ONE_WORKER);
  assert.equal(code, 1);
  assert.match(stdout, /^lib\.ts:3: Failure\n.*\nSyntaxError: Unexpected ";"/m);
  assert.match(stdout, /^missing\.test\.ts:2: Failure\n.*\nError: Cannot find module "\.\/absent"/m);
  assert.match(stdout, /^1 passed, 2 failed/m);
});

test("stacks name source positions, and no frame of the loader", () =>
  passes({
    "a.ts": `interface Gone {\n}\nimport { late } from "./b";\nexport const early = 1;\nlate;`,
    "b.ts": `import { early } from "./a";\n\ntype T = 1;\nexport const late = [1].map(function each() { return 1 + early; });`,
    "a.test.ts": checking(
      `import fs from "node:fs"; import { isAbsolute } from "node:path";`,
      `const error = await import("./a").catch((error) => error);
       const { readFileSync } = fs; fs.readFileSync = () => "stubbed";
       const lines = error.stack.replaceAll(import.meta.dirname, "").split("\\n");
       fs.readFileSync = readFileSync;
       eq(lines.filter((line) => !line.includes("a.test.ts")), [
         "ReferenceError: Cannot access 'early' before initialization",
         "    at each (/b.ts:4:58)", "    at Array.map (<anonymous>)", "    at /b.ts:4:25"]);
       throws(() => isAbsolute(1), { stack: /^TypeError \\[ERR_INVALID_ARG_TYPE\\]/ });`,
    ),
  }));
