import { setTimeout as sleep } from "node:timers/promises";
import type { RunResult } from "@ttest/events";
import type { Invocation } from "../cli/commands/table.ts";
import { EXIT_FAILED, EXIT_INTERRUPTED } from "../cli/exit-codes.ts";
import { unlessInterrupted } from "../cli/lifetime.ts";
import { isScriptPath } from "../plan/module-paths.ts";
import { narrow } from "../plan/narrow.ts";
import { messageOf, UsageError } from "../plan/usage-error.ts";
import type { Change } from "./change.ts";
import { ChangeQueue } from "./change-queue.ts";
import { Configuration } from "./configuration.ts";
import { FileWatcher } from "./file-watcher.ts";
import { Filters } from "./filters.ts";
import { Inputs } from "./inputs.ts";
import { type Action, listenForKeys } from "./keys.ts";
import { Request } from "./request.ts";
import { Rerun } from "./rerun.ts";
import { describeChanges, Screen } from "./screen.ts";
import type { Workbench } from "./workbench.ts";

const PAUSE_UNDER_SUSPICION_MS = 300;

/** Watch mode: changes and keys add to a request, and a loop carries out one request at a time. */
export class WatchSession {
  readonly #invocation: Invocation;
  readonly #screen: Screen;
  readonly #watcher: FileWatcher;
  readonly #configuration: Configuration;
  readonly #changes = new ChangeQueue();
  readonly #filters = new Filters();
  #request: Request | undefined = new Request();
  #rerun: Rerun | undefined;
  #isFirstRun = true;
  #isPrompting = false;
  #isQuitting = false;
  #wake = (): void => {};

  constructor(invocation: Invocation) {
    this.#invocation = invocation;
    this.#screen = new Screen(invocation);
    this.#watcher = new FileWatcher(
      (changes) => this.#onChanges(changes),
      (error) => this.#screen.cannotWatch(error),
    );
    this.#configuration = new Configuration(invocation, this.#watcher);
  }

  /** Resolves to the exit code. */
  async run(): Promise<number> {
    const { signal, terminal } = this.#invocation;
    signal.addEventListener("abort", () => this.#wake());
    const stopListening = listenForKeys({
      onAction: (action, text) => this.#onAction(action, text),
      onPrompt: (isOpen) => this.#onPrompt(isOpen),
      write: terminal.write,
    });
    try {
      while (!this.#isQuitting && !signal.aborted) {
        if (this.#isPrompting || (!this.#request && this.#changes.isEmpty)) {
          await new Promise<void>((resolve) => {
            this.#wake = resolve;
          });
        } else await this.#step().catch((error) => this.#onError(error));
      }
    } finally {
      stopListening();
      this.#configuration.close();
      await this.#watcher.close();
    }
    const { workbench, isBroken } = this.#configuration;
    if (signal.aborted) return EXIT_INTERRUPTED;
    return !workbench || isBroken || workbench.isFailing ? EXIT_FAILED : 0;
  }

  #onChanges(batch: readonly Change[]): void {
    const changes = this.#changes.add(batch);
    const rerun = this.#rerun;
    if (rerun && !this.#changes.guard.isSuspicious && changes.some((change) => this.#disturbs(rerun, change))) {
      rerun.cancel({ hurry: true });
    }
    this.#wake();
  }

  /** The running files have not yet said what they import. Any other change is judged when the run is over. */
  #disturbs({ footprint }: Rerun, change: Change): boolean {
    if (this.#configuration.workbench?.project.isAffectedBy(change)) return true;
    if (change.kind === "edited" && isScriptPath(change.path)) return true;
    return footprint.running.some((record) => new Inputs().add(record).hasRead(change));
  }

  #onAction(action: Action, text: string): void {
    this.#rerun?.cancel({ hurry: action !== "quit" });
    if (action === "quit") this.#isQuitting = true;
    else {
      this.#filters.apply(action, text);
      this.#request = Request.forKey(action, this.#configuration.workbench?.hasFailedTests === true, this.#request);
    }
    this.#wake();
  }

  #onPrompt(isOpen: boolean): void {
    this.#isPrompting = isOpen;
    if (isOpen) this.#rerun?.cancel({ hurry: true });
    this.#wake();
  }

  /** A mistake on the command line ends the watch before it begins. Later, the user can mend things. */
  #onError(error: unknown): void {
    if (!(error instanceof UsageError) || this.#isFirstRun) throw error;
    this.#fail(error);
  }

  #fail(error: unknown): void {
    this.#request = undefined;
    this.#configuration.isStale = this.#configuration.isBroken = true;
    this.#screen.warn(`ttest: ${messageOf(error)}`);
    this.#screen.waiting("", []);
  }

  async #step(): Promise<void> {
    const { signal, pool } = this.#invocation;
    if (this.#changes.guard.isSuspicious) await sleep(PAUSE_UNDER_SUSPICION_MS);
    this.#takeChanges();
    const request = this.#request;
    if (!request || this.#isPrompting) return;
    pool.generation++;
    if (request.reason !== undefined) this.#screen.heading(request.reason);
    if (this.#configuration.isStale) {
      request.all = true;
      const problem = await unlessInterrupted(this.#configuration.load(), signal);
      if (problem) return this.#fail(problem);
    }
    const workbench = this.#configuration.workbench as Workbench;
    this.#screen.color = workbench.settings.color;
    if (workbench.settings.coverage) this.#screen.noCoverage();
    if (this.#isFirstRun) await unlessInterrupted(this.#narrowFirstRun(request, workbench), signal);
    if (this.#request === request && !this.#isQuitting && !this.#isPrompting) await this.#carryOut(request, workbench);
  }

  /** Turns the waiting changes into a request, if they call for one. */
  #takeChanges(): void {
    const changes = this.#changes.take();
    const { relevant, files, isUpsetting } = this.#configuration.judge(changes);
    // What cancelled a run is a cause even if no file turns out to depend on it.
    const causes = relevant.length === 0 && this.#request ? changes : relevant;
    if (causes.length === 0) return;
    const areAllDuringRun = causes.every((change) => this.#changes.isDuringRun(change));
    if (!this.#changes.guard.allowsRun(causes, areAllDuringRun)) {
      this.#screen.loopEnded(causes);
      return;
    }
    this.#configuration.isStale ||= isUpsetting;
    this.#request ??= new Request();
    this.#request.addChanged(files, `Changed: ${describeChanges(causes)}`);
  }

  /** `--changed` and `--failed` choose the first run only. */
  async #narrowFirstRun(request: Request, { settings, project }: Workbench): Promise<void> {
    if (settings.changed === undefined && !settings.failed) return;
    const { files, ifNone } = await narrow(project.files, { ...settings, shard: undefined });
    await project.guessInputs(project.files);
    request.all = false;
    for (const { file } of files) request.files.add(file);
    request.ifNone = ifNone;
  }

  async #carryOut(request: Request, workbench: Workbench): Promise<void> {
    const { settings, project, failures } = workbench;
    const candidates = this.#filters.select(project.files, settings.root);
    const files = request.select(candidates, failures);
    const rerun = new Rerun(this.#invocation);
    if (project.nothingFound !== undefined) this.#screen.warn(project.nothingFound);
    else if (candidates.length === 0 && project.files.length > 0) this.#screen.warn("No test file has such a path.");
    else if (files.length === 0) this.#screen.warn(request.ifNone);
    let result: RunResult | undefined;
    if (files.length > 0 || settings.typecheck) {
      this.#rerun = rerun;
      this.#changes.beginRun(rerun.footprint);
      const order = {
        files,
        filter: this.#filters.pattern(settings.filter),
        mayBeEmpty: !request.all || files.length === 0,
        updateSnapshots: settings.updateSnapshots || request.updateSnapshots,
      };
      result = await workbench.run(rerun, order).finally(() => {
        this.#rerun = undefined;
      });
    }
    this.#isFirstRun = false;
    if (rerun.isCancelled) request.reason ??= "Restarted";
    if (rerun.isCancelled || this.#invocation.signal.aborted) return;
    if (this.#request === request) this.#request = undefined;
    await this.#watcher.watch(project.watched(), rerun.footprint.startedAt);
    workbench.warmUp();
    if (this.#isPrompting) return;
    this.#screen.waiting(this.#filters.describe(), workbench.failingBeyond(result));
  }
}
