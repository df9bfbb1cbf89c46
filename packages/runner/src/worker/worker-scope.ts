import { TestAbort } from "@ttest/assert";
import { isFailure, type TestInfo, type TestPartResult } from "@ttest/events";
import { now } from "../bounded-wait.ts";
import type { Job, Owner, StepKind } from "../messages.ts";
import { isAbort, RunScope, type ScopeLevel } from "../run-scope.ts";
import { currentOwner, runAs } from "./async-owner.ts";
import { collectOutput, queue, write } from "./channel.ts";
import type { FileListeners } from "./file-listeners.ts";

/** What the scopes of one job share. */
export interface FileState {
  readonly job: Job;
  listeners?: FileListeners;
  stepsBegun: number;
  /** Why the remaining tests are not to run. */
  stopReason?: string;
  isOver: boolean;
}

let running: WorkerScope | undefined;

/** The scope whose step began last. */
export function runningScope(): WorkerScope {
  return running as WorkerScope;
}

/**
 * The scope that an assertion counts for. Code that a test started stays that test's for ever; what a hook or the
 * file started, such as a server, serves whichever test is running.
 */
export function currentScope(): WorkerScope {
  const owner = currentOwner();
  return owner && (owner.test || !owner.isOpen) ? owner : runningScope();
}

/** A file, a suite or one attempt at a test, which reports through the journal. */
export class WorkerScope extends RunScope {
  override readonly test: TestInfo | undefined;
  protected readonly place: { readonly file: string; readonly line?: number };
  step = -1;
  startedAt = 0;
  /** Whether its code has made a promise, a timer or anything else that can call back. */
  hasStartedWork = false;
  properties: Map<string, string> | undefined;
  #clockAtStart = 0;
  #warnings: Set<string> | undefined;

  /** `label` names the scope where its leftovers are blamed. */
  constructor(
    readonly file: FileState,
    readonly level: ScopeLevel,
    readonly label: string,
    test?: TestInfo,
  ) {
    super();
    this.test = test;
    this.place = { file: file.job.selection.file, line: test?.line || undefined };
  }

  get owner(): Owner {
    return this.file.isOver ? { file: this.place.file, line: this.test?.line ?? 0, label: this.label } : this.step;
  }

  get elapsed(): number {
    return Math.round((now() - this.#clockAtStart) * 1000) / 1000;
  }

  begin(kind: StepKind, index: number, wantedTimeout: number | undefined): void {
    const timeout = this.#limit(wantedTimeout);
    running = this;
    this.step = this.file.stepsBegun++;
    this.startedAt = Date.now();
    write({ type: "begin", kind, index, timeout, at: this.startedAt });
    this.#clockAtStart = now();
    super.startClock(timeout);
  }

  end(): void {
    collectOutput(this.step);
    queue({ type: "end", duration: this.elapsed });
  }

  /** Starts the time limit again, with the environment's or the run's own. */
  allow(timeout: number | undefined): void {
    this.startClock(this.#limit(timeout));
  }

  override startClock(timeout?: number): void {
    super.startClock(timeout);
    write({ type: "renew", timeout: this.timeout });
  }

  override report(part: TestPartResult): void {
    super.report(part);
    if (!isFailure(part)) return;
    const { breakOnFailure, throwOnFailure, debugging } = this.file.job.settings;
    if (breakOnFailure && debugging) pauseInDebugger(part.message);
    else if (breakOnFailure) this.file.stopReason = "Not run, since an earlier test failed under --break-on-failure.";
    const endsTest = throwOnFailure || (breakOnFailure && !debugging);
    if (endsTest && part.kind === "nonfatal" && this.isOpen) throw new TestAbort(part.message);
  }

  warn(text: string): void {
    this.#warnings ??= new Set();
    if (this.file.isOver || this.#warnings.has(text) || this.#warnings.size >= WARNING_LIMIT) return;
    this.#warnings.add(text);
    write({ type: "warning", step: this.step, text });
  }

  recordProperty(key: string, value: string): void {
    if (this.file.isOver) return;
    this.properties ??= new Map();
    this.properties.set(key, value);
    write({ type: "property", step: this.step, key, value });
  }

  override noteTempDir(path: string): void {
    write({ type: "tempDir", path });
  }

  protected record(part: TestPartResult): void {
    if (this === running) collectOutput(this.step);
    const isLate = !this.isOpen && isFailure(part);
    const message = isLate ? `${part.message}\nThis came after ${this.label} had ended. ${LATE_ADVICE}` : part.message;
    write({ type: "part", owner: this.owner, part: isLate ? { ...part, message } : part });
    if (this.isOpen) this.file.listeners?.partResult(part);
  }

  protected timeoutAdvice(): string {
    const own = { test: "the test { timeout: MS }", suite: "the fixture a static suiteTimeout", run: undefined };
    const option = own[this.level];
    return `If it needs longer, ${option ? `give ${option}, or ` : ""}raise --timeout.`;
  }

  protected override enter(code: () => unknown): unknown {
    return runAs(this, code);
  }

  protected override onThrown(thrown: unknown, what: string): void {
    super.onThrown(thrown, what);
    if (this.file.job.settings.catchExceptions || isAbort(thrown)) return;
    this.file.stopReason = "Not run, since an exception was thrown under --no-catch-exceptions.";
    if (this.file.job.settings.debugging) pauseInDebugger(thrown);
  }

  #limit(wanted: number | undefined): number {
    const { settings, death } = this.file.job;
    const timeout = wanted ?? settings.timeout;
    // The parent of a death test keeps the time for its child.
    return settings.debugging || death || timeout === Infinity ? 0 : timeout;
  }
}

const WARNING_LIMIT = 100;
const LATE_ADVICE = "It started work that it did not await or stop.";

/** The debugger shows `_failure` among the variables. The code that failed is further down the stack. */
function pauseInDebugger(_failure: unknown): void {
  // biome-ignore lint/suspicious/noDebugger: this is what --break-on-failure asks for
  debugger;
}
