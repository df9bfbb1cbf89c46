import assert from "node:assert/strict";
import { test } from "node:test";
import { Project } from "./support/project.ts";

const IMPORTS =
  'import { addEquality, addPrinter, assert, captureFailures, expect, printToString, scopedTrace, skip, test } from "@ttest/core";\n';

async function run(source: string, args: string[] = []) {
  return await new Project({ "a.test.ts": IMPORTS + source }).run(["run", ...args]);
}

function includes(output: string, ...texts: string[]) {
  for (const text of texts) assert.ok(output.includes(text), `${text}\n--- is not in ---\n${output}`);
}

const ARGUMENTS = [
  "\"a, b)\" + '\\', \"'",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the source of a template
  "`x, ${[1, `)`].join(`,`)} (`",
  "/[/,)]\\/'/.source",
  "one / 2 + one! / 4",
  "pick(1, /* ), */ 2)",
  "new Map<string, Array<() => number>>()",
  "{} as Record<string, number>",
  "one < 2",
  "pick(one < 2, one > 2)",
  "pick<{ a: 1; b: 2 }, 3>({ a: 1, b: 2 }, 3)",
  '"é😀" + one',
];

const CALLS = `const one = 1;
const pick = <A, B>(a: A, _b: B) => a;
const { eq: check } = expect;
test("Source", "Text", () => {
${ARGUMENTS.map((text) => `  expect.eq<unknown>(${text}, one > 5 ? 0 : null);`).join("\n")}
  expect.eq(one, 1); expect.eq(one + 1, 0); check(one + 2, 0);
  expect
    .true( // why, (
      [
        one,
      ].includes(2),
    );
  expect["null"](one + 3);
  expect.eq(...([7, 8] as [number, number]));
  [0].forEach(expect.true);
});`;

const ENCODINGS = {
  "UTF-8": (text: string) => text,
  "a byte-order mark and CRLF": (text: string) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "UTF-16LE": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`a failure quotes its arguments from a source in ${name}`, async () => {
    const { stdout } = await new Project({ "odd (1) é/a.test.ts": encode(IMPORTS + CALLS) }).run(["run"]);
    const quoted = [...stdout.matchAll(/^Value of: ([\s\S]*?)\nExpected/gm)].map((match) => match[1]);
    const multiline = "[\n            one,\n          ].includes(2)";
    assert.deepEqual(quoted, [...ARGUMENTS, "one + 1", "one + 2", multiline, "one + 3"]);
    includes(stdout, "odd (1) é/a.test.ts:6: Failure", "Failure\nExpected: 8\n  Actual: 7");
  });
}

test("a caught assert still fails, with a stack of the user's frames only", async () => {
  const { code, stdout } = await run(`function helper() { assert.eq(1 + 1, 3); }
    test("A", "Caught", () => { try { helper(); } catch {} });`);
  assert.equal(code, 1);
  includes(stdout, "a.test.ts:2: Failure", "at helper (a.test.ts:2:", "at a.test.ts:3:");
  assert.doesNotMatch(stdout, /dist|node:/);
});

test("an assertion that is not awaited fails its own test, once", async () => {
  const { stdout } = await run(`const slow = () => new Promise((resolve) => setTimeout(resolve, 20));
    test("A", "Forgets", () => { assert.rejects(slow()); });
    test("A", "Innocent", async () => { await slow(); });`);
  includes(stdout, "a.test.ts:3: Failure", "[       OK ] A.Innocent", "1 passed, 1 failed");
  assert.equal(stdout.match(/: Failure/g)?.length, 1);
});

test("skip passes through throws and captureFailures", async () => {
  const { stdout } = await run(`test("A", "Skips", () => {
    captureFailures(() => expect.throws(() => skip()));
    expect.true(false);
  });`);
  includes(stdout, "0 failed, 1 skipped");
});

test("a thrown value is shown whole, at its place", async () => {
  const { stdout } = await run(`import nodeAssert from "node:assert";
    test("A", "Cause", () => {
      throw Object.assign(new Error("outer", { cause: new AggregateError([new TypeError("inner"), 7n], "all") }), { status: 503 });
    });
    test("A", "Plain", () => { throw { code: 1 }; });
    test("A", "Revoked", () => { const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); throw proxy; });
    test("A", "Node", () => nodeAssert.deepStrictEqual({ a: 1 }, { a: 2 }, "my words"));
    test("A", "Traced", () => scopedTrace("row 7", async () => { throw new Error("late"); }));`);
  includes(stdout, "a.test.ts:4: Failure", "Error: outer\n  status: 503\nCaused by: AggregateError: all");
  includes(stdout, "Error 1 of 2: TypeError: inner", "Error 2 of 2: 7n", "{ code: 1 }", "<revoked proxy>");
  includes(stdout, "my words", "Expected: { a: 2 }\n  Actual: { a: 1 }", "Error: late\nTrace:\n  a.test.ts:9: row 7");
});

test("printers, equalities and traces end with the test or file that added them", async () => {
  const file = `${IMPORTS}const before = printToString(new Date(0));
    addPrinter(Date, () => "a date");
    test("A", "Adds", () => {
      expect.eq([before, printToString(new Date(0))], ["Date(1970-01-01T00:00:00.000Z)", "a date"]);
      addEquality(Date, () => true);
      expect.eq(new Date(0), new Date(1));
      scopedTrace("never disposed");
    });
    test("A", "IsClean", () => {
      const [failure] = captureFailures(() => expect.eq(new Date(0), new Date(1)));
      expect.false(failure.message.includes("never disposed"));
    });`;
  const { stdout } = await new Project({ "a.test.ts": file, "b.test.ts": file }).run(["run", "--jobs=1"]);
  includes(stdout, "4 passed, 0 failed");
});

test("a failure is whole when the test has stubbed fs and cut stacks short", async () => {
  const { stdout } = await run(`import fs from "node:fs";
    import { spy, onCall } from "@ttest/core";
    test("A", "Stubs", () => {
      onCall(spy(fs, "readFileSync")).willByDefault(() => "");
      Error.stackTraceLimit = 0;
      const text = "a\\nb";
      expect.eq(text, "a\\nc");
    });`);
  includes(stdout, "a.test.ts:8: Failure\nValue of: text", "- c\n+ b");
});

test("--print-utf8=false escapes what is not ASCII", async () => {
  const { stdout } = await run('test("A", "B", () => expect.null(String.fromCharCode(233)));', ["--print-utf8=false"]);
  includes(stdout, 'Actual: "\\u00e9"');
});

test("a death test says how the statement ended", async () => {
  const { stdout } = await run(`import { exitedWithCode, killedBySignal, startsWith } from "@ttest/core";
    const die = (code: number) => { console.error("bye"); process.exit(code); };
    test("D", "Passes", async () => {
      await expect.death(() => die(3), /^bye/);
      await expect.exit(() => process.kill(process.pid, "SIGKILL"), killedBySignal("SIGKILL"), "");
    });
    test("D", "Zero", () => expect.death(() => die(0), ""));
    test("D", "Code", () => expect.exit(() => die(1), exitedWithCode(2), "bye"));
    test("D", "Text", () => expect.death(() => die(1), startsWith("hello")));
    test("D", "Returns", () => expect.death(() => {}, ""));
    test("D", "Throws", () => expect.death(() => { throw new Error("oops"); }, ""));`);
  includes(stdout, "1 passed, 5 failed", "Actual: exits with code 0\n  Stderr: bye");
  includes(stdout, 'Expected: exits with code 2, and its standard error contains "bye"\n  Actual: exits with code 1');
  includes(stdout, "but its standard error does not match", "returns, and does not die", "its caller could catch");
});
