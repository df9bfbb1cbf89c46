import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BIN, CHECKOUT, cleanEnv, Project } from "./support/project.ts";
import { FAILS, passingFile, testFile, testsRun } from "./support/sample-tests.ts";

function needs(tool: string, debianPackage: string) {
  return {
    skip:
      spawnSync("sh", ["-c", `command -v ${tool}`]).status !== 0 &&
      `${tool} is not installed (Debian: ${debianPackage})`,
  };
}

function copyOfExample(name: string): Project {
  const project = new Project();
  cpSync(join(CHECKOUT, "examples", name), project.dir, { recursive: true });
  return project;
}

function exec(project: Project, tool: string, args: string[], env = {}) {
  const options = { cwd: project.dir, env: { ...cleanEnv(), ...env }, encoding: "utf8", timeout: 600_000 } as const;
  const { status, stdout, stderr } = spawnSync(tool, args, options);
  return { status, output: stdout + stderr };
}

test("CTest discovers and runs each test, and notices new ones", needs("ctest", "cmake"), () => {
  const project = copyOfExample("ctest");
  const configured = exec(project, "cmake", ["-S", ".", "-B", "build", `-DTTEST=${BIN}`]);
  assert.equal(configured.status, 0, configured.output);
  const first = exec(project, "ctest", ["--test-dir", "build", "--output-on-failure"]);
  assert.match(first.output, /Brackets\.rejects a close-first pair \.* +Passed/);
  assert.match(first.output, /0 tests failed out of 4/);

  project.write({ "new.test.ts": testFile({ "New.Fails": FAILS, "New.Skips": "skip();", "New.DISABLED_Off": FAILS }) });
  const second = exec(project, "ctest", ["--test-dir", "build", "-R", "New"]);
  assert.notEqual(second.status, 0);
  for (const line of [/New\.Fails \.*\*+Failed/, /New\.Skips \.*\*+Skipped/, /New\.Off \.*\*+Not Run \(Disabled\)/]) {
    assert.match(second.output, line);
  }
});

test("Bazel shards, filters and reads the reports", needs("bazel", "bazel-bootstrap"), (t) => {
  const project = copyOfExample("bazel");
  const outputs = new Project();
  const bazel = (...args: string[]) =>
    exec(project, "bazel", [`--output_user_root=${outputs.dir}`, "--nohome_rc", "--max_idle_secs=60", ...args]);
  t.after(() => bazel("clean", "--expunge"));
  const offline = `--override_repository=remote_coverage_tools=${project.path("tools/no_coverage")}`;
  const bazelTest = (...args: string[]) =>
    bazel("test", offline, `--test_env=TTEST=${BIN}`, "--test_output=all", ...args);
  const casesByShard = () =>
    [1, 2, 3].map((shard) => {
      const xml = project.read(`bazel-testlogs/roman_test/shard_${shard}_of_3/test.xml`);
      return [...xml.matchAll(/<testcase name="(\w+)"/g)].map((match) => match[1]);
    });
  project.write({
    BUILD: `${project.read("BUILD")}\nttest_test(name = "failing_test", srcs = ["failing.test.ts"])\n`,
    "failing.test.ts": testFile({
      "A.UsesScratch": "expect.true(tempDir().startsWith(process.env.TEST_TMPDIR));",
      "A.Fails": FAILS,
      "A.Later": "",
    }),
  });
  for (const name of readdirSync(project.dir)) if (name.endsWith(".ts")) chmodSync(project.path(name), 0o444);

  const sharded = bazelTest("//:roman_test");
  assert.equal(sharded.status, 0, sharded.output);
  assert.deepEqual(casesByShard(), [["Repeats", "DoesAllThree"], ["Subtracts"], ["Adds"]]);
  assert.equal(bazelTest("//:roman_test", "--test_filter=*.Adds").status, 0);
  assert.deepEqual(casesByShard().flat(), ["Adds"]);

  const failing = bazelTest("//:failing_test", "--test_runner_fail_fast");
  assert.equal(failing.status, 3, failing.output);
  assert.match(failing.output, /OK \] A\.UsesScratch/);
  assert.match(failing.output, /^failing\.test\.ts:3: Failure/m);
  assert.doesNotMatch(failing.output, /OK \] A\.Later/);
});

test("the premature-exit file is there during a run and gone after it", async () => {
  const project = new Project({
    "a.test.ts": testFile({ "A.B": `expect.true((await import("node:fs")).existsSync("running"));` }),
  });
  const { code, stdout } = await project.run([], { env: { TEST_PREMATURE_EXIT_FILE: "running" } });
  assert.equal(code, 0, stdout);
  assert.ok(!existsSync(project.path("running")));
});

test("gtest-parallel's way of calling runs each test once", async () => {
  const names = ["Plain.Name", "Odd.with-dash: and colon", "Param.Each/0", "Param.Each/1"];
  const project = new Project({
    "a.test.ts": `${passingFile(...names.slice(0, 2))}\nconsole.log("noise"); console.error("noise");`,
    "b.test.ts": `import { test } from "@ttest/core";\ntest.each([3, 4])("Param", "Each", () => {});`,
  });
  const listing = await project.run(["--gtest_list_tests"]);
  assert.deepEqual([listing.code, listing.stderr], [0, ""]);
  let suite = "";
  const listed = listing.stdout
    .trimEnd()
    .split("\n")
    .flatMap((line) => {
      const name = line.replace(/#.*/, "").trim();
      if (line.startsWith(" ")) return suite + name;
      suite = name;
      return [];
    });
  assert.deepEqual(listed, names);
  for (const name of listed) {
    const { code, stdout } = await project.run(["--gtest_color=no", `--gtest_filter=${name}`]);
    assert.deepEqual([code, testsRun(stdout)], [0, [name]]);
  }
});

test("the commands of each CI recipe run every test once and merge", () => {
  const page = readFileSync(join(CHECKOUT, "docs/ci.md"), "utf8");
  const recipes = [...page.matchAll(/```yaml\n([\s\S]*?)```/g)].map((match) => match[1] as string);
  assert.equal(recipes.length, 3);
  for (const recipe of recipes) {
    const project = new Project({ "a.test.ts": passingFile("A.B", "A.C", "A.D", "A.E", "A.F") });
    const commands = [...recipe.matchAll(/- (?:run: )?(.*npm (?:run )?test.*)/g)].map(([, command]) =>
      (command as string)
        .replace("npm test --", `"$NODE" "$BIN" run`)
        .replace("npm run test:merge --", `"$NODE" "$BIN" merge`)
        .replace(/\$\{\{ matrix\.shard \}\}/g, "$CI_NODE_INDEX")
        .replace("/reports", "reports"),
    );
    const [shard = "", merge = `"$NODE" "$BIN" merge reports`] = commands;
    const env = { NODE: process.execPath, BIN, CI_NODE_TOTAL: "4" };
    for (let index = 0; index < 4; index++) {
      const indices = { CI_NODE_INDEX: `${index + 1}`, JOB_COMPLETION_INDEX: `${index}` };
      assert.equal(exec(project, "sh", ["-c", shard], { ...env, ...indices }).status, 0, shard);
    }
    assert.match(exec(project, "sh", ["-c", merge], env).output, /^5 passed/m);
  }
});
