import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Contender, type Sample, wrongOutcome } from "./contender.ts";
import { watchMemory } from "./memory.ts";
import type { Project } from "./project.ts";
import { passedIn, type Runner } from "./runners/index.ts";
import type { TestFile } from "./workloads/workload.ts";

/** The pause before a save, in which a watcher finishes whatever it does after printing a result. */
const PAUSE_MS = 1000;
const PATIENCE_MS = { firstRun: 600_000, rerun: 30_000 };

/** Jest's watch mode learns what changed from git. */
function commitEverything({ dir, env }: Project): void {
  const git = (...args: string[]) => execFileSync("git", args, { cwd: dir, env, stdio: "pipe" });
  git("init");
  git("add", ".");
  git("-c", "user.name=bench", "-c", "user.email=bench@example.com", "commit", "--no-gpg-sign", "-m", "Workload");
}

/** Times a runner's watch mode, from the save of one test file to the line that counts its tests. */
export function timedSave(
  project: Project,
  runner: Runner,
  watch: NonNullable<Runner["watch"]>,
  file: TestFile,
): Contender {
  let watcher: ChildProcessWithoutNullStreams;
  let ended: Promise<unknown>;
  let onOutput: (text: string) => void;

  /** Resolves to what the watcher prints from now until that is complete. */
  function printed(isComplete: (output: string) => boolean, patienceMs: number): Promise<string> {
    let output = "";
    return new Promise((resolve, reject) => {
      setTimeout(() => reject(wrongOutcome("It gave no result", output)), patienceMs).unref();
      ended.then(() => reject(wrongOutcome("It stopped watching", output)));
      onOutput = (text) => {
        output += text;
        if (isComplete(output)) resolve(output);
      };
    });
  }

  async function sample(): Promise<Sample> {
    await sleep(PAUSE_MS);
    const result = printed((output) => passedIn(output, runner) !== undefined, PATIENCE_MS.rerun);
    const start = performance.now();
    appendFileSync(join(project.dir, file.path), `// saved at ${start}\n`);
    const output = await result;
    const seconds = (performance.now() - start) / 1000;
    const passed = passedIn(output, runner);
    if (passed !== file.tests.length) throw wrongOutcome(`It passed ${passed} tests, not ${file.tests.length}`, output);
    const stopWatching = watchMemory(watcher.pid ?? 0, 20);
    await sleep(50);
    return { seconds, ...stopWatching() };
  }

  return {
    async warmUp() {
      commitEverything(project);
      const [program = "", ...args] = watch.command;
      watcher = spawn(program, args, { cwd: project.dir, env: project.env });
      ended = once(watcher, "close");
      for (const stream of [watcher.stdout, watcher.stderr])
        stream.setEncoding("utf8").on("data", (text) => onOutput(text));
      await printed((output) => watch.idle.test(output), PATIENCE_MS.firstRun);
      await sample();
    },
    sample,
    async close() {
      watcher?.kill();
      await ended;
    },
  };
}
