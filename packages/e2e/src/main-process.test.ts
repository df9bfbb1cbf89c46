import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { BIN, cleanEnv, Project } from "./support/project.ts";
import { passingFile, testFile } from "./support/sample-tests.ts";

const withConfig = (config: string, tests = passingFile("A.B")) =>
  new Project({ "ttest.config.ts": config, "a.test.ts": tests });
const FOR_EVER = "await new Promise(() => setInterval(() => {}, 1000));";

async function printed(run: ReturnType<Project["start"]>, text: string) {
  while (!run.output.stdout.includes(text)) {
    const ended = await Promise.race([once(run.child.stdout, "data").then(() => undefined), run.finished]);
    assert.equal(ended, undefined);
  }
}

function inShell(project: Project, pipeline: string) {
  const env = { ...cleanEnv(), NODE: process.execPath, BIN };
  return spawnSync("sh", ["-c", `ttest() { "$NODE" "$BIN" "$@"; }; ${pipeline}`], {
    cwd: project.dir,
    env,
    encoding: "utf8",
    timeout: 120_000,
  });
}

test("ends although the configuration leaves a handle open", async () => {
  assert.equal((await withConfig("setInterval(() => {}, 1000); export default {};").run()).code, 0);
});

test("a killed run leaves no earlier report, and the premature-exit file stays", async () => {
  const project = withConfig(
    `export default { listeners: [{ onTestEnd: () => process.kill(process.pid, "SIGKILL") }] };`,
  );
  project.write({ "r.xml": "an old, green report" });
  await project.run(["--output=xml:r.xml"], { env: { TEST_PREMATURE_EXIT_FILE: "started" } });
  assert.deepEqual([existsSync(project.path("r.xml")), existsSync(project.path("started"))], [false, true]);
});

test("user code in the main process cannot turn the exit code to 0", async () => {
  const configs = [
    "process.exit(0);",
    "export default { listeners: [{ onTestEnd: () => process.exit(0) }] };",
    `Promise.reject(new Error("stray")); await new Promise((done) => setTimeout(done, 1)); export default {};`,
    `export default { listeners: [{ onProgramStart() { Promise.reject(new Error("stray")); } }] };`,
    `process.on("exit", () => { process.exitCode = 0; }); export default { filter: "Nope" };`,
  ];
  for (const config of configs) assert.equal((await withConfig(config).run()).code, 1, config);
});

test("a configuration that can never finish loading fails", async () => {
  const { code, stderr } = await withConfig("await new Promise(() => {}); export default {};").run();
  assert.equal(code, 1);
  assert.match(stderr, /can never settle/);
});

test("a signal ends a configuration that hangs", async () => {
  const run = withConfig(`console.log("loading"); ${FOR_EVER} export default {};`).start();
  await printed(run, "loading");
  run.child.kill("SIGINT");
  assert.equal((await run.finished).code, 130);
});

test("an interrupted listing prints no part of itself", async () => {
  const project = withConfig(`console.log("loaded"); export default {};`, "for (;;);");
  const run = project.start(["list", "--timeout=0"]);
  await printed(run, "loaded");
  run.child.kill("SIGINT");
  assert.deepEqual(await run.finished, { code: 130, signal: null, stdout: "loaded\n", stderr: "" });
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  test(`${signal} tears environments down and writes the report`, async () => {
    const config = `export default { environments: [{ setUp: () => console.log("is up"), tearDown: () => console.log("is down") }] };`;
    const project = withConfig(config, testFile({ "A.Hangs": FOR_EVER }));
    const run = project.start(["--timeout=0", "--output=json:r.json"]);
    await printed(run, "is up");
    run.child.kill(signal);
    const { code, stdout } = await run.finished;
    assert.equal(code, 130);
    assert.match(stdout, /is down/);
    assert.equal(JSON.parse(project.read("r.json")).failures, 1);
  });
}

test("a second signal does not wait for a tear-down", async () => {
  const config = `export default { environments: [{ async tearDown() { console.log("stuck"); ${FOR_EVER} } }] };`;
  const run = withConfig(config, testFile({ "A.B": "" })).start(["--timeout=0"]);
  await printed(run, "stuck");
  const signals = setInterval(() => run.child.kill("SIGINT"), 200);
  assert.equal((await run.finished.finally(() => clearInterval(signals))).code, 130);
});

test("an endless run ends when its reader leaves", () => {
  const project = new Project({ "a.test.ts": passingFile("A.B") });
  const { stderr } = inShell(project, `(ttest --repeat=-1; echo "code $?" >&2) | head -n 1`);
  assert.equal(stderr, "code 130\n");
});

test("a slow reader gets all the output", () => {
  const body = `for (let line = 0; line < 5000; line++) console.log("line", "x".repeat(90));`;
  const project = new Project({ "a.test.ts": testFile({ "A.B": body, "A.C": body, "A.D": body }) });
  const { stdout } = inShell(
    project,
    `ttest --output=json:done.json | (until [ -f done.json ]; do sleep 0.1; done; grep -c -e '^line' -e '^3 passed')`,
  );
  assert.equal(stdout, "15001\n");
});

test("output that cannot be written fails the run", { skip: !existsSync("/dev/full") && "no /dev/full" }, () => {
  const { status, stderr } = inShell(new Project({ "a.test.ts": passingFile("A.B") }), "ttest list > /dev/full");
  assert.equal(status, 1);
  assert.match(stderr, /Cannot write to standard output: ENOSPC/);
});
