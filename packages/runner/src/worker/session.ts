import { setHost } from "@ttest/assert";
import * as assertApi from "@ttest/core/assert";
import { createLoader, type Loader, type LoaderOptions, type Registry } from "@ttest/loader";
import * as api from "../api/index.ts";
import type { Job, WorkerSettings } from "../messages.ts";
import { runAs } from "./async-owner.ts";
import { coverageMeter, startCoverageMeter } from "./coverage-meter.ts";
import { runDeathTest } from "./death/assertion.ts";
import { prepareForDebugger } from "./debugged.ts";
import { runFile } from "./file-run.ts";
import { InputTracker } from "./input-tracker.ts";
import { hasGrownTooLarge } from "./memory.ts";
import {
  currentListeners,
  type ListenerSet,
  type ProcessListener,
  takeExitListeners,
} from "./realm/process-listeners.ts";
import { RealmGuard } from "./realm/realm-guard.ts";
import { currentScope, runningScope } from "./worker-scope.ts";

const RUNNING_COPY = { "@ttest/core": api, "@ttest/core/assert": assertApi };

// An installed copy that Node loads by itself hands out these instead of its own.
Reflect.set(process, Symbol.for("ttest.running"), RUNNING_COPY);

/** What a worker keeps from one job to the next. */
export class Session {
  /** Undefined in a process that runs only one file. */
  readonly #guard: RealmGuard | undefined;
  readonly #ownListeners: ListenerSet;
  readonly #loader: Loader;
  readonly #tracker: InputTracker | undefined;
  #generation: number;
  #sharedRegistry: Registry | undefined;

  /** The host gives a worker only jobs whose settings load modules in the same way as its first. */
  constructor({ settings, generation, death, isolation }: Job) {
    // First, so that the guard takes the tracker's functions for the originals.
    this.#tracker = settings.tracksInputs && !death ? new InputTracker() : undefined;
    this.#generation = generation;
    if (settings.debugging && !death) prepareForDebugger();
    if (settings.coverage) startCoverageMeter();
    this.#loader = loaderFor(settings, (id, load) => (this.#guard ? this.#guard.aroundNativeLoad(id, load) : load()));
    this.#loader.mapStackTraces();
    this.#ownListeners = currentListeners();
    this.#guard = isolation === "process" ? undefined : new RealmGuard();
  }

  /** Resolves to whether the process is fit for another job. */
  async run(job: Job): Promise<boolean> {
    if (job.generation !== this.#generation) {
      this.#generation = job.generation;
      this.#sharedRegistry = undefined;
      this.#loader.refresh();
    }
    const isShared = job.isolation === "none";
    const registry = (isShared && this.#sharedRegistry) || this.#loader.createRegistry();
    this.#sharedRegistry = isShared ? registry : undefined;
    setHost({ settings: job.settings, currentScope, modules: registry, runDeathTest });

    this.#tracker?.begin();
    const leaks = await runFile(job, this.#loader, registry, () => (isShared ? [] : this.#takeExitListeners()));
    const isClean = isShared || this.#guard?.restore() === true;
    if (this.#tracker) await this.#tracker.end(this.#loader, registry);
    coverageMeter?.save();
    this.#loader.flush();
    return isClean && !leaks && !hasGrownTooLarge();
  }

  #takeExitListeners(): ProcessListener[] {
    return this.#guard?.takeExitListeners() ?? takeExitListeners(this.#ownListeners);
  }
}

function loaderFor(
  { root, cacheDir, alias, conditions, debugging, coverage }: WorkerSettings,
  aroundNativeLoad: LoaderOptions["aroundNativeLoad"],
): Loader {
  return createLoader({
    root,
    cacheDir,
    alias,
    conditions,
    debuggable: debugging,
    coverage,
    provided: { "@ttest/core": () => api, "@ttest/core/assert": () => assertApi },
    aroundNativeLoad,
    aroundCompile(work) {
      // A large project on a cold cache is slow, not stuck.
      if (runningScope().level === "run") runningScope().startClock();
      return runAs(undefined, work);
    },
  });
}
