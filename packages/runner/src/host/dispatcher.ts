import type { FileSelection, Job } from "../messages.ts";
import { FileSupervisor } from "./file-supervisor.ts";
import type { RunOptions } from "./run-options.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** Hands files to at most `jobs` workers at a time. */
export class Dispatcher {
  readonly running = new Set<FileSupervisor>();
  readonly #options: RunOptions;
  readonly #pool: WorkerPool;
  #isStopped = false;

  constructor(options: RunOptions, pool: WorkerPool) {
    this.#options = options;
    this.#pool = pool;
  }

  /** Calls `onDone` with each file's position as it finishes. */
  async dispatch(
    files: readonly FileSelection[],
    purpose: Pick<Job, "mode" | "iteration" | "seed">,
    onDone: (position: number, supervisor: FileSupervisor) => void,
  ): Promise<void> {
    const { worker: settings, inspector, jobs, allowEmpty, isolationOf, repeat, keepsWorkersWarm } = this.#options;
    // A worker that will get no second file need not watch and restore what its first one changes.
    const isOneFileEach = files.length <= jobs && repeat === 1 && !keepsWorkersWarm;
    const { generation } = this.#pool;
    this.#pool.prepare(settings, inspector);
    const waiting = files.entries();
    const lane = async (): Promise<void> => {
      for (const [position, selection] of waiting) {
        if (this.#isStopped) return;
        const isolation = isOneFileEach ? "process" : isolationOf(selection.file);
        const job = { ...purpose, settings, selection, isolation, allowEmpty, generation };
        const supervisor = new FileSupervisor(job, this.#pool);
        this.running.add(supervisor);
        this.#options.onFileBegin?.(supervisor.record);
        await supervisor.run();
        this.running.delete(supervisor);
        onDone(position, supervisor);
      }
    };
    await Promise.all(Array.from({ length: Math.min(jobs, files.length) }, lane));
  }

  /** Starts no more files. */
  stop(): void {
    this.#isStopped = true;
  }

  /** Also cuts the running ones short. */
  interrupt(): void {
    this.stop();
    for (const supervisor of this.running) supervisor.interrupt();
  }
}
