import assert from "node:assert/strict";
import { existsSync, readdirSync, utimesSync } from "node:fs";
import { test } from "node:test";
import { Project } from "./support/project.ts";

const SNAP = "__snapshots__/a.test.ts.snap";
const HEADER = "# ttest snapshots, format 1\n";
const CI = { env: { CI: "true" } };

const source = (tests: string) =>
  `import { each, expect, matchesFile, matchesSnapshot, not, skip, test } from "@ttest/core";\n${tests}`;
const snap = (name: string, value: string) => `test("S", "${name}", () => expect.that(${value}, matchesSnapshot()));\n`;
const stored = (values: Record<string, string | number>) =>
  HEADER +
  Object.entries(values)
    .map(([name, value]) => `\nsnapshot "S.${name}" 1\n  ${value}\n`)
    .join("");

async function exits(code: number, project: Project, args: string[] = [], options = {}): Promise<string> {
  const finished = await project.run(args, options);
  assert.equal(finished.code, code, finished.stdout + finished.stderr);
  return finished.stdout;
}

test("a snapshot is written, compared, shown as a diff and updated", async () => {
  const project = new Project({ "a.test.ts": source(snap("A", "{ b: 2, a: 1 }")) });
  assert.match(await exits(0, project), /a\.test\.ts\.snap: 1 written/);
  const first = `${HEADER}\nsnapshot "S.A" 1\n  {\n    a: 1,\n    b: 2,\n  }\n`;
  assert.equal(project.read(SNAP), first);
  assert.doesNotMatch(await exits(0, project, [], CI), /\.snap/);

  project.write({ "a.test.ts": source(snap("A", "{ a: 1, b: 3 }")) });
  assert.match(await exits(1, project), /- +b: 2,\n *\+ +b: 3,[\s\S]*--update-snapshots/);
  assert.equal(project.read(SNAP), first);
  assert.match(await exits(0, project, ["--update-snapshots"]), /1 updated/);
  assert.equal(project.read(SNAP), first.replace("b: 2", "b: 3"));
  assert.deepEqual(readdirSync(project.path("__snapshots__")), ["a.test.ts.snap"]);
});

test("under CI a missing snapshot fails, unless asked for", async () => {
  const file = 'test("S", "B", () => expect.that("x", matchesFile("x.txt")));';
  const project = new Project({ "a.test.ts": source(snap("A", "1") + file) });
  assert.match(await exits(1, project, [], CI), /has no snapshot[\s\S]*x\.txt does not exist/);
  assert.equal(existsSync(project.path("__snapshots__")) || existsSync(project.path("x.txt")), false);
  await exits(0, project, ["-u"], CI);
  await exits(0, new Project({ "a.test.ts": source(snap("A", "1")) }), [], { env: { CI: "false" } });
});

test("a mismatch does not shift the snapshots after it", async () => {
  const project = new Project({
    "a.test.ts": source(`test("S", "A", () => {
      expect.that(9, matchesSnapshot());
      expect.that(3, matchesSnapshot("1"));
      expect.that(2, matchesSnapshot());
    });`),
    [SNAP]: `${stored({ A: 1 })}\nsnapshot "S.A" 2\n  2\n\nsnapshot "S.A" "1"\n  3\n`,
  });
  assert.equal((await exits(1, project, [], CI)).match(/: Failure/g)?.length, 1);
});

test("negation, and two values for one snapshot, fail and write nothing", async () => {
  const project = new Project({
    "a.test.ts": source(`
      test("S", "Differs", () => expect.that(2, not(matchesSnapshot())));
      test("S", "Missing", () => expect.that(2, not(matchesSnapshot())));
      test("S", "File", () => expect.that("x", not(matchesFile("x.txt"))));
      test("S", "Twice", () => expect.that([1, 2], each(matchesSnapshot())));`),
    [SNAP]: stored({ Differs: 1 }),
  });
  for (const [args, options] of [
    [[], {}],
    [[], CI],
    [["-u"], {}],
  ]) {
    assert.match(await exits(1, project, args, options), /cannot be negated[\s\S]*^0 passed, 4 failed/m);
    assert.equal(project.read(SNAP), stored({ Differs: 1 }));
    assert.equal(existsSync(project.path("x.txt")), false);
  }
});

test("only the attempt that passes is recorded", async () => {
  const project = new Project({
    "a.test.ts": source(`let attempt = 0;
      test("S", "A", () => { expect.that(++attempt, matchesSnapshot()); expect.eq(attempt, 2); });`),
  });
  await exits(0, project, ["--retries=1"]);
  assert.equal(project.read(SNAP), stored({ A: 2 }));
});

test("later iterations check what the first wrote, even when updating", async () => {
  const project = new Project({ "a.test.ts": source(snap("Stable", "1") + snap("Unstable", "Math.random()")) });
  assert.match(await exits(1, project, ["--repeat=2", "-u"]), /^1 passed, 1 failed/m);
});

test("obsolete snapshots are reported, and removed only by a whole run", async () => {
  const before = stored({ DISABLED_D: 0, Failed: 0, Gone: 0, Kept: 1, Skipped: 0, Unused: 0 });
  const project = new Project({
    "a.test.ts": source(`${snap("Kept", "1")}
      test("S", "Unused", () => {});
      test("S", "Skipped", () => skip());
      test("S", "DISABLED_D", () => {});
      test("S", "Failed", () => expect.true(!process.env.FAIL));`),
    "b.test.ts": source('test("B", "Other", () => {});'),
    [SNAP]: before,
  });
  assert.match(await exits(0, project), /obsolete[\s\S]*"S\.Gone" 1\n *snapshot "S\.Unused" 1/);
  for (const narrowing of ["--filter=S.*", "a.test.ts:2", "--shard=1/2", "--shard=2/2"]) {
    await exits(0, project, ["-u", narrowing]);
    assert.equal(project.read(SNAP), before, narrowing);
  }
  assert.match(await exits(1, project, ["-u"], { env: { FAIL: "1" } }), /2 removed/);
  assert.equal(project.read(SNAP), stored({ DISABLED_D: 0, Failed: 0, Kept: 1, Skipped: 0 }));
});

test("files that nothing uses any more are noticed", async () => {
  const project = new Project({
    "a.test.ts": source('test("S", "A", () => {});'),
    [SNAP]: stored({ A: 1 }),
    "__snapshots__/gone.test.ts.snap": stored({ A: 1 }),
    "__snapshots__/other-tool.snap": "not ours",
  });
  const output = await exits(0, project, ["-u"]);
  assert.match(output, /gone\.test\.ts\.snap is obsolete/);
  assert.doesNotMatch(output, /other-tool/);
  assert.deepEqual(readdirSync(project.path("__snapshots__")), ["gone.test.ts.snap", "other-tool.snap"]);
});

test("a crash or a failed load loses no snapshot, old or new", async () => {
  const crash = 'test("S", "Crash", () => process.kill(process.pid, "SIGKILL"));';
  const project = new Project({
    "a.test.ts": source(snap("A", "1") + crash + snap("Z", "2")),
    [SNAP]: stored({ Gone: 0 }),
  });
  await exits(1, project, ["-u"]);
  assert.equal(project.read(SNAP), stored({ A: 1, Gone: 0, Z: 2 }));
  project.write({ "a.test.ts": source('throw new Error("broken");') });
  await exits(1, project, ["-u"]);
  assert.equal(project.read(SNAP), stored({ A: 1, Gone: 0, Z: 2 }));
});

test("shards that run one file at the same time merge their snapshots, past a stale lock", async () => {
  const values = Object.fromEntries(Array.from({ length: 90 }, (_, index) => [`T${index + 10}`, index]));
  const tests = Object.entries(values).map(([name, value]) => snap(name, String(value)));
  const project = new Project({ "a.test.ts": source(tests.join("")), [`${SNAP}.lock`]: "" });
  utimesSync(project.path(`${SNAP}.lock`), 0, 0);
  await Promise.all([1, 2, 3].map((index) => exits(0, project, [`--shard=${index}/3`])));
  assert.equal(project.read(SNAP), stored(values));
});

test("a large file is saved whole", async () => {
  const project = new Project({
    "a.test.ts": source(
      'for (let i = 0; i < 500; i++) test("S", "T" + i, () => expect.that("x".repeat(500) + i, matchesSnapshot()));',
    ),
  });
  assert.match(await exits(0, project), /500 written/);
  await exits(0, project, [], CI);
});

test("CRLF, a byte-order mark and UTF-16 still match", async () => {
  const project = new Project({
    "a.test.ts": source(`${snap("A", '["a\\r\\nb", "é"]')}
      test("S", "B", () => expect.that("é\\nb\\n", matchesFile("out/b.txt")));`),
  });
  await exits(0, project);
  const originals = [SNAP, "out/b.txt"].map((name) => [name, `\ufeff${project.read(name).replaceAll("\n", "\r\n")}`]);
  for (const encoding of ["utf8", "utf16le"] as const) {
    for (const [name, text] of originals) project.write({ [name]: Buffer.from(text, encoding) });
    await exits(0, project, [], CI);
  }
});

for (const [kind, content, message] of [
  ["merge conflict", `${stored({ A: 1 })}<<<<<<< HEAD\n`, /a\.test\.ts\.snap:5 has a merge conflict/],
  ["newer format", "# ttest snapshots, format 2\n", /format 2.*Upgrade ttest/],
  ["Jest file", "// Jest Snapshot v1, https://goo.gl/fbAQLP\n", /was written by Jest/],
] as const) {
  test(`a ${kind} is named and never overwritten`, async () => {
    const project = new Project({ "a.test.ts": source(snap("A", "1")), [SNAP]: content });
    assert.match(await exits(1, project, ["-u"]), message);
    assert.equal(project.read(SNAP), content);
  });
}

test("a snapshot that cannot be stored fails its test", async () => {
  const project = new Project({ "a.test.ts": source(snap("A", "1")), __snapshots__: "a file in the way" });
  assert.match(await exits(1, project), /Cannot (read|write) __snapshots__\/a\.test\.ts\.snap/);
});

test("matchesFile keeps text and bytes beside the test file", async () => {
  const tests = (text: string) =>
    source(`test("S", "Text", () => expect.that(${JSON.stringify(text)}, matchesFile("out/a.txt")));
      test("S", "Bytes", () => expect.that(Uint8Array.of(13, 10), matchesFile("out/a.bin")));`);
  const project = new Project({ "src/a.test.ts": tests("one\ntwo\n") });
  await exits(0, project);
  assert.deepEqual([project.read("src/out/a.txt"), project.read("src/out/a.bin")], ["one\ntwo\n", "\r\n"]);

  project.write({ "src/a.test.ts": tests("one\n2\n"), "src/out/a.bin": "\n" });
  assert.match(await exits(1, project), /- two\n *\+ 2[\s\S]*^0 passed, 2 failed/m);
  await exits(0, project, ["-u"]);
  assert.equal(project.read("src/out/a.txt"), "one\n2\n");
});

test("two tests cannot update one file to different values", async () => {
  const write = (text: string) => `test("S", "${text}", () => expect.that("${text}", matchesFile("x.txt")));`;
  const project = new Project({ "a.test.ts": source(write("a") + write("b")) });
  assert.match(await exits(1, project, ["-u"]), /Another value has already been matched/);
});
