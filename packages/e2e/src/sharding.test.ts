import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { Project } from "./support/project.ts";
import { FAILS, passingFile, testFile, testsRun } from "./support/sample-tests.ts";

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Runs every shard, with its report in `NAME/I.json`. */
function runShards(project: Project, count: number, args: string[] = [], name = "shards") {
  return Promise.all(
    upTo(count).map((i) => project.run([`--shard=${i + 1}/${count}`, `--output=json:${name}/${i + 1}.json`, ...args])),
  );
}

test("every test runs exactly once, under any filter, shuffle and timings", async () => {
  const scenario = fc.record({
    sizes: fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 4 }),
    count: fc.integer({ min: 2, max: 4 }),
    filter: fc.constantFrom(/./, /T[02]$/, /T[^1]$/),
    shuffle: fc.boolean(),
    times: fc.option(fc.array(fc.nat(900), { minLength: 2, maxLength: 5 }), { freq: 2 }),
  });
  const law = fc.asyncProperty(scenario, async ({ sizes, count, filter, shuffle, times }) => {
    const names = sizes.map((size, file) => upTo(size).map((index) => `S${file}.T${index}`));
    const project = new Project(
      Object.fromEntries(names.map((tests, file) => [`${file}.test.ts`, passingFile(...tests)])),
    );
    // The timings are stale: they miss some tests and files, and know others that are gone.
    const timingOf = (file: number) => ({
      overhead: 5,
      tests: Object.fromEntries((times ?? []).map((time, index) => [`S${file}.T${index}`, time])),
    });
    const files = Object.fromEntries([0, 2, 9].map((file) => [`${file}.test.ts`, timingOf(file)]));
    project.write({ "timings.json": JSON.stringify({ format: "ttest-timings", version: 1, files }) });
    const selected = names.flat().filter((name) => filter.test(name));
    const args = [
      `--filter=${selected.join(":")}`,
      `--shuffle=${shuffle}`,
      ...(times ? ["--timings=timings.json"] : []),
    ];
    const shards = await runShards(project, count, args);
    assert.deepEqual(
      shards.map(({ code }) => code),
      Array(count).fill(0),
    );
    assert.deepEqual(shards.flatMap(({ stdout }) => testsRun(stdout)).sort(), selected);
  });
  await fc.assert(law, { seed: 11, numRuns: 12, endOnFailure: true });
});

test("the variables count from 0, touch the status file, and a shard loads only its own files", async () => {
  const project = new Project({ "a.test.ts": `throw new Error("not mine");`, "b.test.ts": passingFile("B.One") });
  for (const prefix of ["GTEST", "TEST"]) {
    const env = {
      [`${prefix}_TOTAL_SHARDS`]: "2",
      [`${prefix}_SHARD_INDEX`]: "1",
      [`${prefix}_SHARD_STATUS_FILE`]: prefix,
    };
    const { code, stdout } = await project.run([], { env });
    assert.deepEqual([code, testsRun(stdout)], [0, ["B.One"]]);
    assert.ok(existsSync(project.path(prefix)));
  }
});

test("merged shards give the report and the exit code of the whole run", async () => {
  const project = new Project({
    "a.test.ts": `${testFile({ "Z.One": "", "Z.Two": FAILS, "Z.DISABLED_Three": "", "A.Four": "skip();", "ADeathTest.Five": "" })}
      test.each([1, 2, 3, 4])("P", "Each", () => {});`,
    "b.test.ts": `throw new Error("cannot load");`,
  });
  const outputs = (name: string) => [`--output=xml:${name}.xml`, `--output=junit:${name}.junit`];
  const whole = await project.run(outputs("whole"));
  await runShards(project, 5);
  const merged = await project.run(["merge", "shards", ...outputs("merged")]);
  assert.deepEqual([merged.code, testsRun(merged.stdout)], [1, testsRun(whole.stdout)]);
  const timeless = (name: string) => project.read(name).replace(/ time(stamp)?="[^"]*"/g, "");
  for (const extension of ["xml", "junit"])
    assert.equal(timeless(`merged.${extension}`), timeless(`whole.${extension}`));
});

test("merge writes timings by which the next run splits a heavy file", async () => {
  const slow = "await new Promise((done) => setTimeout(done, 20));";
  const project = new Project({
    "heavy.test.ts": testFile({ "H.A": slow, "H.B": slow }),
    "light.test.ts": passingFile("L.A"),
  });
  await runShards(project, 2);
  assert.equal((await project.run(["merge", "shards/2.json", "shards/1.json", "--timings=t.json"])).code, 0);
  const timings = JSON.parse(project.read("t.json"));
  assert.deepEqual(Object.keys(timings.files), ["heavy.test.ts", "light.test.ts"]);
  assert.ok(timings.files["heavy.test.ts"].tests["H.B"] >= 15);

  timings.files["heavy.test.ts"].tests = { "H.A": 1e6, "H.B": 1e6 };
  project.write({
    "t.json": Buffer.from(`\ufeff${JSON.stringify(timings, null, 1).replaceAll("\n", "\r\n")}`, "utf16le"),
  });
  for (const { stdout } of await runShards(project, 2, ["--timings=t.json"])) {
    assert.equal(testsRun(stdout).filter((name) => name.startsWith("H.")).length, 1);
  }
});

test("merge fails when no shard ran a test", async () => {
  const project = new Project({ "a.test.ts": passingFile("A.B") });
  assert.deepEqual(
    (await runShards(project, 2, ["--filter=Typo"])).map(({ code }) => code),
    [0, 0],
  );
  const { code, stdout } = await project.run(["merge", "shards"]);
  assert.equal(code, 1);
  assert.match(stdout, /No shard ran any test\. The filter was "Typo"/);
  assert.equal((await project.run(["merge", "shards", "--allow-empty"])).code, 0);
});

test("merge and --timings refuse what does not add up, and name it", async () => {
  const project = new Project({ "a.test.ts": passingFile("A.B", "A.C", "A.D"), "package.json": `{ "name": "x" }` });
  await runShards(project, 3, [], "s");
  await project.run(["--shard=3/3", "--filter=*D", "--output=json:other.json"]);
  await project.run(["--output=json:whole.json"]);
  const report = project.read("s/3.json");
  project.write({
    "cut.json": report.slice(0, 200),
    "utf16.json": Buffer.from(`\ufeff${report.replaceAll("\n", "\r\n")}`, "utf16le"),
    "future.json": `{ "format": "ttest-timings", "version": 2 }`,
    "negative.json": `{ "format": "ttest-timings", "version": 1, "files": { "a.ts": { "overhead": -1, "tests": {} } } }`,
  });
  const two = ["merge", "s/1.json", "s/2.json"];
  assert.equal((await project.run([...two, "utf16.json"])).code, 0);
  const cases: [string[], RegExp][] = [
    [two, /shard 3\/3 is missing/],
    [[...two, "s/4.json"], /report s\/4\.json: there is no such file/],
    [[...two, "other.json"], /other\.json \(shard 3\/3\): from another plan/],
    [[...two, "whole.json"], /whole\.json \(not a shard\)/],
    [["merge", "s", "utf16.json"], /s\/3\.json and utf16\.json are the same shard/],
    [["merge", "whole.json", "whole.json"], /both hold A\.B/],
    [[...two, "cut.json"], /cut\.json is truncated/],
    [[...two, "package.json"], /package\.json is not a report/],
    [["merge", "s", "--timings", "whole.json"], /whole\.json is not a timings file[\s\S]*left as it is/],
    [["merge", "s", "--output=json:s/3.json"], /would replace s\/3\.json/],
    [["merge"], /needs the JSON reports/],
    [["--timings=none.json"], /timings file none\.json: there is no such file/],
    [["--timings=cut.json"], /cut\.json is not a timings file, or is cut short/],
    [["--timings=future.json"], /future\.json is a timings file of version 2/],
    [["--timings=negative.json"], /negative\.json is a damaged timings file: the durations of a\.ts/],
  ];
  for (const [args, message] of cases) {
    const { code, stderr } = await project.run(args);
    assert.match(stderr, message);
    assert.equal(code, 2);
  }
  assert.equal(project.read("s/3.json"), report);
});

test("a partial run keeps the timings of what it left out, and forgets files that are gone", async () => {
  const old = { overhead: 7, tests: { "A.Two": 500 } };
  const files = { "a.test.ts": old, "b.test.ts": old, "gone.test.ts": old };
  const project = new Project({
    "a.test.ts": passingFile("A.One", "A.Two"),
    "b.test.ts": passingFile("A.Two"),
    "timings.json": JSON.stringify({ format: "ttest-timings", version: 1, files }),
  });
  await runShards(project, 1, ["a.test.ts", "--filter=A.One"]);
  assert.equal((await project.run(["merge", "shards", "--timings=timings.json"])).code, 0);
  const { "a.test.ts": ran, ...others } = JSON.parse(project.read("timings.json")).files;
  assert.deepEqual([Object.keys(ran.tests), ran.tests["A.Two"]], [["A.One", "A.Two"], 500]);
  assert.deepEqual(others, { "b.test.ts": old });
});
