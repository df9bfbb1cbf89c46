import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { type Contender, type Sample, wrongOutcome } from "./contender.ts";
import { watchMemory } from "./memory.ts";
import type { Project } from "./project.ts";

/** Sampling memory would slow a run shorter than this, so such a run is made twice: once for each figure. */
const LONG_RUN_SECONDS = 5;
const SAMPLING_MS = { short: 2, long: 100 };

export interface Trial {
  project: Project;
  command: string[];
  isCold: boolean;
  /** Says what is wrong with the output, if anything. */
  problemIn(output: string): string | undefined;
}

export function timedRun({ project, command: [program = "", ...args], isCold, problemIn }: Trial): Contender {
  async function run(samplingMs?: number): Promise<Sample> {
    if (isCold) project.clearCaches();
    // A file, because reading a pipe would take processor time from the runner.
    const logPath = `${project.dir}.log`;
    const log = openSync(logPath, "w");
    const start = performance.now();
    const child = spawn(program, args, { cwd: project.dir, env: project.env, stdio: ["ignore", log, log] });
    const stopWatching = samplingMs && child.pid ? watchMemory(child.pid, samplingMs) : undefined;
    const [code, signal] = await once(child, "exit");
    const seconds = (performance.now() - start) / 1000;
    const memory = stopWatching?.() ?? { largestProcess: 0, wholeTree: 0 };
    closeSync(log);
    const output = readFileSync(logPath, "utf8");
    const problem = code === 0 ? problemIn(output) : `It ended with ${signal ?? code}`;
    if (problem) throw wrongOutcome(problem, output);
    return { seconds, ...memory };
  }

  let isLong = false;
  return {
    async warmUp() {
      isLong = (await run()).seconds > LONG_RUN_SECONDS;
    },
    async sample() {
      const watched = await run(isLong ? SAMPLING_MS.long : SAMPLING_MS.short);
      // The warm-up may have been long only because its caches were empty.
      isLong &&= watched.seconds > LONG_RUN_SECONDS;
      return isLong ? watched : { ...watched, seconds: (await run()).seconds };
    },
  };
}
