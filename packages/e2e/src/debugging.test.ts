import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { addressesIn, attachToEach, holdPort, type Pause } from "./support/debugger.ts";
import { noProcessLeft, testFile } from "./support/outcome.ts";
import { BIN, CHECKOUT, outputOf, Project } from "./support/project.ts";

const TAX = `import { rate } from "./rates";
interface Erased {
  field: 1;
}
export function tax(price: number): number {
  return price * rate;
}`;

const taxes = (name: string, price: number, more = "") =>
  testFile(`import { tax } from "./tax"; ${more}
    test("${name}", "Taxes", () => expect.eq(tax(${price}), ${price * 3}));`);

const projectWith = (files: Record<string, string>) =>
  new Project({ "rates.ts": "export const rate = 3;", "tax.ts": TAX, ...files });

/** Stops in `tax`, and notes where it is and what it sees. */
function watchingTax(then?: (pause: Pause) => unknown) {
  const seen: string[] = [];
  const onPause = async (pause: Pause) => {
    seen.push(`${pause.places.join(" < ")} ${await pause.evaluate("price + ' at ' + rate")}`);
    await then?.(pause);
  };
  return { seen, breakpoints: { "tax.ts": 6 }, onPause };
}

async function onFreePort(): Promise<string> {
  const { port, server } = await holdPort();
  await new Promise((resolve) => server.close(resolve));
  return `--inspect-brk=127.0.0.1:${port}`;
}

test("one session covers several files, no pause is a timeout, and the run ends with the debugger attached", async () => {
  const project = projectWith({ "a.test.ts": taxes("A", 1), "b.test.ts": taxes("B", 2) });
  const plan = watchingTax(() => sleep(1300));
  const finished = await attachToEach(project.start(["--inspect-brk=127.0.0.1:0", "--timeout=50", "--jobs=4"]), plan);
  assert.match(outputOf(finished), /^2 passed/m);
  assert.deepEqual(plan.seen, ["tax.ts:6 < a.test.ts:2 1 at 3", "tax.ts:6 < b.test.ts:2 2 at 3"]);
  assert.equal(addressesIn(finished.stderr).length, 1);
  assert.doesNotMatch(finished.stderr, /Waiting for the debugger to disconnect/);
  await noProcessLeft(project);
});

test("workers take turns on one port, after a crash and for a file that wants its own process", async () => {
  const project = projectWith({
    "ttest.config.ts": `export default { isolate: { process: "b.test.ts" } };`,
    "a.test.ts": taxes("A", 1),
    "b.test.ts": taxes("B", 2),
    "c.test.ts": taxes("C", 3, `test("C", "Dies", () => { process.kill(process.pid, "SIGKILL"); });`),
  });
  const plan = watchingTax();
  const { stdout, stderr } = await attachToEach(project.start([await onFreePort()]), plan);
  assert.match(stdout, /^3 passed, 1 failed/m);
  assert.deepEqual(
    plan.seen.map((line) => line.slice(-6)),
    ["1 at 3", "2 at 3", "3 at 3"],
  );
  assert.doesNotMatch(stderr, /already in use/);
});

test("the run ends after the debugger has left, though it needs more workers", async () => {
  const project = projectWith({ "a.test.ts": taxes("A", 1), "b.test.ts": taxes("B", 2), "c.test.ts": taxes("C", 3) });
  const plan = watchingTax((pause) => pause.detach());
  const finished = await attachToEach(project.start([await onFreePort(), "--isolate=process"]), plan, 1);
  assert.match(outputOf(finished), /^3 passed/m);
  assert.equal(plan.seen.length, 1);
  assert.equal(finished.stderr.match(/No debugger came/g)?.length, 1);
  await noProcessLeft(project);
});

const CHILDREN = testFile(`import { fork } from "node:child_process"; import { once } from "node:events";
  test("A", "Dies", () => expect.exit(() => { console.error("bye"); process.exit(3); }, exitedWithCode(3), /^bye\\n$/));
  test("A", "Forks", async () => expect.eq(await once(fork("child.cjs"), "exit"), [0, null]));`);

test("the children of death tests and of tests leave the port alone", async () => {
  const project = new Project({ "a.test.ts": CHILDREN, "child.cjs": "" });
  const finished = await attachToEach(project.start([await onFreePort()]), {});
  assert.match(outputOf(finished), /^2 passed/m);
  assert.doesNotMatch(finished.stderr, /already in use/);
});

test("a port that is taken fails the run instead of running past the breakpoints", async () => {
  const { port, server } = await holdPort();
  const { code, stderr } = await projectWith({ "a.test.ts": taxes("A", 1) }).run([`--inspect-brk=127.0.0.1:${port}`]);
  server.close();
  assert.equal(code, 1);
  assert.match(stderr, new RegExp(`No debugger can attach at 127.0.0.1:${port}. Choose a free port`));
});

/** What VS Code preloads into every Node process: it opens a port of its own, and waits for the editor. */
const PRELOAD = `if (process.env.VSCODE_INSPECTOR_OPTIONS) require("node:inspector").open(0, "127.0.0.1", true);`;

const STARTS = {
  "--inspect-brk": (project: Project, args: string[]) => project.start([...args, "--inspect-brk=127.0.0.1:0"]),
  "node --inspect": (project: Project, args: string[]) =>
    project.spawn(process.execPath, ["--inspect=127.0.0.1:0", BIN, ...args], {}),
  "NODE_OPTIONS=--inspect-brk": (project: Project, args: string[]) =>
    project.start(args, { env: { NODE_OPTIONS: "--inspect-brk=127.0.0.1:0" } }),
  "an editor's preloaded script": (project: Project, args: string[]) =>
    project.start(args, { env: { NODE_OPTIONS: "--require ./preload.cjs", VSCODE_INSPECTOR_OPTIONS: "{}" } }),
};

for (const [name, start] of Object.entries(STARTS)) {
  test(`--break-on-failure pauses at each failure under ${name}`, async () => {
    const project = new Project({
      "preload.cjs": PRELOAD,
      "a.test.ts": testFile(`test("A", "Fails", () => {
        const total: number = 25;
        expect.eq(total, 25);
        expect.eq(total, 30);
        assert.lt(total, 0);
      });
      test("A", "Dies", () => expect.exit(() => { console.error("bye"); process.exit(3); }, exitedWithCode(3), /^bye\\n$/));`),
    });
    const seen: unknown[] = [];
    const onPause = async ({ places, evaluate }: Pause) =>
      seen.push([places[0], await evaluate("total"), /total/.test(String(await evaluate("_failure", "top")))]);
    const { code, stdout, stderr } = await attachToEach(start(project, ["--break-on-failure"]), { onPause });
    assert.deepEqual(seen, [
      ["a.test.ts:4", 25, true],
      ["a.test.ts:5", 25, true],
    ]);
    assert.match(stdout, /^1 passed, 1 failed/m, stderr);
    assert.equal(code, 1);
    await noProcessLeft(project);
  });
}

test("the launch configuration in the manual is JSON, and its command stops at a breakpoint", async () => {
  const page = readFileSync(join(CHECKOUT, "docs/debugging.md"), "utf8");
  const { configurations } = JSON.parse(/```json[^\n]*\n([\s\S]*?)```/.exec(page)?.[1] ?? "");
  const launch = configurations.find(({ request }) => request === "launch");
  const project = projectWith({ "preload.cjs": PRELOAD, "a.test.ts": taxes("A", 1), "b.test.ts": taxes("B", 2) });
  project.link("node_modules/@ttest/core", CHECKOUT);
  const values = { workspaceFolder: project.dir, relativeFile: "b.test.ts" };
  const command = [launch.program, ...launch.args].map((word) =>
    word.replace(/\$\{(\w+)\}/g, (_, name) => values[name]),
  );
  const env = { NODE_OPTIONS: "--require ./preload.cjs", VSCODE_INSPECTOR_OPTIONS: "{}" };
  const plan = watchingTax();
  assert.match(outputOf(await attachToEach(project.spawn(process.execPath, command, { env }), plan)), /^1 passed/m);
  assert.deepEqual(plan.seen, ["tax.ts:6 < b.test.ts:2 2 at 3"]);
});
