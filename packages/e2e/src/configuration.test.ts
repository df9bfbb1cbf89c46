import assert from "node:assert/strict";
import { test } from "node:test";
import { Project } from "./support/project.ts";
import { passingFile, testFile, testsRun } from "./support/sample-tests.ts";

const configOf = (keys: string) =>
  `import { defineConfig } from "@ttest/core";\nexport default defineConfig({ ${keys} });\n`;

test("a flag beats a variable, which beats the configuration", async () => {
  const project = new Project({
    "ttest.config.ts": configOf(`filter: "A.Config", color: true, output: ["xml:config.xml"]`),
    "a.test.ts": passingFile("A.Config", "A.Variable", "A.Flag"),
  });
  const env = { GTEST_FILTER: "A.Variable", NO_COLOR: "1" };
  assert.deepEqual(testsRun((await project.run(["--filter=A.Flag", "--output="], { env })).stdout), ["A.Flag"]);
  assert.throws(() => project.read("config.xml"));
  assert.deepEqual(testsRun((await project.run([], { env })).stdout), ["A.Variable"]);
  assert.ok((await project.run()).stdout.includes("\x1b["));
  assert.match(project.read("config.xml"), /name="Config"/);
});

test("its paths are relative to it, from whichever folder ttest starts", async () => {
  const check = (name: string) =>
    `import { value } from "@/value.ts";\n${testFile({ [name]: "expect.eq(value, globalThis.fromSetup);" })}`;
  const project = new Project({
    "package.json": "{}",
    "ttest.config.ts": configOf(
      `include: "checks", exclude: ["**/old"], setupFiles: ["setup.ts"], alias: { "@": "./lib" }, output: "json:out/r.json"`,
    ),
    "setup.ts": "globalThis.fromSetup = 7;",
    "lib/value.ts": "export const value = 7;",
    "checks/a.ts": check("A.Top"),
    "checks/deep/b.ts": check("B.Deep"),
    "checks/old/c.ts": check("C.Old"),
    "d.test.ts": passingFile("D.NotIncluded"),
  });
  const deep = await project.run([], { cwd: "checks/deep" });
  assert.deepEqual([deep.code, testsRun(deep.stdout)], [0, ["B.Deep"]]);
  assert.equal(JSON.parse(project.read("out/r.json")).tests, 1);
  assert.deepEqual(testsRun((await project.run()).stdout), ["A.Top", "B.Deep"]);
  assert.deepEqual(testsRun((await project.run(["--config="])).stdout), ["D.NotIncluded"]);
});

test("loads every kind of module, in any encoding", async () => {
  const configs = {
    "ttest.config.mts": `export default Promise.resolve({ filter: "A.B" as string });`,
    "ttest.config.cjs": `module.exports = require("@ttest/core").defineConfig({ filter: "A.B" });`,
    "ttest.config.js": `import * as ttest from "@ttest/core";\nexport default { filter: "A." + ttest.printToString("B")[1] };`,
    "ttest.config.ts": Buffer.from(`\ufeff${configOf(`filter: "A.B"`).replaceAll("\n", "\r\n")}`, "utf16le"),
  };
  for (const [name, content] of Object.entries(configs)) {
    const { stdout, stderr } = await new Project({ [name]: content, "a.test.ts": passingFile("A.B", "A.C") }).run();
    assert.deepEqual(testsRun(stdout), ["A.B"], name + stderr);
  }
});

test("gives a process of their own to the files that a glob names", async () => {
  const printsPid = (name: string) => testFile({ [name]: `console.log("pid", process.pid);` });
  const project = new Project({
    "ttest.config.ts": configOf(`isolate: { process: ["legacy/**"] }, jobs: 1`),
    ...Object.fromEntries(["a", "b", "legacy/c", "legacy/d"].map((name) => [`${name}.test.ts`, printsPid("A.B")])),
  });
  const processes = async (args: string[]) => new Set((await project.run(args)).stdout.match(/^pid \d+/gm)).size;
  assert.equal(await processes([]), 3);
  assert.equal(await processes(["--isolate=modules"]), 1);
});

test("refuses a bad configuration with 2, naming the file and the fix", async () => {
  const cases: [string, RegExp][] = [
    [configOf("timeOut: 5"), /ttest\.config\.ts: Unknown key "timeOut"\. Did you mean timeout\?/],
    [configOf("incldue: []"), /Did you mean include\?/],
    [configOf(`jobs: "2"`), /"jobs" must be a whole number .*, not the string '2'/],
    [configOf(`mockVerbose: "eror"`), /Did you mean error\?/],
    [configOf(`isolate: { proces: ["a"] }`), /Did you mean process\?/],
    [configOf(`exclude: [/old/]`), /"exclude" must be a list of strings, not \/old\//],
    [configOf(`setupFiles: ["a.test"]`), /Did you mean a\.test\.ts\?/],
    [configOf("environments: [{ setup() {} }]"), /environments\[0\].*setUp/],
    [configOf("listeners: [{ onTestEnded() {} }]"), /listeners\[0\].*onTestEnd\?/],
    ["export const config = {};", /must export an object/],
    [`\nthrow new Error("no database");`, /Cannot load the configuration[\s\S]*no database[\s\S]*ttest\.config\.ts:2/],
    ["export default {", /Cannot load the configuration ttest\.config\.ts/],
  ];
  for (const [config, message] of cases) {
    const { code, stderr } = await new Project({ "ttest.config.ts": config, "a.test.ts": passingFile("A.B") }).run();
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /bundle\.cjs/);
    assert.equal(code, 2);
  }
  const two = await new Project({ "ttest.config.ts": "", "ttest.config.js": "" }).run();
  assert.match(two.stderr, /ttest\.config\.ts and ttest\.config\.js/);
});

test("a reporter is a listener, a class or a factory, and replaces the default", async () => {
  const method = (kind: string) => `onTestEnd(test) { console.log("${kind}", test.fullName); }`;
  const project = new Project({
    "a.test.ts": passingFile("A.B"),
    "object.ts": `export default { ${method("object")} };`,
    "class.ts": `export default class { ${method("class")} }`,
    "factory.ts": `export default async () => ({ ${method("factory")} });`,
    "named.ts": `export const reporter = { ${method("named")} };`,
  });
  const { stdout } = await project.run(["--reporter=object.ts", "--reporter=./class.ts", "--reporter", "factory.ts"]);
  assert.equal(stdout, "factory A.B\nclass A.B\nobject A.B\n");
  const named = await project.run(["--reporter=named.ts"]);
  assert.equal(named.code, 2);
  assert.match(named.stderr, /named\.ts: its default export must be a listener/);
});
