import {
  type Coverage,
  countTests,
  EventBus,
  type FileResult,
  type IterationInfo,
  type RunInfo,
  type RunResult,
  type TestPartResult,
  testsOf,
} from "@ttest/events";
import { now } from "../bounded-wait.ts";
import type { FileSelection } from "../messages.ts";
import { nextSeed, shuffled } from "../shuffle.ts";
import { orphanNotes } from "../snapshots/location.ts";
import { bisectHint } from "./bisect-hint.ts";
import { explainEmptySelection } from "./empty-selection.ts";
import { GlobalScope } from "./global-scope.ts";
import { Iteration } from "./iteration.ts";
import { listTests } from "./list.ts";
import { RepeatHistory } from "./repeat-history.ts";
import type { Plan, RunOptions } from "./run-options.ts";
import { RUNNER_SUITE, syntheticFile } from "./synthetic-case.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** Runs a plan and tells the listeners all about it. Aborting `signal` ends the run early, with whole reports. */
export function runTests(plan: Plan, options: RunOptions, pool: WorkerPool, signal?: AbortSignal): Promise<RunResult> {
  return new Run(plan, options, pool, signal).execute();
}

class Run {
  readonly #scope: GlobalScope;
  readonly #bus: EventBus;
  readonly #info: RunInfo;
  readonly #history = new RepeatHistory();
  readonly #properties = new Map<string, string>();
  #filesNotRun: readonly string[] = [];
  #areEnvironmentsUp = false;
  /** Why the environments keep the tests from running. */
  #skipReason: string | undefined;
  #isOver = false;
  #coverage: Coverage | undefined;

  constructor(
    readonly plan: Plan,
    readonly options: RunOptions,
    readonly pool: WorkerPool,
    readonly signal: AbortSignal | undefined,
  ) {
    this.#scope = new GlobalScope(options.worker);
    this.#bus = new EventBus(options.listeners, (error, event) =>
      this.#scope.failWith(error, `Thrown by a listener's ${event}:`),
    );
    const files = plan.files.map(({ file }) => file);
    this.#info = { files, repeat: options.repeat, filter: options.worker.filter, shard: plan.shard };
  }

  async execute(): Promise<RunResult> {
    const removeTraps = this.#scope.installTraps();
    try {
      return await this.#runProgram();
    } finally {
      removeTraps();
    }
  }

  async #runProgram(): Promise<RunResult> {
    const [startedAt, started] = [Date.now(), now()];
    const { repeat } = this.options;
    const stopWaiting = (): void => this.#scope.abandon(this.signal?.reason);
    this.signal?.addEventListener("abort", stopWaiting);
    this.#bus.emit("onProgramStart", this.#info);
    let { seed } = this.options;
    for (let iteration = 0; iteration !== repeat && !this.#isOver; iteration++) {
      await this.#iterate(iteration, seed);
      seed &&= nextSeed(seed);
    }
    this.signal?.removeEventListener("abort", stopWaiting);

    const summarize = (results: readonly FileResult[]): RunResult => ({
      ...this.#info,
      startedAt,
      duration: Math.round(now() - started),
      results,
      counts: countTests(testsOf(results)),
      properties: Object.fromEntries(this.#properties),
      iterations: this.#history.iterations,
      seed: this.#history.seed,
      failureRates: this.#history.failureRates(),
      filesNotRun: this.#filesNotRun,
      interrupted: this.signal?.aborted === true,
      notes: [...this.#notes(), ...orphanNotes(this.options.worker.root, this.#info.files)],
      ...(this.#coverage && { coverage: this.#coverage }),
    });
    const listenerFailures = async (): Promise<FileResult[]> => {
      await this.#scope.awaitListeners(this.#bus.settled());
      const failures = this.#scope.takeOtherFailures();
      return failures.length > 0 ? [syntheticFile(RUNNER_SUITE, "end of the run", failures)] : [];
    };
    const result = summarize([...this.#history.results, ...(await listenerFailures())]);
    this.#bus.emit("onProgramEnd", result);
    const lastFailures = await listenerFailures();
    if (lastFailures.length === 0) return result;
    // The listeners have had their last event, so nobody else can tell of this.
    for (const { parts } of testsOf(lastFailures)) for (const { message } of parts) console.error(message);
    return summarize([...result.results, ...lastFailures]);
  }

  async #iterate(index: number, seed: number | undefined): Promise<void> {
    const [startedAt, started] = [Date.now(), now()];
    const { environments, repeat, recreateEnvironmentsWhenRepeating, allowEmpty } = this.options;
    const files = shuffled(this.plan.files, seed, ({ file }) => file);
    const info: IterationInfo = { ...this.#info, files: files.map(({ file }) => file), iteration: index, seed };
    const iteration = new Iteration(info, this.options, this.#bus);
    const addFailures = (what: string, parts: readonly TestPartResult[] = this.#scope.takeHookFailures()): void => {
      if (parts.length > 0) iteration.add(syntheticFile(RUNNER_SUITE, what, parts));
    };
    this.#bus.emit("onIterationStart", info);

    if (!this.#areEnvironmentsUp) {
      this.#bus.emit("onEnvironmentsSetUpStart", info);
      this.#skipReason = await this.#scope.setUp(environments);
      this.#areEnvironmentsUp = true;
      this.#bus.emit("onEnvironmentsSetUpEnd", info);
      addFailures("environment setUp");
    }

    const sideResults = index === 0 ? this.#runSideJob() : undefined;
    if (this.#skipReason === undefined) await iteration.runFiles(files, this.pool, this.signal);
    else for (const result of await this.#skippedResults(files, this.#skipReason)) iteration.add(result);
    const isEmpty = iteration.results.every((result) => result.suites.length === 0);
    for (const result of (await sideResults) ?? []) iteration.add(result);
    if (this.signal?.aborted) addFailures("interrupted", [{ kind: "fatal", message: "The run was interrupted." }]);
    else if (isEmpty && !allowEmpty && !this.plan.shard && !this.plan.mayBeEmpty) {
      iteration.add(await explainEmptySelection(this.plan, this.options, this.pool));
    }

    const cannotGetBetter = isEmpty || (this.#skipReason !== undefined && !recreateEnvironmentsWhenRepeating);
    this.#isOver = index + 1 === repeat || this.signal?.aborted === true || cannotGetBetter || iteration.endsRun;
    if (this.#isOver || recreateEnvironmentsWhenRepeating) {
      this.#bus.emit("onEnvironmentsTearDownStart", info);
      await this.#scope.tearDown(environments);
      this.#areEnvironmentsUp = false;
      this.#bus.emit("onEnvironmentsTearDownEnd", info);
      addFailures("environment tearDown");
    }
    if (this.#isOver && !this.signal?.aborted) for (const result of await this.#runFinalJob()) iteration.add(result);
    addFailures("main process", this.#scope.takeOtherFailures());

    for (const [key, value] of [...iteration.properties, ...this.#scope.properties]) this.#properties.set(key, value);
    const { results, counts } = iteration;
    const properties = Object.fromEntries(this.#properties);
    const duration = Math.round(now() - started);
    this.#filesNotRun = iteration.filesNotRun;
    this.#history.add(results, seed, repeat !== 1);
    this.#bus.emit("onIterationEnd", { ...info, startedAt, duration, results, counts, properties });
  }

  async #runSideJob(): Promise<readonly FileResult[]> {
    const outcome = await this.options
      .sideJob?.(this.signal)
      .catch((error: unknown) => this.#scope.failWith(error, "Thrown beside the tests:"));
    for (const note of outcome?.notes ?? []) this.#scope.warn(note);
    return outcome?.results ?? [];
  }

  async #runFinalJob(): Promise<readonly FileResult[]> {
    const outcome = await this.options
      .finalJob?.()
      .catch((error: unknown) => this.#scope.failWith(error, "Thrown after the tests:"));
    this.#coverage = outcome?.coverage;
    return outcome?.results ?? [];
  }

  #notes(): string[] {
    const { seed, results } = this.#history;
    const mayBeOrder =
      seed !== undefined && testsOf(results).some((test) => test.status === "failed" && !test.synthetic);
    return [...this.#scope.warnings, ...(mayBeOrder ? [bisectHint(this.options.args, seed)] : [])];
  }

  async #skippedResults(files: readonly FileSelection[], message: string): Promise<FileResult[]> {
    const listed = await listTests({ files }, this.options, this.pool);
    return listed.map((result) => ({
      ...result,
      suites: result.suites.map((suite) => ({
        ...suite,
        tests: suite.tests.map((test) =>
          test.status === "skipped" ? { ...test, parts: [{ kind: "skip", message }] } : test,
        ),
      })),
    }));
  }
}
