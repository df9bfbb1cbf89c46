import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { descendants, parseXml } from "../../reporters/src/test-support/parse-xml.ts";
import { BIN, CHECKOUT, cleanEnv, type Finished, Project } from "./support/project.ts";

const SCHEMA = join(CHECKOUT, "../shared/conformance/junit-10.xsd");
const ALL_REPORTS = ["--output=xml:out/r.xml", "--output=json:out/r.json", "--output=junit:out/deep/junit.xml"];
const PASSING = { "a.test.ts": `import { test } from "@ttest/core"; test("A", "Passes", () => {});` };

const AWKWARD = {
  "a.test.ts": String.raw`
    import { addFailure, Fixture, recordProperty, skip, test } from "@ttest/core";
    const nasty = "\x1b[31m<b a='1'>&\"]]>\0\ud800 %0A ##[error]x";
    test("Shared", "Name", () => new Promise((done) => setTimeout(done, 200)));
    test("Text", "a <b> & \"c\" ]]>", () => {
      console.log("::error::from the test\n  ::stop-commands::x\n" + nasty);
      recordProperty("a key", nasty);
      addFailure("first " + nasty);
      addFailure("second\n::warning::from a message");
    });
    let attempts = 0;
    test("Retry", "Flakes", { retries: 1 }, () => { if (attempts++ === 0) addFailure("unlucky"); });
    test("Rest", "Skips", () => skip(nasty));
    test("Rest", "DISABLED_Waits", () => {});
    class Broken extends Fixture {
      static setUpSuite() { recordProperty("not an:xml name", "1"); throw new Error("no database"); }
    }
    test(Broken, "NeverRuns", () => {});`,
  "sub/b.test.ts": `import { test } from "@ttest/core"; test("Shared", "Name", () => {});`,
  "sub/c.test.ts": `import "./missing.ts";`,
};

function failureCounts(project: Project) {
  const inXml = (name: string) => Number(parseXml(project.read(name)).attributes.failures);
  return [inXml("out/r.xml"), JSON.parse(project.read("out/r.json")).failures, inXml("out/deep/junit.xml")];
}

describe("a run with awkward text, a flaky test and failures outside tests", () => {
  const project = new Project(AWKWARD);
  const junit = () => parseXml(project.read("out/deep/junit.xml"));
  const junitCase = (classname: string) =>
    descendants(junit(), "testcase").find((one) => one.attributes.classname === classname);
  let run: Finished;

  before(async () => {
    run = await project.run(["run", "--jobs=2", "--reporter=github", ...ALL_REPORTS]);
  });

  test("is equally red on the console and in every report", () => {
    assert.equal(run.code, 1);
    assert.match(run.stdout, /\n3 passed, 3 failed, 2 skipped\n$/);
    assert.deepEqual(failureCounts(project), [3, 3, 3]);
  });

  const cannotValidate =
    (!existsSync(SCHEMA) && "needs the JUnit schema") || (spawnSync("xmllint").error && "needs xmllint");
  test("gives XML that xmllint accepts, and JUnit that fits the schema", { skip: cannotValidate }, () => {
    for (const args of [["out/r.xml"], ["--schema", SCHEMA, "out/deep/junit.xml"]]) {
      const { status, stderr } = spawnSync("xmllint", ["--noout", ...args], { cwd: project.dir, encoding: "utf8" });
      assert.equal(status, 0, stderr);
    }
  });

  test("gives flat JUnit suites with relative files, in the order of the plan, and no class and name twice", () => {
    const suites = junit().children;
    assert.deepEqual([...new Set(suites.map((suite) => suite.attributes.file))], Object.keys(AWKWARD));
    assert.deepEqual(
      suites.flatMap((suite) => descendants(suite, "testsuite")),
      [],
    );
    assert.ok(junitCase("Shared (a.test.ts)") && junitCase("Shared (sub/b.test.ts)"));
  });

  test("joins a test's failures into one JUnit failure, and uses no error element", () => {
    const failures = descendants(junitCase("Text"), "failure");
    assert.equal(failures.length, 1);
    assert.match(failures[0].text, /first <b a='1'>&"\]\]>.*second/s);
    assert.deepEqual(descendants(junit(), "error"), []);
  });

  test("reports the flaky test as flaky", () => {
    assert.deepEqual(
      junitCase("Retry").children.map((child) => child.tag),
      ["flakyFailure"],
    );
    assert.match(run.stdout, /^\[ {2}FLAKY {3}\] Retry\.Flakes$/m);
    assert.match(run.stdout, /^::warning file=a\.test\.ts,line=12,.*title=Retry\.Flakes is flaky::.*unlucky$/m);
  });

  test("lets no text act as a workflow command, alone or beside another console", async () => {
    const beside = await project.run(["run", "--reporter=gtest", "--reporter=github"]);
    for (const { stdout } of [run, beside]) {
      const commands = stdout.split("\n").filter((line) => /^\s*::|##\[/.test(line));
      assert.deepEqual(
        commands.map((line) => /^::(\w+) file=/.exec(line)?.[1]),
        ["error", "error", "warning", "error", "error"],
      );
      assert.equal(stdout.match(/error::from the test/g)?.length, 1);
      assert.match(stdout, /\n3 passed, 3 failed, 2 skipped\n$/);
    }
  });
});

test("no report of a run that selected nothing is green", async () => {
  const project = new Project(PASSING);
  assert.equal((await project.run(["run", "--filter=Typo.*", ...ALL_REPORTS])).code, 1);
  assert.deepEqual(failureCounts(project), [1, 1, 1]);
});

test("no report of an interrupted run is green", async () => {
  const project = new Project({
    "a.test.ts": `
      import { writeFileSync } from "node:fs";
      import { test } from "@ttest/core";
      test("A", "Waits", { timeout: 0 }, () => new Promise(() => { setInterval(() => {}, 100); writeFileSync("started", ""); }));`,
  });
  const { child, finished } = project.start(["run", ...ALL_REPORTS]);
  while (!existsSync(project.path("started")) && child.exitCode === null) await sleep(20);
  child.kill("SIGINT");
  assert.equal((await finished).code, 130);
  assert.deepEqual(failureCounts(project), [1, 1, 1]);
});

test("a folder gets a new report for each run", async () => {
  const project = new Project(PASSING);
  for (const name of ["ttest.xml", "ttest_1.xml"]) {
    await project.run(["run", "--output=xml:reports/"]);
    assert.equal(parseXml(project.read(`reports/${name}`)).attributes.tests, "1");
  }
});

test("a report goes to /dev/stdout, be that a pipe or a log that is being appended to", async () => {
  const project = new Project({ ...PASSING, log: "earlier\n" });
  assert.match((await project.run(["run", "--output=junit:/dev/stdout"])).stdout, /<\/testsuites>\n/);
  const command = '"$0" "$1" run --output=junit:/dev/stdout >> log';
  spawnSync("sh", ["-c", command, process.execPath, BIN], { cwd: project.dir, env: cleanEnv() });
  assert.match(project.read("log"), /^earlier\n.*<\/testsuites>\n.*1 passed, 0 failed, 0 skipped\n$/s);
});

test("a stream server that is not there, or never closes, neither fails nor holds the run", async (context) => {
  const project = new Project(PASSING);
  const server = createServer({ allowHalfOpen: true }, (socket) => context.after(() => socket.destroy()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const args = ["run", `--stream-result-to=127.0.0.1:${(server.address() as AddressInfo).port}`];
  const unanswered = await project.run(args);
  server.close();
  assert.deepEqual([unanswered.code, unanswered.stderr], [0, ""]);

  const refused = await project.run(args);
  assert.equal(refused.code, 0);
  assert.match(refused.stderr, /^Warning: cannot stream results to 127\.0\.0\.1:\d+: .*ECONNREFUSED/);
});
