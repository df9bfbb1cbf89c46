import assert from "node:assert/strict";
import { existsSync, statSync } from "node:fs";
import { test } from "node:test";
import { outcomeIn, testFile } from "./support/outcome.ts";
import { outputOf, Project } from "./support/project.ts";

const RECORD = "node_modules/.cache/ttest/failed.json";
const failsIf = (suite: string, name: string) =>
  `test("${suite}", "${name}", () => expect.false(process.env.BREAK?.includes("${name}") ?? false));`;

function project(more = {}): Project {
  return new Project({
    "node_modules/.keep": "",
    "a.test.ts": testFile(failsIf("A", "one") + failsIf("A", "two") + failsIf("A", "three")),
    "b.test.ts": testFile(failsIf("B", "four")),
    ...more,
  });
}

const rerun = async (where: Project, env = {}) => Object.keys((await outcomeIn(where, ["--failed"], env)).statuses);

test("reruns the failed tests until they pass, and leaves the record alone while nothing changes", async () => {
  const where = project();
  outputOf(await where.run());
  assert.equal(existsSync(where.path(RECORD)), false);
  await where.run([], { env: { BREAK: "one three four" } });
  const { ino } = statSync(where.path(RECORD));
  assert.deepEqual(await rerun(where, { BREAK: "one three four" }), ["A.one", "A.three", "B.four"]);
  assert.equal(statSync(where.path(RECORD)).ino, ino);
  await rerun(where, { BREAK: "three" });
  assert.deepEqual(await rerun(where), ["A.three"]);
  assert.match(outputOf(await where.run(["--failed"])), /No failed tests are on record/);
});

test("a partial run forgets only what it saw pass", async () => {
  const where = project();
  const env = { BREAK: "one two three four" };
  await where.run([], { env });
  await where.run(["--filter=A.two"]);
  await where.run(["--fail-fast", "--jobs=1"], { env });
  await where.run(["b.test.ts", "--filter=Nothing"]);
  assert.deepEqual(await rerun(where, env), ["A.one", "A.three", "B.four"]);
  where.write({ "a.test.ts": testFile(failsIf("A", "three")) });
  await where.run(["a.test.ts"]);
  assert.deepEqual(await rerun(where), ["B.four"]);
});

test("a failed load reruns the file, a failed hook the suite, and a failed environment the run", async () => {
  const where = project({
    "a.test.ts": testFile(
      `if (process.env.BREAK === "files") throw new Error("load"); ${failsIf("A", "one")} ${failsIf("A", "two")}`,
    ),
    "b.test.ts": testFile(`class S extends Fixture { static tearDownSuite() { expect.ne(process.env.BREAK, "files"); } }
      test(S, "x", () => {}); test(S, "y", () => {}); ${failsIf("B", "four")}`),
    "ttest.config.ts": `export default { environments: [{ setUp() { if (process.env.BREAK === "run") throw new Error("no"); } }] };`,
  });
  await where.run([], { env: { BREAK: "files" } });
  await where.run(["--filter=A.one"]);
  assert.deepEqual(await rerun(where), ["A.one", "A.two", "S.x", "S.y"]);
  assert.deepEqual(await rerun(where), []);
  await where.run([], { env: { BREAK: "run" } });
  assert.deepEqual(await rerun(where), ["A.one", "A.two", "S.x", "S.y", "B.four"]);
});

test("a damaged record runs everything; without a cache or with shards the flag is refused", async () => {
  const where = project({ [RECORD]: '{"version":1,"fil' });
  assert.equal((await rerun(where)).length, 4);
  assert.deepEqual(await rerun(where), []);
  for (const flag of ["--no-cache", "--shard=1/2"]) assert.equal((await where.run(["--failed", flag])).code, 2);
});
