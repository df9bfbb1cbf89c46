import { type FileResult, isFailure } from "@ttest/events";
import { now } from "../bounded-wait.ts";
import type { Job, ResumePoint, StepKind } from "../messages.ts";
import { describeDeath, ranOutOfMemory } from "./death-report.ts";
import { FileRecord, type Step } from "./file-record.ts";
import { buildFileResult } from "./file-result.ts";
import type { WorkerPool } from "./worker-pool.ts";
import type { Death, WorkerProcess } from "./worker-process.ts";

/** The steps that a new worker can take up again. */
const REPEATABLE: readonly StepKind[] = ["load", "environment setUp", "setUpSuite", "test"];

/** Sees one file through to a whole result, in as many workers as its tests kill. */
export class FileSupervisor {
  readonly record: FileRecord;
  readonly #job: Job;
  readonly #pool: WorkerPool;
  #worker: WorkerProcess | undefined;
  #isInterrupted = false;
  #duration = 0;

  constructor(job: Job, pool: WorkerPool) {
    this.#job = job;
    this.#pool = pool;
    this.record = new FileRecord(job.selection.file);
  }

  /** The full name of the test that is running. */
  get runningTest(): string | undefined {
    const step = this.record.currentStep;
    const planned = step?.kind === "test" ? this.record.testAt(step.index) : undefined;
    return planned && `${planned.suite.name}.${planned.test.name}`;
  }

  async run(): Promise<void> {
    let job: Job | undefined = this.#job;
    while (job) {
      if (job.settings.debugging) await this.#pool.vacateDebugPort(job.isolation);
      if (this.#isInterrupted) return;
      const started = now();
      const worker = this.#pool.acquire(job.isolation);
      const isWorn = worker.jobsRun > 0;
      this.#worker = worker;
      this.record.beginJob(worker.id);
      const death = await worker.run(job, (entry) => this.record.apply(entry));
      this.#worker = undefined;
      this.#pool.release(worker);
      if (death?.cause === "timeout" && job.settings.debugging) {
        // The only time limit there is then is on the wait for the debugger, so the job has not begun.
        this.#pool.stopWaitingForDebugger();
        continue;
      }
      this.#duration += now() - started;
      const resume: ResumePoint | undefined = death && this.#recover(death, job, isWorn);
      // A new process, since an old one may carry the same trouble.
      job = resume && !this.#isInterrupted ? { ...job, resume, isolation: "process" } : undefined;
    }
  }

  interrupt(): void {
    this.#isInterrupted = true;
    this.#worker?.interrupt();
  }

  result(): FileResult {
    const reason = this.#isInterrupted ? "The run was interrupted." : "Not run, because of the failure before it.";
    return buildFileResult(this.record, Math.round(this.#duration * 1000) / 1000, reason);
  }

  /** Puts a worker's death on whoever caused it, and says where to go on, if anywhere. */
  #recover(death: Death, job: Job, isWorn: boolean): ResumePoint | undefined {
    const { record } = this;
    if (record.hasChangedPlan) return undefined;
    const step = record.currentStep ?? record.addStep("load", 0, Date.now());
    const wasRunning = step.duration === undefined;
    step.duration ??= Math.max(0, Date.now() - step.startedAt);
    if (this.#isInterrupted) {
      step.output += death.output;
      if (wasRunning) record.addPart(step, { kind: "skip", message: "The run was interrupted." });
      return undefined;
    }

    const { intruder } = record;
    // Memory that earlier files left in use is not this one's fault, so it gets another try alone.
    const getsAnotherTry = isWorn && wasRunning && REPEATABLE.includes(step.kind) && ranOutOfMemory(death);
    const isInnocent = intruder !== undefined || getsAnotherTry;
    if (!isInnocent) this.#blame(step, death, step.kind);
    else if (typeof intruder === "number") this.#blame(record.stepOf(intruder), death, "leftover");
    else if (intruder) record.addPart(intruder, { kind: "fatal", message: describeDeath(death, "leftover") });
    const repeats = isInnocent && wasRunning;
    if (repeats && step.kind === "test") record.steps.pop();

    const resume = this.#resumePoint(step, repeats, job);
    const isRetry = resume !== undefined && resume.attempts > 0;
    if (job.settings.failFast && !isRetry && !repeats) return undefined;
    return resume && (!record.plan || record.testAt(resume.test)) ? resume : undefined;
  }

  #blame(step: Step, death: Death, during: Parameters<typeof describeDeath>[1]): void {
    const line = step.kind === "test" ? this.record.testAt(step.index)?.test.line : undefined;
    step.output += death.output;
    const message = describeDeath(death, during);
    this.record.addPart(step, { kind: "fatal", message, file: this.record.file, line: line || undefined });
  }

  #resumePoint(step: Step, repeats: boolean, job: Job): ResumePoint | undefined {
    const start = job.resume ?? { test: 0, attempts: 0 };
    switch (step.kind) {
      case "load":
      case "environment setUp":
        return repeats ? start : undefined;
      case "setUpSuite": {
        const test = this.#firstTestOfSuite(repeats ? step.index : step.index + 1);
        return test > start.test ? { test, attempts: 0 } : start;
      }
      case "test": {
        const attempts = this.record.steps.filter(({ kind, index }) => kind === "test" && index === step.index).length;
        const retries = this.record.testAt(step.index)?.test.retries ?? 0;
        const goesAgain = repeats || (attempts <= retries && step.parts.some(isFailure));
        return goesAgain ? { test: step.index, attempts } : { test: step.index + 1, attempts: 0 };
      }
      case "tearDownSuite":
        return { test: this.#firstTestOfSuite(step.index + 1), attempts: 0 };
      default:
        return undefined;
    }
  }

  #firstTestOfSuite(suite: number): number {
    return (this.record.plan ?? []).slice(0, suite).reduce((count, { tests }) => count + tests.length, 0);
  }
}
