import {
  type Coverage,
  countTests,
  EventBus,
  type FileResult,
  type IterationInfo,
  type RunInfo,
  type RunResult,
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
import { listAsSkipped } from "./list.ts";
import { RepeatHistory } from "./repeat-history.ts";
import { RunEnvironments } from "./run-environments.ts";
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
  readonly #environments: RunEnvironments;
  readonly #history = new RepeatHistory();
  readonly #properties = new Map<string, string>();
  #filesNotRun: readonly string[] = [];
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
    this.#environments = new RunEnvironments(options.environments, this.#scope, this.#bus);
    const files = plan.files.map(({ file }) => file);
    this.#info = { files, repeat: options.repeat, filter: options.worker.filter, shard: plan.shard };
  }

  get #isInterrupted(): boolean {
    return this.signal?.aborted === true;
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

    const result = this.#summarize([...this.#history.results, ...(await this.#awaitListeners())], startedAt, started);
    this.#bus.emit("onProgramEnd", result);
    const lastFailures = await this.#awaitListeners();
    if (lastFailures.length === 0) return result;
    // The listeners have had their last event, so nobody else can tell of this.
    for (const { parts } of testsOf(lastFailures)) for (const { message } of parts) console.error(message);
    return this.#summarize([...result.results, ...lastFailures], startedAt, started);
  }

  /** Gives a failed case if anything went wrong since the last iteration. */
  async #awaitListeners(): Promise<FileResult[]> {
    await this.#scope.awaitListeners(this.#bus.settled());
    const failures = this.#scope.takeOtherFailures();
    return failures.length > 0 ? [syntheticFile(RUNNER_SUITE, "end of the run", failures)] : [];
  }

  #summarize(results: readonly FileResult[], startedAt: number, started: number): RunResult {
    return {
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
      interrupted: this.#isInterrupted,
      notes: [...this.#notes(), ...orphanNotes(this.options.worker.root, this.#info.files)],
      ...(this.#coverage && { coverage: this.#coverage }),
    };
  }

  async #iterate(index: number, seed: number | undefined): Promise<void> {
    const [startedAt, started] = [Date.now(), now()];
    const { repeat, recreateEnvironmentsWhenRepeating: recreates } = this.options;
    const files = shuffled(this.plan.files, seed, ({ file }) => file);
    const info: IterationInfo = { ...this.#info, files: files.map(({ file }) => file), iteration: index, seed };
    const iteration = new Iteration(info, this.options, this.#bus);
    this.#bus.emit("onIterationStart", info);

    iteration.addFailures("environment setUp", await this.#environments.setUp(info));
    const isEmpty = await this.#runFiles(iteration, files, index === 0 ? this.#runSideJob() : undefined);
    const cannotGetBetter = isEmpty || (this.#environments.skipReason !== undefined && !recreates);
    this.#isOver = index + 1 === repeat || this.#isInterrupted || cannotGetBetter || iteration.endsRun;
    if (this.#isOver || recreates)
      iteration.addFailures("environment tearDown", await this.#environments.tearDown(info));
    if (this.#isOver && !this.#isInterrupted) iteration.add(await this.#runFinalJob());
    iteration.addFailures("main process", this.#scope.takeOtherFailures());

    for (const [key, value] of [...iteration.properties, ...this.#scope.properties]) this.#properties.set(key, value);
    const { results, counts } = iteration;
    const properties = Object.fromEntries(this.#properties);
    const duration = Math.round(now() - started);
    this.#filesNotRun = iteration.filesNotRun;
    this.#history.add(results, seed, repeat !== 1);
    this.#bus.emit("onIterationEnd", { ...info, startedAt, duration, results, counts, properties });
  }

  /** Resolves to whether the files held no selected test. */
  async #runFiles(
    iteration: Iteration,
    files: readonly FileSelection[],
    sideResults: Promise<readonly FileResult[]> | undefined,
  ): Promise<boolean> {
    const { plan, options, pool } = this;
    const { skipReason } = this.#environments;
    if (skipReason === undefined) await iteration.runFiles(files, pool, this.signal);
    else iteration.add(await listAsSkipped({ files }, options, pool, skipReason));
    const isEmpty = iteration.results.every((result) => result.suites.length === 0);
    if (sideResults) iteration.add(await sideResults);
    if (this.#isInterrupted) {
      iteration.addFailures("interrupted", [{ kind: "fatal", message: "The run was interrupted." }]);
    } else if (isEmpty && !options.allowEmpty && !plan.shard && !plan.mayBeEmpty) {
      iteration.add([await explainEmptySelection(plan, options, pool)]);
    }
    return isEmpty;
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
}
