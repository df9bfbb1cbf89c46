import assert from "node:assert/strict";
import { test } from "node:test";
import { outcomeIn, testFile } from "./support/outcome.ts";
import { Project } from "./support/project.ts";

/** Files that each print their process, check `before`, and then run `after`. */
function files(count, imports, before, after) {
  const file = (n) =>
    testFile(`${imports}; test("S", "T${n}", async () => { console.log("@" + process.pid); ${before}; ${after}; });`);
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}.test.ts`, file(n)]));
}

function pkg(name, source) {
  return { [`node_modules/${name}/package.json`]: `{ "name": "${name}" }`, [`node_modules/${name}/index.js`]: source };
}

async function processesUsed(project, args = []) {
  const run = await outcomeIn(project, ["--jobs=1", ...args]);
  assert.equal(run.code, 0, run.stdout);
  return new Set(run.marks).size;
}

test("project modules are fresh for each file, unless isolation is off", async () => {
  const project = new Project({
    "state.ts": "export const seen: number[] = [];",
    ...files(3, `import { seen } from "./state.ts"`, "expect.eq(seen, [])", "seen.push(1)"),
  });
  assert.equal(await processesUsed(project), 1);
  assert.equal(await processesUsed(project, ["--isolate=process"]), 3);
  assert.match((await project.run(["--jobs=1", "--isolate=none"])).stdout, /1 passed, 2 failed/);
});

test("what a file does to the realm is undone without a new process", async () => {
  const changes = [
    ["globalThis.leak", "globalThis.leak = {}"],
    ["[].leak", "Array.prototype.leak = () => {}"],
    ["({}).leak", "Object.prototype.leak = 1"],
    ["Math.random.fake", "Math.random = Object.assign(() => 0, { fake: true })"],
    ["performance.fake", "globalThis.performance = { fake: true }"],
    ["new TextEncoder().fake", "TextEncoder.prototype.fake = true"],
    ["process.env.LEAK", "process.env.LEAK = '1'"],
    ["!process.env.PATH", "delete process.env.PATH"],
    ["process.argv.includes('leak')", "process.argv.push('leak')"],
    ["process.cwd() === '/'", "process.chdir('/')"],
    ["process.exitCode", "process.exitCode = 3"],
    ["process.listenerCount('SIGTERM')", "process.on('SIGTERM', () => {})"],
    ["fs.statSync.fake", "fs.statSync = { fake: true }"],
    ["fs.promises.stat.fake", "fs.promises.stat = { fake: true }"],
    ["http.globalAgent.fake", "http.globalAgent = { fake: true }"],
    ["new Intl.DateTimeFormat().fake", "Intl.DateTimeFormat.prototype.fake = true"],
    ["!globalThis.structuredClone", "delete globalThis.structuredClone"],
    ["process.stdout.write.fake", "process.stdout.write = Object.assign(() => true, { fake: true })"],
  ];
  const before = changes.map(([leaked]) => `expect.false(Boolean(${leaked}))`).join(";\n");
  const after = changes.map(([, change]) => change).join(";");
  const imports = `import fs from "node:fs"; import http from "node:http"`;
  assert.equal(await processesUsed(new Project(files(3, imports, before, after))), 1);
});

test("ordinary use of Node's lazy globals and modules keeps the worker", async () => {
  const use = `await new Response("x").text(); new AbortController(); crypto.randomUUID(); performance.now();
    util.parseArgs({ args: [] }); await fs.promises.stat("."); console.error(new URL("a:b").href)`;
  const imports = `import "plain"; import fs from "node:fs"; import util from "node:util"`;
  assert.equal(await processesUsed(new Project({ ...pkg("plain", ""), ...files(3, imports, "", use) })), 1);
});

test("what cannot be undone ends the worker", async () => {
  const cases = [
    ["expect.false('fixed' in globalThis)", "Object.defineProperty(globalThis, 'fixed', { value: 1 })"],
    ["expect.false(Object.isFrozen(Set.prototype))", "Object.freeze(Set.prototype)"],
    [
      "expect.false(process.hasUncaughtExceptionCaptureCallback())",
      "process.setUncaughtExceptionCaptureCallback(Object)",
    ],
    ["expect.gt(process.listenerCount('uncaughtException'), 0)", "process.removeAllListeners('uncaughtException')"],
  ];
  for (const [before, after] of cases) assert.equal(await processesUsed(new Project(files(2, "", before, after))), 2);
});

test("a polyfill works in each file that imports it, and is absent from the others", async () => {
  const project = new Project({
    ...pkg("polyfill", "Array.prototype.last = function () { return this.at(-1); }; process.env.FILLED = '1';"),
    ...pkg("user", "require('polyfill'); exports.last = (list) => list.last();"),
    ...files(2, `import "polyfill"`, "expect.eq([[1, 2].last(), process.env.FILLED], [2, '1'])", ""),
    "g.test.ts": testFile(`test("S", "Without", () => expect.false("last" in [] || "FILLED" in process.env));`),
    "h.test.ts": testFile(`import { last } from "user"; test("S", "Indirect", () => expect.eq(last([3]), 3));`),
  });
  assert.equal(await processesUsed(project), 1);
});

test("a package may keep state under a symbol, remember the directory, and patch the process for a while", async () => {
  const source = `Object.defineProperty(globalThis, Symbol.for("registry"), { value: new Map() });
    const { cwd, chdir, emit } = process;
    let known;
    process.cwd = () => (known ??= cwd());
    process.chdir = (path) => { known = undefined; chdir(path); };
    exports.patch = () => { process.emit = () => {}; process.emit = emit; };`;
  const before = `expect.ne(process.cwd(), "/"); expect.notNull(globalThis[Symbol.for("registry")])`;
  const project = new Project({
    ...pkg("patcher", source),
    ...files(3, `import { patch } from "patcher"`, before, `patch(); process.chdir("/"); process.cwd()`),
  });
  assert.equal(await processesUsed(project), 1);
});

test("a package that installs a global only once gets a new process for each file", async () => {
  const project = new Project({
    ...pkg("once", "let done; exports.install = () => { if (!done) globalThis.helper = () => 1; done = true; };"),
    ...files(2, `import { install } from "once"; install()`, "expect.eq(helper(), 1)", ""),
  });
  assert.equal(await processesUsed(project), 2);
});

test("a worker whose memory keeps growing is replaced", async () => {
  const project = new Project({
    ...pkg("hoard", "exports.kept = [];"),
    ...files(8, `import { kept } from "hoard"`, "expect.lt(kept.length, 6)", "kept.push(Buffer.alloc(80e6, 1))"),
  });
  assert.ok((await processesUsed(project)) > 1);
});
