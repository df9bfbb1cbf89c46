import { EVENT_NAMES, type Listener, type RunResult } from "@ttest/events";
import type { Invocation } from "../cli/commands/table.ts";
import { unlessInterrupted } from "../cli/lifetime.ts";
import type { ReportFile } from "../cli/report-files.ts";
import { createReporters } from "../cli/reporters.ts";
import type { Settings } from "../cli/settings.ts";
import { runTests } from "../host/run.ts";
import type { Plan, RunOptions } from "../host/run-options.ts";
import { Footprint } from "./footprint.ts";

/** How long a cancelled test has to tear down before its worker is killed. */
const CANCEL_GRACE_MS = 250;

/** One run of watch mode, which can be cancelled without a word from the reporters. */
export class Rerun {
  readonly footprint = new Footprint();
  isCancelled = false;
  readonly #invocation: Invocation;
  readonly #stop = new AbortController();
  #impatience: NodeJS.Timeout | undefined;
  #killing: Promise<void> | undefined;

  constructor(invocation: Invocation) {
    this.#invocation = invocation;
  }

  /** Undefined if the run was cancelled. */
  async execute(
    plan: Plan,
    options: RunOptions,
    settings: Settings,
    reports: readonly ReportFile[],
  ): Promise<RunResult | undefined> {
    const { pool, signal } = this.#invocation;
    const interrupt = (): void => this.#stop.abort();
    signal.addEventListener("abort", interrupt);
    // Each load of a custom reporter hooks this anew, on top of the hook before.
    const { prepareStackTrace } = Error;
    try {
      const reporters = await unlessInterrupted(this.#reporters(settings, reports), signal);
      const own: Partial<RunOptions> = {
        listeners: [...reporters, ...options.listeners],
        onFileBegin: (record) => this.footprint.follow(record),
        onFileRun: (record) => {
          this.footprint.unfollow(record);
          if (!this.#stop.signal.aborted) options.onFileRun?.(record);
        },
      };
      const result = await runTests(plan, { ...options, ...own }, pool, this.#stop.signal);
      return this.isCancelled ? undefined : result;
    } finally {
      this.footprint.end();
      Error.prepareStackTrace = prepareStackTrace;
      signal.removeEventListener("abort", interrupt);
      clearTimeout(this.#impatience);
      await this.#killing;
    }
  }

  /** Without `hurry`, tests get as long to tear down as after Ctrl-C. */
  cancel({ hurry }: { hurry: boolean }): void {
    if (this.#stop.signal.aborted) return;
    this.isCancelled = true;
    this.#stop.abort();
    const kill = (): void => {
      this.#killing = this.#invocation.pool.close();
    };
    if (hurry) this.#impatience = setTimeout(kill, CANCEL_GRACE_MS);
  }

  async #reporters(settings: Settings, files: readonly ReportFile[]): Promise<Listener[]> {
    const reporters = await createReporters({ ...settings, streamResultTo: undefined }, files, this.#invocation);
    // A stream hears the end of any run, to close its connection.
    const stream = await createReporters({ ...settings, reporter: [] }, [], this.#invocation);
    return [...reporters.map((reporter) => this.#untilCancelled(reporter)), ...stream];
  }

  #untilCancelled(listener: Listener): Listener {
    const hooks = EVENT_NAMES.filter((name) => listener[name]).map((name) => [
      name,
      (event: never) => (this.isCancelled ? undefined : listener[name]?.(event)),
    ]);
    return Object.fromEntries(hooks);
  }
}
