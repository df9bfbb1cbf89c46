import {
  type Counts,
  countTests,
  type EventBus,
  type FileResult,
  type IterationInfo,
  NO_COUNTS,
  replayFile,
  type TestPartResult,
  testsOf,
} from "@ttest/events";
import type { FileSelection } from "../messages.ts";
import { Dispatcher } from "./dispatcher.ts";
import type { Stray } from "./file-record.ts";
import { runPropertiesOf } from "./file-result.ts";
import type { RunOptions } from "./run-options.ts";
import { RUNNER_SUITE, syntheticFile } from "./synthetic-case.ts";
import type { WorkerPool } from "./worker-pool.ts";

const PROGRESS_INTERVAL = 100;

/** One pass over the plan. Files are delivered in its order, whichever finishes first. */
export class Iteration {
  readonly results: FileResult[] = [];
  readonly properties = new Map<string, string>();
  readonly filesNotRun: string[] = [];
  /** Of all finished files, delivered or not. */
  counts: Counts = NO_COUNTS;

  readonly #info: IterationInfo;
  readonly #options: RunOptions;
  readonly #bus: EventBus;

  constructor(info: IterationInfo, options: RunOptions, bus: EventBus) {
    this.#info = info;
    this.#options = options;
    this.#bus = bus;
  }

  /** Whether a failure has come up after which the flags want nothing more to start. */
  get endsRun(): boolean {
    const { failFast, breakOnFailure, debugging } = this.#options.worker;
    return this.counts.failed > 0 && (failFast || (breakOnFailure && !debugging));
  }

  /** Delivers results that no worker produced. */
  add(results: readonly FileResult[]): void {
    this.counts = countTests(testsOf(results), this.counts);
    for (const result of results) this.#deliver(result);
  }

  /** Delivers a failed case named after `what`, if there are any failures. */
  addFailures(what: string, failures: readonly TestPartResult[]): void {
    if (failures.length > 0) this.add([syntheticFile(RUNNER_SUITE, what, failures)]);
  }

  async runFiles(files: readonly FileSelection[], pool: WorkerPool, signal: AbortSignal | undefined): Promise<void> {
    const dispatcher = new Dispatcher(this.#options, pool);
    const finished: { result: FileResult; properties: [string, string][] }[] = [];
    const strays: Stray[] = [];
    let filesDone = 0;
    let delivered = 0;
    const deliverNext = (): void => {
      const file = finished[delivered];
      if (file) {
        for (const [key, value] of file.properties) this.properties.set(key, value);
        this.#deliver(file.result);
      } else this.filesNotRun.push((files[delivered] as FileSelection).file);
      delivered++;
    };

    const interrupt = (): void => dispatcher.interrupt();
    if (signal?.aborted) interrupt();
    signal?.addEventListener("abort", interrupt);
    const tellProgress = (): void => {
      const running = [...dispatcher.running].map((each) => ({ file: each.record.file, test: each.runningTest }));
      this.#bus.emit("onProgress", { filesDone, fileCount: files.length, counts: this.counts, running });
    };
    const progress = this.#bus.hears("onProgress") ? setInterval(tellProgress, PROGRESS_INTERVAL) : undefined;
    const { iteration, seed } = this.#info;
    try {
      await dispatcher.dispatch(files, { mode: "run", iteration, seed }, (position, supervisor) => {
        const result = supervisor.result();
        finished[position] = { result, properties: runPropertiesOf(supervisor.record) };
        strays.push(...supervisor.record.strays);
        this.#options.onFileRun?.(supervisor.record);
        filesDone++;
        this.counts = countTests(testsOf([result]), this.counts);
        if (this.endsRun) dispatcher.stop();
        while (finished[delivered]) deliverNext();
      });
    } finally {
      clearInterval(progress);
      signal?.removeEventListener("abort", interrupt);
    }
    while (delivered < files.length) deliverNext();
    this.add(strayResults(strays));
  }

  #deliver(result: FileResult): void {
    this.results.push(result);
    replayFile(this.#bus, result);
  }
}

/** The file that is to blame has been reported already, so each culprit gets a case of its own. */
function strayResults(strays: readonly Stray[]): FileResult[] {
  const byOwner = new Map<string, Stray[]>();
  for (const stray of strays) {
    const key = `${stray.owner.file}\n${stray.owner.label}`;
    byOwner.set(key, [...(byOwner.get(key) ?? []), stray]);
  }
  return [...byOwner.keys()].sort().map((key) => {
    const own = byOwner.get(key) as [Stray, ...Stray[]];
    const { file, label, line } = own[0].owner;
    return syntheticFile(
      file,
      `left running by ${label}`,
      own.map((stray) => stray.part),
      line,
    );
  });
}
