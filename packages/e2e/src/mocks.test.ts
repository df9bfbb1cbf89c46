import assert from "node:assert/strict";
import { test } from "node:test";
import { CHECKOUT, outputOf, Project } from "./support/project.ts";

const HEADER = `import * as t from "@ttest/core";
const { test, expect, assert, Fixture, mock, niceMock, strictMock, mockFunction, expectCall, onCall, forbidCall } = t;
const { returns, spy, callsOf } = t;
`;

/** Runs `source` as a test file. `failed` names the failed cases. */
async function run(source: string, args: string[] = [], files: Record<string, string> = {}) {
  const finished = await new Project({ ...files, "a.test.ts": HEADER + source }).run(["run", ...args]);
  const output = finished.stdout + finished.stderr;
  const failed = [...new Set(Array.from(output.matchAll(/^\[ {2}FAILED {2}\] (\S+\.\S+)/gm), (found) => found[1]))];
  return { code: finished.code, output, failed };
}

test("a swallowed wrong call fails where it was made, and an unmet expectation where it was set", async () => {
  const { output, failed } = await run(
    `import { send } from "./send.ts";
    test("A", "Wrong", () => {
      const api = mock();
      expectCall(api.post, 1);
      send(api);
    });`,
    [],
    { "send.ts": "export function send(api) {\n  try { api.post(2); } catch {}\n}" },
  );
  assert.deepEqual(failed, ["A.Wrong"]);
  assert.match(
    output,
    /send\.ts:2: Failure\nUnexpected call: api\.post\(2\)\nTried 1 expectation:\n {2}a\.test\.ts:7:/,
  );
  assert.match(output, /a\.test\.ts:7: Failure\nUnmet expectation: expectCall\(api\.post, 1\)/);
});

test("what a test sets on a file's mock ends with that test, and what the file set stays", async () => {
  const { failed } = await run(`
    const api = mock();
    onCall(api.get).willByDefault(returns("file"));
    forbidCall(api.get, "secret");
    const order = new t.Sequence();
    test("A", "Unmet", () => {
      expectCall(api.get, "never").inSequence(order);
      onCall(api.get).willByDefault(returns("test"));
      t.setDefaultValue(api, () => "test");
      api.put();
    });
    test("A", "Clean", () => {
      expectCall(api.get).inSequence(order);
      expect.eq([api.get(), api.put(), callsOf(api.put)], ["file", undefined, [[]]]);
      t.verifyAndClear(api);
    });
    test("A", "Forbidden", () => { api.get("secret"); });
    test("A", "StillClean", () => { expect.eq(api.get(), "file"); });`);
  assert.deepEqual(failed, ["A.Unmet", "A.Forbidden"]);
});

test("a suite's expectations span its tests, and are verified when it ends", async () => {
  const suite = (name: string, times: number) => `
    class ${name} extends Fixture {
      static tick;
      static setUpSuite() { ${name}.tick = mockFunction(); expectCall(${name}.tick).times(${times}); }
    }
    test(${name}, "One", () => ${name}.tick());
    test(${name}, "Two", () => ${name}.tick());`;
  const { output, failed } = await run(suite("Met", 2) + suite("Unmet", 3) + suite("Excess", 1));
  assert.equal(failed.length, 2);
  assert.match(failed[0] ?? "", /^Unmet\.\(/);
  assert.equal(failed[1], "Excess.Two");
  assert.match(output, /tick had 2 calls:\n {2}tick\(\)\n {4}counted/);
});

for (const owner of ["test", "file"]) {
  test(`a wrong call of a ${owner}'s mock after its test has ended is blamed on that test`, async () => {
    const { code, output, failed } = await run(`
      let api = mock();
      let release, lateCall;
      test("A", "Leaky", () => {
        ${owner === "test" ? "api = mock();" : ""}
        const own = api;
        expectCall(own.send).times(0);
        lateCall = new Promise((resolve) => { release = resolve; }).then(() => own.send("late"));
      });
      test("A", "Bystander", async () => {
        ${owner === "test" ? "api = mock();" : ""}
        expectCall(api.send).times(1);
        release();
        await lateCall;
        api.send("own");
      });`);
    assert.equal(code, 1);
    assert.match(output, /Unwanted call: api\.send\("late"\)[\s\S]*A\.Leaky/);
    assert.ok(!failed.includes("A.Bystander"), output);
  });
}

test("a mock that one test made and another sets up serves the second", async () => {
  const { failed } = await run(`
    let shared;
    const api = () => {
      if (!shared) onCall((shared = mock()).get).willByDefault(returns(1));
      return shared;
    };
    test("A", "First", () => { expectCall(api().get); api().get(); });
    test("A", "Second", () => { expectCall(api().get); expect.eq(api().get(), 1); });
    test("A", "Third", () => { expectCall(api().get); });`);
  assert.deepEqual(failed, ["A.Third"]);
});

test("waiting for calls that never come fails at once, with the unmet expectation", async () => {
  const { output, failed } = await run(
    `test("A", "Waits", async () => { await expectCall(mockFunction("done")).satisfied(); });
     test("A", "Ignores", () => t.ignoringCalls(() => new Promise(() => {})));
     test("A", "Next", () => { const next = mockFunction(); expectCall(next); next(); });`,
    ["--timeout=0"],
  );
  assert.deepEqual(failed, ["A.Waits", "A.Ignores"]);
  assert.match(output, /Unmet expectation/);
});

test("an onCall without an action fails its test", async () => {
  const { output, failed } = await run(`test("A", "Unfinished", () => { const api = mock(); onCall(api.get, 1); });`);
  assert.deepEqual(failed, ["A.Unfinished"]);
  assert.match(output, /onCall\(api\.get, 1\) has no action\. Add \.willByDefault\(\)/);
});

const NAGGING = `test("A", "Nags", () => {
  const api = mock();
  onCall(api.covered).willByDefault(returns(1));
  api.covered();
  api.plain(1);
  niceMock().quiet();
  expectCall(api.many).times(1).willOnce(returns(1)).willOnce(returns(2));
  api.many();
  expectCall(api.few).times(2).willOnce(returns(1));
  api.few();
  api.few();
});`;

test("warnings name uninteresting calls and actions that do not fit the count", async () => {
  const { code, output } = await run(NAGGING);
  assert.equal(code, 0);
  assert.match(output, /a\.test\.ts:8: Uninteresting call: api\.plain\(1\)/);
  assert.match(output, /api\.many\)\n\s*Too many actions: it is to be called once, but has 2 \.willOnce\(\) actions/);
  assert.match(output, /api\.few\)\n\s*Too few actions[\s\S]*Actions ran out: api\.few\(\)/);
  assert.doesNotMatch(output, /covered|quiet/);
});

test("--mock-verbose hides warnings, or traces every call", async () => {
  assert.doesNotMatch((await run(NAGGING, ["--mock-verbose=error"])).output, /api\./);
  const { output } = await run(NAGGING, ["--gmock_verbose=info"]);
  assert.match(output, /\[mock\] api\.many\(\) is taken by a\.test\.ts:10: expectCall\(api\.many\)/);
  assert.match(output, /\[mock\] mock\.quiet\(\) is allowed/);
});

test("--default-mock-behavior changes plain mocks only", async () => {
  assert.doesNotMatch((await run(NAGGING, ["--default-mock-behavior=nice"])).output, /Uninteresting/);
  const { code, output } = await run(NAGGING, ["--default-mock-behavior=strict"]);
  assert.equal(code, 1);
  assert.match(output, /Failure\nUninteresting call: api\.covered\(\)/);
  assert.doesNotMatch(output, /quiet/);
});

test("allowLeak skips the verification at the end", async () => {
  const source = `
    test("A", "Allowed", () => { const api = mock(); expectCall(api.send); t.allowLeak(api); });
    test("A", "Leaked", () => { expectCall(mock().send); });`;
  assert.deepEqual((await run(source)).failed, ["A.Leaked"]);
});

test("--catch-leaked-mocks=false excuses only what is set outside tests and suites", async () => {
  const source = `const shared = mock();
    expectCall(shared.ofFile);
    class B extends Fixture { static setUpSuite() { expectCall(shared.ofSuite); } }
    test("A", "Own", () => { expectCall(mock().ofTest); });
    test("A", "Shared", () => { expectCall(shared.ofTest); });
    test(B, "Passes", () => {});`;
  assert.match((await run(source)).output, /Unmet expectation: .*ofFile/);
  const { output, failed } = await run(source, ["--catch-leaked-mocks=false"]);
  assert.deepEqual(failed.slice(0, 2), ["A.Own", "A.Shared"]);
  assert.match(output, /Unmet expectation: .*ofSuite/);
  assert.doesNotMatch(output, /ofFile/);
});

test("a shared module's printer and equality last as long as the module", async () => {
  const user = `import { expect, printToString, test } from "@ttest/core";
    import "./helper.ts";
    test("Url", "IsCustom", () => {
      expect.eq(printToString(new URL("x:a")), "a link");
      expect.eq(new URL("x:a"), new URL("x:b"));
    });`;
  const project = new Project({
    "helper.ts": `import { addEquality, addPrinter } from "@ttest/core";
      addPrinter(URL, () => "a link");
      addEquality(URL, () => true);`,
    "a.test.ts": user,
    "b.test.ts": user,
    "c.test.ts": `import { expect, test } from "@ttest/core";
      test("Url", "IsPlain", () => expect.ne(new URL("x:a"), new URL("x:b")));`,
  });
  assert.match((await project.run(["run", "--jobs=1"])).stdout, /3 passed, 0 failed/);
  const shared = await project.run(["run", "--jobs=1", "--isolate=none", "a.test.ts", "b.test.ts"]);
  assert.match(shared.stdout, /2 passed, 0 failed/);
});

const MODULES = {
  "clock.ts": `export const now = () => "real"; export const twice = () => now() + now();
    export default function zone() { return "real"; }
    export class Timer { kind = "real"; }`,
  "barrel.ts": `export * from "./clock.ts"; export { default as zone } from "./clock.ts";`,
  "node_modules/common/index.js": `exports.id = () => "real";`,
  "node_modules/modern/package.json": `{ "type": "module", "exports": "./index.js" }`,
  "node_modules/modern/index.js": `export const id = () => "real";`,
  "user.ts": `import { now, zone, Timer } from "./barrel.ts";
    import { id as commonId } from "common";
    import { id as modernId } from "modern";
    import os, { hostname, type } from "node:os";
    const real = (value) => (value === "fake" ? value : "real");
    export const seen = () =>
      [now(), zone(), new Timer().kind, commonId(), modernId(), hostname(), type(), os.arch(), btoa("a")].map(real);`,
};

test("spies reach project modules, packages, built-ins and globals, and are undone when the test fails", async () => {
  const { output, failed } = await run(
    `import * as clock from "./clock.ts";
    import common from "common";
    import * as modern from "modern";
    import os, * as osNamespace from "node:os";
    import { seen } from "./user.ts";
    test("A", "Spies", () => {
      const targets = [[clock, "now"], [clock, "default"], [common, "id"], [modern, "id"], [osNamespace, "hostname"],
        [os, "type"], [osNamespace, "arch"], [globalThis, "btoa"]];
      for (const [target, name] of targets) onCall(spy(target, name)).willByDefault(returns("fake"));
      onCall(spy(clock, "Timer")).willByDefault(returns({ kind: "fake" }));
      expect.same(spy(clock, "now"), clock.now);
      console.log(seen().join(), clock.twice());
      throw new Error("on purpose");
    });
    test("A", "Restored", () => { expect.that(seen(), t.each("real")); });`,
    [],
    MODULES,
  );
  assert.deepEqual(failed, ["A.Spies"]);
  assert.match(output, /^(fake,){8}fake realreal$/m);
});

test("a stubbed fs spoils no failure message, and loses no expectation to it", async () => {
  const { output } = await run(`import fs from "node:fs";
    test("A", "Stubbed", () => {
      const read = spy(fs, "readFileSync");
      expectCall(read, "wanted").willOnce(returns("stub"));
      expect.eq("one\\ntwo\\nthree", "one\\n2\\nthree");
      fs.readFileSync("wanted");
      console.log("calls:", callsOf(read).length);
    });`);
  assert.equal(output.match(/: Failure/g)?.length, 1, output);
  assert.match(output, /calls: 1/);
});

test("importWith keeps a dependency from loading, at any depth", async () => {
  const { code, output } = await run(`import "./tests/inner.ts";`, [], {
    "db.ts": `throw new Error("db.ts was loaded");`,
    "repo.ts": `import { query } from "./db.ts"; export const count = () => query().length;`,
    "service.ts": `export { count } from "./repo.ts";`,
    "tests/inner.ts": `${HEADER} test("A", "Fresh", async () => {
      const db = mock();
      expectCall(db.query).willOnce(returns([1, 2]));
      expect.eq((await t.importWith("../service.ts", { "../db.ts": db })).count(), 2);
    });`,
  });
  assert.equal(code, 0, output);
});

test("a million calls with object arguments fit in a small heap", async () => {
  const project = new Project({
    "a.test.ts": `${HEADER} test("A", "Million", () => {
      const send = mockFunction();
      expectCall(send).times(1e6);
      for (let id = 0; id < 1e6; id++) send({ id, tags: [id] });
    });`,
  });
  const finished = await project.run(["run", "--timeout=0"], { env: { NODE_OPTIONS: "--max-old-space-size=64" } });
  assert.match(outputOf(finished), /1 passed, 0 failed/);
});

test("with no runner, a wrong call throws and an unmet expectation fails the process", async () => {
  const project = new Project({
    "script.cjs": `const { expectCall, mockFunction } = require("@ttest/core/assert");
      const send = mockFunction();
      expectCall(send, 1).satisfied();
      try { send(2); } catch (error) { console.log(error.message); }`,
  });
  project.link("node_modules/@ttest/core", CHECKOUT);
  const { code, stdout, stderr } = await project.exec(process.execPath, ["script.cjs"]);
  assert.equal(code, 1);
  assert.match(stdout, /Unexpected call: send\(2\)/);
  assert.match(stderr, /script\.cjs:3: Failure\nUnmet expectation: expectCall\(send, 1\)/);
});

test("a failure inside a fake timer shows no frame of the timers' library", async () => {
  const { output } = await run(`test("A", "Late", async () => {
    const clock = t.fakeClock();
    setTimeout(() => expect.true(false), 5);
    await clock.advance(5);
  });`);
  assert.match(output, /a\.test\.ts:6: Failure\nValue of: false/);
  assert.doesNotMatch(output, /fake-timers/);
});
