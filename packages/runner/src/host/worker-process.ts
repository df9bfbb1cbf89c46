import { fstatSync } from "node:fs";
import { now } from "../bounded-wait.ts";
import { takeOutput } from "../captured-output.ts";
import { INTERRUPT_SIGNAL, type Job, type JournalEntry } from "../messages.ts";
import type { LaunchedWorker } from "../worker-launch.ts";

/** Why a worker did not finish its job. `output` is what it printed that the journal does not hold. */
export type Death = { readonly output: string } & (
  | { readonly cause: "exit"; readonly code: number | null; readonly signal: string | null }
  | { readonly cause: "timeout"; readonly timeout: number }
  | { readonly cause: "flood" | "interrupt" }
  | { readonly cause: "spawn"; readonly error: Error }
);

type Cause = Death extends infer Each ? (Each extends Death ? Omit<Each, "output"> : never) : never;

const POLL_INTERVAL = 50;
/** A worker times out its own asynchronous code; past this much more, its event loop is blocked. */
const TIMEOUT_GRACE = 1000;
/** A longer gap between two polls means that the machine stood still, most likely for the worker too. */
const LONGEST_POLL_GAP = 250;
const START_LIMIT = 60_000;
const INTERRUPT_GRACE = 3000;
const EXIT_GRACE = 2000;
const LARGEST_JOURNAL = 256 * 2 ** 20;
/** Uncollected output above this is taken for an endless loop that would fill the disk. */
export const FLOOD_LIMIT = 2 ** 30;

let workersStarted = 0;

/** Supervises one worker: hands it jobs, follows its journal, and ends it when it overstays. */
export class WorkerProcess {
  readonly id = workersStarted++;
  readonly exited: Promise<void>;
  jobsRun = 0;
  /** False once it has died, retired or been told to stop. */
  isUsable = true;

  readonly #worker: LaunchedWorker;
  #job: { onEntry(entry: JournalEntry): void; finish(death?: Death): void } | undefined;
  #timeout = 0;
  #deadline = Infinity;
  #polledAt = 0;
  #interruptDeadline = Infinity;
  #killedFor: Cause | undefined;
  #hasExited = false;

  /** Under a debugger, `patience` is how long it may wait for that to attach; 0 for no limit. */
  constructor(
    worker: LaunchedWorker,
    readonly patience = 0,
  ) {
    this.#worker = worker;
    const { child, control } = this.#worker;
    control.on("data", () => this.#readJournal());
    this.exited = new Promise((resolve) => {
      const onGone = (cause: Cause): void => {
        if (!this.#hasExited) this.#onGone(cause);
        resolve();
      };
      child.on("exit", (code, signal) => onGone({ cause: "exit", code, signal }));
      child.on("error", (error) => onGone({ cause: "spawn", error }));
    });
  }

  get pid(): number | undefined {
    return this.#worker.child.pid;
  }

  /** Resolves when the job is done, or to why it never will be. */
  run(job: Job, onEntry: (entry: JournalEntry) => void): Promise<Death | undefined> {
    this.#setReferenced(true);
    this.#allow(job.settings.debugging ? (this.jobsRun === 0 ? this.patience : 0) : START_LIMIT);
    this.#worker.send(job);
    this.#polledAt = now();
    return new Promise((resolve) => {
      const poll = setInterval(() => this.#poll(), POLL_INTERVAL);
      const finish = (death?: Death): void => {
        clearInterval(poll);
        this.#job = undefined;
        this.jobsRun++;
        resolve(death);
      };
      this.#job = { onEntry, finish };
    });
  }

  /** Asks the worker to tear down and finish its job, and kills it if that takes long. */
  interrupt(): void {
    this.isUsable = false;
    this.#interruptDeadline = now() + INTERRUPT_GRACE;
    this.#worker.child.kill(INTERRUPT_SIGNAL);
  }

  /** An idle worker must not keep the host from noticing that its own work has stalled. */
  rest(): void {
    this.#setReferenced(false);
  }

  /** Lets an idle worker exit by itself, which gives it the chance to save its code cache. */
  stop(): Promise<void> {
    this.isUsable = false;
    if (this.#hasExited) return this.exited;
    this.#setReferenced(true);
    if (this.jobsRun === 0 || this.#job) this.#kill({ cause: "interrupt" });
    else this.#worker.control.end();
    const impatience = setTimeout(() => this.#kill({ cause: "interrupt" }), EXIT_GRACE);
    return this.exited.finally(() => clearTimeout(impatience));
  }

  #setReferenced(isReferenced: boolean): void {
    for (const handle of [this.#worker.child, this.#worker.control]) handle[isReferenced ? "ref" : "unref"]();
  }

  #allow(timeout: number): void {
    this.#timeout = timeout;
    this.#deadline = timeout > 0 ? now() + timeout + TIMEOUT_GRACE : Infinity;
  }

  #readJournal(): void {
    if (this.#hasExited) return;
    for (const entry of this.#worker.readJournal()) {
      if (entry.type === "begin" || entry.type === "renew") this.#allow(entry.timeout);
      this.#job?.onEntry(entry);
      if (entry.type !== "done") continue;
      if (entry.retire || this.#worker.journalSize > LARGEST_JOURNAL) this.isUsable = false;
      this.#job?.finish();
    }
  }

  #poll(): void {
    this.#deadline += Math.max(0, now() - this.#polledAt - LONGEST_POLL_GAP);
    this.#polledAt = now();
    this.#readJournal();
    if (!this.#job) return;
    if (now() > this.#interruptDeadline) this.#kill({ cause: "interrupt" });
    else if (now() > this.#deadline) this.#kill({ cause: "timeout", timeout: this.#timeout });
    else if (fstatSync(this.#worker.outputFd).size > FLOOD_LIMIT) this.#kill({ cause: "flood" });
  }

  #kill(cause: Cause): void {
    this.isUsable = false;
    this.#killedFor ??= cause;
    this.#killGroup();
  }

  #killGroup(): void {
    if (this.pid === undefined || this.#hasExited) return;
    try {
      process.kill(-this.pid, "SIGKILL");
    } catch {
      // The group is empty already, or this system has no groups.
      this.#worker.child.kill("SIGKILL");
    }
  }

  #onGone(cause: Cause): void {
    this.isUsable = false;
    this.#killGroup();
    this.#readJournal();
    this.#hasExited = true;
    this.#job?.finish({ ...(this.#killedFor ?? cause), output: takeOutput(this.#worker.outputFd) });
    this.#worker.release();
  }
}
