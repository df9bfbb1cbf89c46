import { join } from "node:path";
import { ancestorsOf, statOf } from "../plan/paths.ts";

export interface CompilerRun {
  /** Such as `exit code 2` or `SIGKILL`. Undefined if it succeeded. */
  readonly failure: string | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

/** The folder of a package that code in `folder` can import. */
export function installedPackage(name: string, folder: string): string | undefined {
  return ancestorsOf(folder)
    .map((ancestor) => join(ancestor, "node_modules", name))
    .find((path) => statOf(join(path, "package.json")));
}

/** Runs `tsc`, the one interface that TypeScript 5, 6 and 7 share. Aborting `signal` kills it. */
export function runCompiler(
  typescript: string,
  args: readonly string[],
  cwd: string,
  signal: AbortSignal | undefined,
): Promise<CompilerRun> {
  const { spawn } = require("node:child_process") as typeof import("node:child_process");
  // A group of its own, since TypeScript 7's launcher starts the real compiler as a child.
  const child = spawn(process.execPath, [join(typescript, "bin/tsc"), ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
    detached: process.platform !== "win32",
  });
  const kill = (): void => {
    try {
      process.kill(-(child.pid as number), "SIGKILL");
    } catch {
      child.kill("SIGKILL");
    }
  };
  signal?.addEventListener("abort", kill);
  process.on("exit", kill);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
    });
  }
  return new Promise((resolve) => {
    const finish = (failure: string | undefined): void => {
      signal?.removeEventListener("abort", kill);
      process.off("exit", kill);
      resolve({ failure, ...output });
    };
    child.on("error", (error) => finish(error.message));
    child.on("close", (code, cause) => finish(code === 0 ? undefined : (cause ?? `exit code ${code}`)));
  });
}
