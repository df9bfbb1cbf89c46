import { join } from "node:path";
import type { Contender, Sample } from "./contender.ts";
import { Project } from "./project.ts";
import { passedIn, type Runner } from "./runners/index.ts";
import { timedRun } from "./timed-run.ts";
import { timedSave } from "./timed-save.ts";
import type { Workload } from "./workloads/index.ts";
import type { Sources, TestFile } from "./workloads/workload.ts";

/** The floor under any runner on Node. It is measured with the workload `one`. */
export const BARE_NODE = "node -e 0";

/** The medians of each runner by name, or why it has none. */
export type Results = Map<string, Sample | Error>;

const middleOf = <T>(items: T[]) => items[items.length >> 1] as T;

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (middleOf(sorted) + middleOf(sorted.toReversed())) / 2;
}

/** The arguments that select the middle test of `file`, if the runner has a way. */
function selection(mode: "filter" | "line", runner: Runner, file: TestFile): string[] | undefined {
  const { name } = middleOf(file.tests);
  if (mode === "filter") return runner.filter?.(file.suite, name);
  const lines = runner.dialect(file).split("\n");
  return runner.takesLine ? [`${file.path}:${lines.findIndex((line) => line.includes(`"${name}"`)) + 1}`] : undefined;
}

function contenderFor({ mode }: Workload, sources: Sources, runner: Runner, dir: string): Contender | undefined {
  const file = middleOf(sources.testFiles);
  if (mode === "watch") return runner.watch && timedSave(new Project(dir, sources, runner), runner, runner.watch, file);
  const selectsOne = mode === "filter" || mode === "line";
  const args = selectsOne ? selection(mode, runner, file) : [];
  if (!args) return undefined;
  const expected = selectsOne ? 1 : sources.testFiles.flatMap(({ tests }) => tests).length;
  return timedRun({
    project: new Project(dir, sources, runner),
    command: [...runner.command, ...args],
    isCold: mode === "cold",
    problemIn(output) {
      const passed = passedIn(output, runner);
      return passed === expected ? undefined : `It passed ${passed ?? "no"} tests, not ${expected}`;
    },
  });
}

export function contendersFor(
  workload: Workload,
  sources: Sources,
  runners: Runner[],
  folder: string,
): Map<string, Contender> {
  const contenders = new Map<string, Contender>();
  for (const runner of runners) {
    const contender = contenderFor(workload, sources, runner, join(folder, runner.name));
    if (contender) contenders.set(runner.name, contender);
  }
  if (workload.name === "one") {
    const project = new Project(join(folder, "node"), sources, runners[0] as Runner);
    const command = [process.execPath, "-e", "0"];
    contenders.set(BARE_NODE, timedRun({ project, command, isCold: false, problemIn: () => undefined }));
  }
  return contenders;
}

/** The contenders take turns, so that a change in the machine's speed falls on all of them. */
export async function measure(contenders: Map<string, Contender>, runs: number): Promise<Results> {
  const entries = Array.from(contenders, ([name, contender]) => ({
    name,
    contender,
    samples: [] as Sample[],
    error: undefined as Error | undefined,
  }));
  for (let round = 0; round <= runs; round++) {
    for (const entry of entries.filter(({ error }) => !error)) {
      try {
        if (round === 0) await entry.contender.warmUp();
        else entry.samples.push(await entry.contender.sample());
      } catch (error) {
        entry.error = error as Error;
      }
    }
  }
  await Promise.all(entries.map(({ contender }) => contender.close?.()));
  return new Map(
    entries.map(({ name, samples, error }) => {
      const of = (key: keyof Sample) => median(samples.map((sample) => sample[key]));
      return [
        name,
        error ?? { seconds: of("seconds"), largestProcess: of("largestProcess"), wholeTree: of("wholeTree") },
      ];
    }),
  );
}
