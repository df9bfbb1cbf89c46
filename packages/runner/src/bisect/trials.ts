import { isFlaky, type RunResult, type TestResult, testsOf } from "@ttest/events";
import { runTests } from "../host/run.ts";
import type { Plan, RunOptions } from "../host/run-options.ts";
import type { WorkerPool } from "../host/worker-pool.ts";

/** Something that ran before the victim: a test or, without a name, the loading of a file. */
export interface Suspect {
  readonly file: string;
  readonly fullName?: string;
}

export interface ObservedRun {
  readonly result: RunResult;
  readonly workersOfFile: ReadonlyMap<string, readonly number[]>;
}

/** Runs tests quietly, each time in new processes. */
export class Trials {
  count = 0;

  constructor(
    readonly options: RunOptions,
    readonly pool: WorkerPool,
    readonly signal: AbortSignal,
  ) {}

  async observe(plan: Plan, changes: Partial<RunOptions>): Promise<ObservedRun> {
    const workersOfFile = new Map<string, readonly number[]>();
    const options: RunOptions = {
      ...this.options,
      listeners: [],
      onFileRun: ({ file, workerIds }) => workersOfFile.set(file, workerIds),
      ...changes,
    };
    const result = await runTests(plan, options, this.pool, this.signal);
    this.pool.retireIdle();
    this.count++;
    this.signal.throwIfAborted();
    return { result, workersOfFile };
  }

  /** Whether `victim` fails when only `suspects` run before it, in one worker and in the order that `seed` gives. */
  async fails(suspects: readonly Suspect[], victim: TestResult, seed: number | undefined): Promise<boolean> {
    const namesOfFile = new Map<string, string[]>();
    for (const { file, fullName } of [...suspects, victim]) {
      const names = namesOfFile.get(file) ?? [];
      namesOfFile.set(file, names);
      if (fullName !== undefined) names.push(fullName);
    }
    const files = [...namesOfFile].map(([file, names]) => ({ file, names }));
    const worker = { ...this.options.worker, failFast: false };
    const { result } = await this.observe({ files }, { worker, seed, jobs: 1, repeat: 1 });
    return failuresOf(result).some(({ file, fullName }) => file === victim.file && fullName === victim.fullName);
  }
}

/** The real tests that failed, if only before a retry. */
export function failuresOf(run: RunResult): TestResult[] {
  return testsOf(run.results).filter((test) => !test.synthetic && (test.status === "failed" || isFlaky(test)));
}

/** All that the run's order puts before `victim`. */
export function suspectsBefore(run: RunResult, victim: TestResult): Suspect[] {
  const suspects: Suspect[] = [];
  for (const result of run.results) {
    if (result.file !== victim.file && run.files.includes(result.file)) suspects.push({ file: result.file });
    for (const test of testsOf([result])) {
      if (test === victim) return suspects;
      if (!test.synthetic && test.status !== "disabled") suspects.push({ file: test.file, fullName: test.fullName });
    }
  }
  return suspects;
}
