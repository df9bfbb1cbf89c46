import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { BIN, cleanEnv, Project } from "./support/project.ts";

const CART = `import { expect, test } from "@ttest/core";
test("Cart", "Passes", () => console.log("from a passing test"));
test("Cart", "Lists its items", () => {
  console.log("from the failing test");
  const lines = (last) => ["apples", "pears", "plums", "figs", last].join("\\n");
  expect.eq(lines("limes"), lines("dates"));
});
`;

test("a failure comes at the end with its code, its own output and a command that reruns it", async () => {
  const project = new Project({ "cart.test.ts": CART });
  const { code, stdout } = await project.run(["run", "--reporter=pretty"]);
  assert.equal(code, 1);
  assert.match(
    stdout,
    /✗ cart\.test\.ts {2}2 tests, 1 failed.*FAIL Cart\.Lists its items.*> 6 │ {3}expect\.eq.*│ from the failing test/s,
  );
  assert.ok(!stdout.includes("from a passing test") && !stdout.includes("\x1b"));
  assert.match(stdout, /\n1 passed, 1 failed, 0 skipped\n$/);

  const rerun = `"$0" "$1" ${/Rerun: ttest (.*)/.exec(stdout)?.[1]}`;
  const again = spawnSync("sh", ["-c", rerun, process.execPath, BIN], {
    cwd: project.dir,
    env: cleanEnv(),
    encoding: "utf8",
  });
  assert.match(again.stdout, /\n0 passed, 1 failed, 0 skipped\n$/);
});

test("a diff shows what was expected in green and what came in red", async () => {
  const { stdout } = await new Project({ "cart.test.ts": CART }).run(["run", "--reporter=pretty", "--color=yes"]);
  const lines = stdout.split("\n");
  assert.ok(
    lines.some((line) => line.includes("\x1b[32m-") && line.includes("dates")),
    stdout,
  );
  assert.ok(
    lines.some((line) => line.includes("\x1b[31m+") && line.includes("limes")),
    stdout,
  );
});

const noTmux = spawnSync("tmux", ["-V"]).error && "needs tmux";

test("on a narrow terminal, progress names the running test and leaves no trace", { skip: noTmux }, async (context) => {
  const project = new Project({
    "日本語のとても長いファイルの名前.test.ts": `
      import { existsSync } from "node:fs";
      import { setTimeout as sleep } from "node:timers/promises";
      import { test } from "@ttest/core";
      test("Waits", "待つ".repeat(30), { timeout: 0 }, async () => { while (!existsSync("go")) await sleep(20); });`,
  });
  const tmux = (...args: string[]) =>
    spawnSync("tmux", ["-u", "-f", "/dev/null", "-S", project.path("tmux"), ...args], {
      cwd: project.dir,
      env: cleanEnv(),
      encoding: "utf8",
    }).stdout;
  async function screenWith(pattern: RegExp) {
    let screen = "";
    for (let tries = 0; tries < 1200 && !pattern.test(screen); tries++)
      screen = await sleep(50).then(() => tmux("capture-pane", "-p"));
    assert.match(screen, pattern);
    return screen.trimEnd();
  }
  tmux(
    "new-session",
    "-d",
    "-x",
    "36",
    "-y",
    "20",
    "sh",
    "-c",
    '"$0" "$1" run --print-time=false; read _',
    process.execPath,
    BIN,
  );
  context.after(() => tmux("kill-server"));

  await screenWith(/0\/1 files.*\n.*test\.ts Waits\.待つ.*…\n/);
  project.write({ go: "" });
  const screen = await screenWith(/1 passed, 0 failed, 0 skipped/);
  assert.equal(
    screen,
    "ttest 1 file\n\n✓ …いファイルの名前.test.ts  1 test\n\nPASSED 1 file\n1 passed, 0 failed, 0 skipped",
  );
});
