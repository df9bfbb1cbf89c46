import type { Isolation, WorkerSettings } from "../messages.ts";
import { LaunchedWorker } from "../worker-launch.ts";
import { DebugPort } from "./debug-port.ts";
import { currentSurroundings, type HeadStart } from "./head-start.ts";
import { Reaper } from "./reaper.ts";
import type { InspectorRequest } from "./run-options.ts";
import { WorkerProcess } from "./worker-process.ts";

/** Starts workers, and keeps the idle ones for the next file, iteration or rerun. */
export class WorkerPool {
  /** Grows whenever files may have changed on disk. */
  generation = 0;

  readonly #alive = new Set<WorkerProcess>();
  #idle: WorkerProcess[] = [];
  #launch = { address: undefined as string | undefined, debugging: false };
  #launchKey: string | undefined;
  #loadingKey: string | undefined;
  #reaper: Reaper | undefined;
  #debugPort: DebugPort | undefined;

  constructor(headStart: HeadStart | undefined) {
    if (!headStart) return;
    this.#launchKey = this.#launchKeyIn(headStart.surroundings);
    this.release(this.#supervise(headStart.worker));
  }

  /** Starts a worker ahead of the next run, unless one is idle. */
  warmUp(): void {
    if (!this.#idle.some((worker) => worker.isUsable)) this.release(this.#start());
  }

  /** Drops the idle workers that were started with other variables or options, or that resolve modules otherwise. */
  prepare(settings: WorkerSettings, inspector: InspectorRequest | undefined): void {
    const { root, cacheDir, alias, conditions, debugging } = settings;
    if (inspector?.address !== this.#launch.address) this.#debugPort = inspector && new DebugPort(inspector);
    this.#launch = { address: inspector?.address, debugging };
    const launchKey = this.#launchKeyIn(currentSurroundings());
    const loadingKey = JSON.stringify([root, cacheDir, alias, conditions]);
    if (launchKey !== this.#launchKey || loadingKey !== (this.#loadingKey ?? loadingKey)) this.retireIdle();
    this.#launchKey = launchKey;
    this.#loadingKey = loadingKey;
  }

  /** Under a debugger: unless an idle worker can take the next job, ends them all, to free the port for a new one. */
  async vacateDebugPort(isolation: Isolation): Promise<void> {
    if (!this.#debugPort || (isolation !== "process" && this.#idle.some((worker) => worker.isUsable))) return;
    this.retireIdle();
    await Promise.all([...this.#alive].map((worker) => worker.exited));
  }

  stopWaitingForDebugger(): void {
    this.#debugPort?.giveUp();
  }

  acquire(isolation: Isolation): WorkerProcess {
    this.#idle = this.#idle.filter((worker) => worker.isUsable);
    const position = this.#idle.findLastIndex((worker) => isolation !== "process" || worker.jobsRun === 0);
    const worker = position >= 0 ? (this.#idle.splice(position, 1)[0] as WorkerProcess) : this.#start();
    if (!this.#reaper) {
      this.#reaper = new Reaper();
      this.#tellReaper();
    }
    return worker;
  }

  release(worker: WorkerProcess): void {
    if (!worker.isUsable) void worker.stop();
    else {
      worker.rest();
      this.#idle.push(worker);
    }
  }

  retireIdle(): void {
    for (const worker of this.#idle.splice(0)) void worker.stop();
  }

  /** Resolves once no worker is left. */
  async close(): Promise<void> {
    this.#idle = [];
    await Promise.all([...this.#alive].map((worker) => worker.stop()));
    this.#reaper?.dismiss();
    this.#reaper = undefined;
  }

  #launchKeyIn(surroundings: string): string {
    return JSON.stringify(this.#launch) + surroundings;
  }

  #start(): WorkerProcess {
    const debug = this.#debugPort?.nextLaunch();
    const nodeOptions = debug ? [debug.nodeOption] : [];
    const output = this.#launch.debugging ? "inherited" : "captured";
    const launched = new LaunchedWorker({ nodeOptions, env: process.env, output, ownGroup: true });
    return this.#supervise(launched, debug?.patience);
  }

  #supervise(launched: LaunchedWorker, patience?: number): WorkerProcess {
    const worker = new WorkerProcess(launched, patience);
    this.#alive.add(worker);
    this.#tellReaper();
    void worker.exited.then(() => {
      this.#alive.delete(worker);
      this.#tellReaper();
    });
    return worker;
  }

  #tellReaper(): void {
    this.#reaper?.guard([...this.#alive].flatMap((worker) => worker.pid ?? []));
  }
}
