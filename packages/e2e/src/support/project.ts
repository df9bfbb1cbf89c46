import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("../../../..", import.meta.url));
export const BIN = join(CHECKOUT, "bin/ttest.js");

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ttest-e2e-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

type Files = Record<string, string | Uint8Array>;

interface RunOptions {
  env?: Record<string, string | undefined>;
  cwd?: string;
  timeout?: number;
}

export interface Finished {
  code: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** The environment without what would change ttest's behaviour. */
export function cleanEnv(): Record<string, string | undefined> {
  const steering = /^(GTEST_|GMOCK_|TTEST_|TEST_|NODE_|GITHUB_|CI$|NO_COLOR$|FORCE_COLOR$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !steering.test(name)));
}

/** A temporary folder of files to run the real CLI in. It is removed when the process exits. */
export class Project {
  readonly dir = mkdtempSync(join(scratch, "project-"));

  constructor(files: Files = {}) {
    this.write(files);
  }

  path(name: string): string {
    return join(this.dir, name);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  /** Starts ttest. `output` grows as it prints. */
  start(args: string[] = [], options: RunOptions = {}) {
    return this.spawn(process.execPath, [BIN, ...args], options);
  }

  /** Runs ttest to its end. */
  run(args: string[] = [], options: RunOptions = {}): Promise<Finished> {
    return this.start(args, options).finished;
  }

  /** Runs another program to its end. */
  exec(command: string, args: string[], options: RunOptions = {}): Promise<Finished> {
    return this.spawn(command, args, options).finished;
  }

  /** Makes `name` a symbolic link to `target`. */
  link(name: string, target: string): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    symlinkSync(target, this.path(name));
  }

  /** Starts another program. */
  spawn(command: string, args: string[], { env, cwd = ".", timeout = 120_000 }: RunOptions) {
    const child = spawn(command, args, {
      cwd: this.path(cwd),
      env: { ...cleanEnv(), ...env },
      timeout,
      killSignal: "SIGKILL",
    });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        output[stream] += text;
      });
    }
    const finished = new Promise<Finished>((resolve, reject) => {
      child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...output }));
    });
    return { child, output, finished };
  }
}

/** The standard output of a program that must have exited with 0. */
export function outputOf({ code, signal, stdout, stderr }: Finished): string {
  assert.equal(code, 0, `The program ended with ${signal ?? code}:\n${stdout}${stderr}`);
  return stdout;
}
