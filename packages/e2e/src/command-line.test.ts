import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BIN, CHECKOUT, Project } from "./support/project.ts";
import { FAILS, passingFile, testFile, testsRun } from "./support/sample-tests.ts";

const project = new Project({
  "src/cart.test.ts": passingFile("Cart.Adds", "Cart.Removes", "Cart.DISABLED_Later"),
  "src/tax.test.ts": passingFile("Tax.Rounds"),
});
const ALL = ["Cart.Adds", "Cart.Removes", "Tax.Rounds"];

async function ran(args: string[], env?: Record<string, string>) {
  const { code, stdout, stderr } = await project.run(args, { env });
  assert.equal(code, 0, stdout + stderr);
  return testsRun(stdout);
}

test("prints help and the version", async () => {
  const help = await project.run(["--help"]);
  assert.equal(help.code, 0);
  for (const text of [
    "merge <reports...>",
    "--shard=I/N",
    "--changed[=REF]",
    "--[no-]print-time",
    "(default: 10000)",
  ]) {
    assert.ok(help.stdout.includes(text), text);
  }
  assert.doesNotMatch((await project.run(["merge", "-h"])).stdout, /--jobs/);
  const { version } = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
  assert.equal((await project.run(["--version"])).stdout, `${version}\n`);
});

test("runs everything by default, or what paths and lines name", async () => {
  assert.deepEqual(await ran([]), ALL);
  assert.deepEqual(await ran(["run", "src/cart.test.ts:3"]), ["Cart.Removes"]);
  assert.deepEqual(await ran(["--no-print-time", "--", "src/t*"]), ["Tax.Rounds"]);
});

test("takes a flag in every spelling", async () => {
  project.write({ "flags.txt": Buffer.from('\ufeff# Only tax\r\n\r\n  --filter "Tax.*"  \r\n', "utf16le") });
  const ways: [string[], Record<string, string>?][] = [
    [["--filter=Tax.*"]],
    [["--filter", "-Cart.*", "-j1", "run"]],
    [["--gtest_filter=Tax.*", "--gtest_death_test_style=threadsafe", "--gmock_default_mock_behavior=2"]],
    [["--gtest_filter=Tax.*", "--gtest_fail_if_no_test_linked", "--gtest_fail_if_no_test_selected"]],
    [["--gtest_flagfile=flags.txt"]],
    [[], { GTEST_FILTER: "Tax.*", TESTBRIDGE_TEST_ONLY: "Cart.*" }],
    [[], { TTEST_FILTER: "Tax.*", GTEST_REPEAT: "" }],
    [[], { GTEST_FLAGFILE: "flags.txt" }],
    [["--filter=Cart.*", "--filter=Tax.*", "--repeat=1"], { GTEST_FILTER: "Cart.*", GTEST_REPEAT: "often" }],
  ];
  for (const [args, env] of ways) assert.deepEqual(await ran(args, env), ["Tax.Rounds"], JSON.stringify([args, env]));
});

test("turns switches on and off, and never takes a path for their value", async () => {
  const env = { GTEST_ALSO_RUN_DISABLED_TESTS: "1" };
  assert.equal((await ran(["--gtest_also_run_disabled_tests", "src/cart.test.ts"])).length, 3);
  assert.equal((await ran([], env)).length, 4);
  assert.deepEqual(await ran(["--no-also-run-disabled-tests"], env), ALL);
  assert.deepEqual(await ran(["--gtest_also_run_disabled_tests=0"], env), ALL);
});

test("wraps a large seed as GoogleTest does", async () => {
  const { stdout } = await project.run(["--gtest_shuffle", "--gtest_random_seed=100006"]);
  assert.match(stdout, /seed of 7\b/);
});

test("colours by flag, variable and terminal, in that order", async () => {
  const cases: [string[], Record<string, string>, boolean][] = [
    [[], {}, false],
    [["--color"], { NO_COLOR: "1" }, true],
    [["--gtest_color=no"], { FORCE_COLOR: "1" }, false],
    [["--color=auto"], { FORCE_COLOR: "1" }, true],
    [[], { FORCE_COLOR: "0" }, false],
    [[], { GTEST_COLOR: "yes" }, true],
  ];
  for (const [args, env, expected] of cases) {
    const { stdout } = await project.run(["src/tax.test.ts", ...args], { env });
    assert.equal(stdout.includes("\x1b["), expected, JSON.stringify([args, env]));
  }
});

test("refuses bad usage with 2 and the nearest right thing", async () => {
  project.write({ "loop.txt": "--flagfile=loop.txt", "typo.txt": "--brief\n--shufle", "two.txt": "--brief --shuffle" });
  project.write({ "latin1.txt": Buffer.from("--brief\n--filter=-Café.*", "latin1") });
  const cases: [string[], RegExp, Record<string, string>?][] = [
    [["--filtre=A"], /Unknown flag --filtre\. Did you mean --filter\?/],
    [["--gtest_repaet=2"], /Did you mean --gtest_repeat\?/],
    [["--seed=2"], /Did you mean --random-seed\?/],
    [["--bail"], /Did you mean --fail-fast\?/],
    [["lsit"], /Did you mean list\?/],
    [["--isolate=proces"], /modules, process or none, not "proces"\. Did you mean process\?/],
    [["--run"], /Did you mean ttest run\?/],
    [["--repeat=0"], /--repeat must be a whole number from 1, or a negative one/],
    [["list", "--output=xml:src/tax.test.ts"], /would replace src\/tax\.test\.ts/],
    [["--shard=1/2", "--output=xml:src/tax.test.ts"], /would replace src\/tax\.test\.ts/],
    [["--jobs=0"], /--jobs must be a whole number from 1/],
    [["--timeout=5s"], /--timeout must be a whole number/],
    [["--filter", "--brief"], /--filter needs a value/],
    [["--color", "no"], /Did you mean --color=no\?/],
    [["--shard=0/2"], /I from 1 to N/],
    [["--output=report.xml"], /Did you mean xml:report\.xml\?/],
    [["--output=xml:a", "--output=json:a"], /would both be a\./],
    [["--output=xml:src/tax.test.ts"], /would replace src\/tax\.test\.ts/],
    [["--output=xml:src/tax.test.ts/report.xml"], /Cannot write .*not a folder/],
    [["--reporter=junit"], /use --output=junit/],
    [["--reporter=./none.ts"], /reporter none\.ts: there is no such file/],
    [["--flagfile=loop.txt"], /loop\.txt includes itself/],
    [["--flagfile=typo.txt"], /typo\.txt:2: Unknown flag --shufle\. Did you mean --shuffle\?/],
    [["--flagfile=two.txt"], /two\.txt:1: A flag file holds one flag a line/],
    [["--flagfile=latin1.txt"], /latin1\.txt: line 2 is not Unicode text/],
    [["merge", "--jobs=2", "a.json"], /merge does not take --jobs/],
    [[], /GTEST_REPEAT must be a whole number/, { GTEST_REPEAT: "often" }],
    [[], /GTEST_SHARD_INDEX is not/, { GTEST_TOTAL_SHARDS: "2" }],
    [[], /TEST_SHARD_INDEX must be from 0 to 1/, { TEST_TOTAL_SHARDS: "2", TEST_SHARD_INDEX: "2" }],
  ];
  for (const [args, message, env] of cases) {
    const { code, stdout, stderr } = await project.run(args, { env });
    assert.match(stderr, message);
    assert.deepEqual({ code, stdout }, { code: 2, stdout: "" }, stderr);
  }
});

test("a mistyped path fails with the nearest one, and replaces a green report", async () => {
  await ran(["--output=json:report.json"]);
  const { code, stdout } = await project.run([
    "src/tax.test.ts",
    "src/crat.test.ts:3",
    "--allow-empty",
    "--output=json:report.json",
  ]);
  assert.equal(code, 1);
  assert.match(stdout, /no file or folder src\/crat\.test\.ts:3\. Did you mean src\/cart\.test\.ts/);
  assert.equal(JSON.parse(project.read("report.json")).failures, 1);
});

test("no test files fail the run, sharded too, unless that is allowed", async () => {
  const empty = new Project({ "a.ts": "" });
  for (const args of [[], ["--shard=1/2"], ["list"]]) {
    const { code, stdout, stderr } = await empty.run(args);
    assert.equal(code, 1);
    assert.match(stdout + stderr, /No test files found in .*\n.*\{test,spec\}/);
  }
  assert.equal((await empty.run(["--allow-empty"])).code, 0);
});

test("lists tests, and reports a broken file on standard error", async () => {
  const listing = "Cart.\n  Adds\n  Removes\n  DISABLED_Later\nTax.\n  Rounds\n";
  const { stdout } = await project.run(["list", "--output=json:list.json"], {
    env: { GTEST_TOTAL_SHARDS: "2", GTEST_SHARD_INDEX: "0" },
  });
  assert.equal(stdout, listing);
  assert.equal(JSON.parse(project.read("list.json")).tests, 4);
  assert.equal((await project.run(["list", "--shard=2/2"])).stdout, "Tax.\n  Rounds\n");
  assert.equal((await project.run(["list", "--filter=Nope"])).code, 1);

  const broken = await new Project({ "a.test.ts": passingFile("A.B"), "b.test.ts": `throw new Error("boom");` }).run([
    "list",
  ]);
  assert.deepEqual([broken.code, broken.stdout], [1, "A.\n  B\n"]);
  assert.match(broken.stderr, /b\.test\.ts[\s\S]*boom/);
});

test("suggests a rerun with the flags that can change the result", async () => {
  const failing = new Project({ "my app/a.test.ts": testFile({ "A.fails": FAILS }) });
  const { code, stdout } = await failing.run(["--reporter=pretty", "--timeout", "5000", "--jobs=1"]);
  assert.equal(code, 1);
  assert.match(stdout, /ttest run 'my app\/a\.test\.ts' --filter=A\.fails --timeout=5000\n/);
});

test("tests do not inherit the variables that would misdirect a run of their own", async () => {
  const body = `expect.eq(Object.keys(process.env).filter((name) => /^(G?TEST|XML)_/.test(name)), ["GTEST_PRINT_TIME"]);`;
  const env = {
    GTEST_FILTER: "*",
    TEST_TOTAL_SHARDS: "1",
    TEST_SHARD_INDEX: "0",
    XML_OUTPUT_FILE: "a.xml",
    GTEST_PRINT_TIME: "0",
  };
  const { code, stdout } = await new Project({ "a.test.ts": testFile({ "A.B": body }) }).run([], { env });
  assert.equal(code, 0, stdout);
});

test("a run without flags, a configuration or a .gitignore loads no package in the main process", async () => {
  const plain = new Project({
    "a.test.ts": passingFile("A.B"),
    "packages.cjs": `process.on("exit", () => console.error(Object.keys(require.cache).filter((path) => path.includes("node_modules"))));`,
  });
  const { code, stderr } = await plain.exec(process.execPath, ["--require=./packages.cjs", BIN]);
  assert.deepEqual([code, stderr], [0, "[]\n"]);
});

test("keeps its cache in node_modules, or else outside the project", async () => {
  const caches = new Project();
  const env = { XDG_CACHE_HOME: caches.dir };
  const bare = new Project({ "a.test.ts": passingFile("A.B") });
  await bare.run(["--no-cache"], { env });
  assert.deepEqual(readdirSync(caches.dir), []);
  await bare.run([], { env });
  assert.deepEqual(readdirSync(bare.dir), ["a.test.ts"]);
  assert.equal(readdirSync(caches.path("ttest")).length, 1);
  bare.write({ "node_modules/.keep": "" });
  await bare.run([], { env });
  assert.ok(existsSync(bare.path("node_modules/.cache/ttest")));
});

test("a listing leaves the configuration's reports alone", async () => {
  const where = new Project({
    "a.test.ts": passingFile("A.One"),
    "ttest.config.ts": 'export default { output: "junit" };',
    "junit.xml": "the last run",
  });
  assert.equal((await where.run(["list"])).stdout, "A.\n  One\n");
  assert.equal(where.read("junit.xml"), "the last run");
});

test("the command that reruns a test holds no control character", async () => {
  const where = new Project({ "a.test.ts": testFile({ "A.x\u001bc": FAILS }) });
  assert.match((await where.run(["--reporter=pretty"])).stdout, /Rerun: ttest run a\.test\.ts --filter='A\.x\?c'/);
  assert.deepEqual(testsRun((await where.run(["--filter=A.x?c"])).stdout), ["A.x\u001bc"]);
});
