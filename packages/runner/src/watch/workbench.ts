import { type RunResult, testsOf } from "@ttest/events";
import type { Invocation } from "../cli/commands/table.ts";
import { runOptions } from "../cli/prepare-run.ts";
import { type ReportFile, reportFiles } from "../cli/report-files.ts";
import type { Settings } from "../cli/settings.ts";
import type { Plan, RunOptions } from "../host/run-options.ts";
import type { FileSelection } from "../messages.ts";
import { readFailures, recordFailures } from "../plan/failure-store.ts";
import { Failures } from "../plan/failures.ts";
import { TypeChecker } from "../typecheck/type-checker.ts";
import type { Rerun } from "./rerun.ts";
import { WatchedProject } from "./watched-project.ts";

export interface Order {
  readonly files: readonly FileSelection[];
  readonly filter: string | undefined;
  /** Whether the filter may well match nothing in just these files. */
  readonly mayBeEmpty: boolean;
  readonly updateSnapshots: boolean;
}

/** All that lasts as long as one reading of the configuration, and the running of tests under it. */
export class Workbench {
  readonly project: WatchedProject;
  readonly failures: Failures;
  readonly #invocation: Invocation;
  readonly #checker: TypeChecker | undefined;
  /** Named once, or a report folder would gain a file with every save. */
  readonly #reports: readonly ReportFile[];
  #lastRunFailed = false;

  constructor(
    readonly settings: Settings,
    invocation: Invocation,
    failures: Failures | undefined,
  ) {
    this.#invocation = invocation;
    this.project = new WatchedProject(settings, invocation.commandLine.operands);
    this.#reports = reportFiles(settings, this.project.files);
    this.failures = failures ?? readFailures(settings) ?? new Failures(settings.root);
    this.#checker = settings.typecheck ? new TypeChecker(settings, { incremental: true }) : undefined;
  }

  get hasFailedTests(): boolean {
    return this.project.files.some(({ file }) => this.failures.has(file));
  }

  get isFailing(): boolean {
    return this.#lastRunFailed || this.hasFailedTests || this.project.nothingFound !== undefined;
  }

  /** The files with failures on record that `run` does not show. */
  failingBeyond(run: RunResult | undefined): string[] {
    const failed = testsOf(run?.results ?? []).filter(({ status }) => status === "failed");
    const shown = new Set(failed.map(({ file }) => file));
    return this.project.files.map(({ file }) => file).filter((file) => this.failures.has(file) && !shown.has(file));
  }

  /** Undefined if the run was cancelled. */
  async run(rerun: Rerun, { files, filter, mayBeEmpty, updateSnapshots }: Order): Promise<RunResult | undefined> {
    const { settings, project, failures } = this;
    const failedFirst = files.toSorted((a, b) => Number(failures.has(b.file)) - Number(failures.has(a.file)));
    const plan: Plan = { files: failedFirst, mayBeEmpty };
    const whole = new Set(files.flatMap(({ file, names }) => (names || filter !== settings.filter ? [] : file)));
    const base = runOptions({ ...settings, filter, updateSnapshots }, this.#invocation);
    const options: RunOptions = {
      ...base,
      keepsWorkersWarm: true,
      worker: { ...base.worker, tracksInputs: true },
      onFileRun: (record) => project.learn(record, whole.has(record.file)),
      sideJob: this.#checker?.jobFor(project.files),
    };
    const result = await rerun.execute(plan, options, settings, this.#reports);
    if (!result) return undefined;
    this.#lastRunFailed = result.counts.failed > 0;
    failures.update(files, result);
    recordFailures(settings, files, result);
    return result;
  }

  /** Has a worker ready for the next run, unless the user's code may first change the variables that it inherits. */
  warmUp(): void {
    const { environments, listeners, inspectBrk } = this.settings;
    if (environments.length + listeners.length === 0 && inspectBrk === undefined) this.#invocation.pool.warmUp();
  }

  close(): void {
    this.#checker?.close();
  }
}
