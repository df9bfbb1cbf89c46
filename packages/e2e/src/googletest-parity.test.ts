import assert from "node:assert/strict";
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { CHECKOUT, cleanEnv, Project } from "./support/project.ts";
import { recordStream } from "./support/recording-server.ts";

const FIXTURES = join(CHECKOUT, "packages/e2e/fixtures/parity");

/** Why the comparison cannot be made here, or false. Later releases of GoogleTest changed details of the output. */
function whyNot() {
  const probe = spawnSync("g++", ["-E", "-x", "c++", "-"], {
    input: "#include <gtest/gtest.h>",
    stdio: ["pipe", "ignore", "ignore"],
  });
  if (probe.status !== 0) return "needs g++ and libgtest-dev";
  const version = spawnSync("pkg-config", ["--modversion", "gtest"], { encoding: "utf8" }).stdout?.trim();
  return version && !version.startsWith("1.12.") ? `needs GoogleTest 1.12, not ${version}` : false;
}

/** Hides what must differ: times, places in the source, and the count that ttest does not know at the start. */
function comparable(text: string) {
  return text
    .replace(/[\w/.-]*program\.(?:cc|test\.ts)(?::\d+)?/g, "PLACE")
    .replace(/\b(line"?(?:=|: )"?)\d+/g, "$1N")
    .replace(/\d+( ?ms)/g, "N$1")
    .replace(/(time"?(?:=|: )")[\d.]+/g, "$1N")
    .replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?/g, (_, fraction) => (fraction ? "DATE.MS" : "DATE"))
    .replace(/Running .*tests? from .*/g, "Running");
}

describe("the same program under GoogleTest and ttest", { skip: whyNot() }, () => {
  const theirs = new Project();
  const ours = new Project({
    "program.test.ts": readFileSync(join(FIXTURES, "program.ts")),
    "ttest.config.ts": readFileSync(join(FIXTURES, "config.ts")),
  });

  before(() => {
    execFileSync("g++", [join(FIXTURES, "program.cc"), "-o", theirs.path("program"), "-lgtest", "-pthread"]);
  });

  function runGoogleTest(args: string[]) {
    return new Promise<{ code: unknown; stdout: string }>((resolve) => {
      execFile(theirs.path("program"), args, { cwd: theirs.dir, env: cleanEnv() }, (error, stdout) =>
        resolve({ code: error?.code ?? 0, stdout }),
      );
    });
  }

  async function assertSameConsole(args: string[]) {
    const [expected, actual] = await Promise.all([runGoogleTest(args), ours.run(args)]);
    const withoutOurEnding = actual.stdout.replace(
      /(?:\[ {3}RATE {3}\] .*\n)*\d+ passed, \d+ failed, \d+ skipped\n$/,
      "",
    );
    assert.equal(comparable(withoutOurEnding), comparable(expected.stdout));
    assert.equal(actual.code, expected.code);
    assert.equal(actual.stderr, "");
  }

  for (const args of [
    ["--gtest_color=yes"],
    ["--gtest_brief=1"],
    ["--gtest_print_time=0", "--gtest_also_run_disabled_tests"],
    ["--gtest_filter=Plain.*:*/Prime.Is*:Queue.*-*Odd/0:*.Fails?wice"],
    ["--gtest_filter=Plain.*:Queue.*", "--gtest_repeat=2"],
    ["--gtest_filter=Plain.*", "--gtest_repeat=2", "--gtest_recreate_environments_when_repeating"],
    ["--gtest_list_tests", "--gtest_filter=*Prime*:*Whole*-*Odd*"],
  ]) {
    test(`prints the same and exits alike with ${args.join(" ")}`, () => assertSameConsole(args));
  }

  test("runs and skips the same tests with --gtest_fail_fast", async () => {
    const [expected, actual] = await Promise.all([
      runGoogleTest(["--gtest_fail_fast"]),
      ours.run(["--gtest_fail_fast"]),
    ]);
    // ttest also says why each test was skipped, and still names the disabled ones.
    const resultLines = (stdout: string) =>
      comparable(stdout)
        .split("\n")
        .filter((line) => /^(?:\[(?! DISABLED)|suite )/.test(line));
    assert.deepEqual(resultLines(actual.stdout), resultLines(expected.stdout));
    assert.equal(actual.code, expected.code);
  });

  for (const args of [[], ["--gtest_list_tests"]]) {
    test(`writes the same XML ${args}`, async () => {
      await assertSameConsole([...args, "--gtest_output=xml"]);
      assert.equal(comparable(ours.read("test_detail.xml")), comparable(theirs.read("test_detail.xml")));
    });

    test(`writes the same JSON ${args}`, async () => {
      await assertSameConsole([...args, "--gtest_output=json"]);
      const reprinted = (project: Project) => {
        const { ttest: _, ...report } = JSON.parse(project.read("test_detail.json"));
        return comparable(JSON.stringify(report, null, 2));
      };
      assert.equal(reprinted(ours), reprinted(theirs));
    });
  }

  test("streams the same events", async () => {
    const expected = await recordStream((address) => runGoogleTest([`--gtest_stream_result_to=${address}`]));
    const actual = await recordStream((address) => ours.run([`--gtest_stream_result_to=${address}`]));
    assert.match(expected, /event=TestProgramEnd/);
    assert.equal(comparable(actual), comparable(expected));
  });
});
