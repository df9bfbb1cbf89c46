import {
  countTests,
  EventBus,
  type EventName,
  type Events,
  type FileResult,
  type IterationInfo,
  type Listener,
  type SuiteInfo,
  type SuiteResult,
  statusOf,
  type TestInfo,
  type TestPartResult,
  type TestResult,
  testsOf,
} from "@ttest/events";
import type { Job } from "../messages.ts";
import type { Suite } from "./test-cases.ts";
import { runningScope, type WorkerScope } from "./worker-scope.ts";

const NO_OUTPUT = { outputBefore: "", outputAfter: "" };

/** Tells the listeners that a file added what happens, as if the file were the whole program. */
export class FileListeners {
  readonly #bus: EventBus;
  readonly #file: string;
  readonly #iteration: IterationInfo;
  readonly #startedAt = Date.now();
  readonly #suites: SuiteResult[] = [];
  #suite: (SuiteInfo & { startedAt: number; tests: TestResult[] }) | undefined;
  #isTellingOfPart = false;

  constructor(listeners: readonly Listener[], { selection, settings, iteration, seed }: Job) {
    this.#bus = new EventBus(listeners, (error, event) =>
      runningScope().failWith(error, `Thrown by a listener's ${event}:`),
    );
    this.#file = selection.file;
    this.#iteration = { files: [selection.file], repeat: 1, filter: settings.filter, iteration, seed };
  }

  async programStart(): Promise<void> {
    await this.#tell("onProgramStart", this.#iteration);
    await this.#tell("onIterationStart", this.#iteration);
  }

  environments(event: `onEnvironments${"SetUp" | "TearDown"}${"Start" | "End"}`): Promise<void> {
    return this.#tell(event, this.#iteration);
  }

  suiteStart({ name, typeParam, tests }: Suite): Promise<void> {
    const info = { name, file: this.#file, typeParam, testCount: tests.filter((test) => !test.disabled).length };
    this.#suite = { ...info, startedAt: Date.now(), tests: [] };
    return this.#tell("onSuiteStart", info);
  }

  testStart(scope: WorkerScope): Promise<void> {
    return this.#tell("onTestStart", scope.test as TestInfo);
  }

  testDisabled(test: TestInfo): void {
    this.#bus.emit("onTestDisabled", test);
  }

  partResult(part: TestPartResult): void {
    // A failure raised by onTestPartResult counts, but telling of it would never end.
    if (this.#isTellingOfPart) return;
    this.#isTellingOfPart = true;
    this.#bus.emit("onTestPartResult", part);
    this.#isTellingOfPart = false;
  }

  testEnd(scope: WorkerScope): Promise<void> {
    const result: TestResult = {
      ...(scope.test as TestInfo),
      // Getters, so that a listener sees a failure that the one before it raised.
      get status() {
        return statusOf(scope.parts);
      },
      parts: scope.parts,
      startedAt: scope.startedAt,
      duration: scope.elapsed,
      properties: Object.fromEntries(scope.properties ?? []),
      output: "",
      warnings: [],
      earlierAttempts: [],
    };
    const tests = this.#suite?.tests ?? [];
    if (tests.at(-1)?.fullName === result.fullName) tests.pop();
    tests.push(result);
    return this.#tell("onTestEnd", result);
  }

  async suiteEnd(scope: WorkerScope): Promise<void> {
    if (!this.#suite) return;
    const properties = Object.fromEntries(scope.properties ?? []);
    const result = { ...this.#suite, ...NO_OUTPUT, duration: Date.now() - this.#suite.startedAt, properties };
    this.#suites.push(result);
    await this.#tell("onSuiteEnd", result);
  }

  async programEnd(scope: WorkerScope): Promise<void> {
    const duration = Date.now() - this.#startedAt;
    const results: FileResult[] = [{ file: this.#file, duration, suites: this.#suites, warnings: [], ...NO_OUTPUT }];
    const outcome = {
      ...this.#iteration,
      startedAt: this.#startedAt,
      duration,
      results,
      counts: countTests(testsOf(results)),
      properties: Object.fromEntries(scope.properties ?? []),
    };
    await this.#tell("onIterationEnd", outcome);
    const rest = { iterations: 1, failureRates: [], filesNotRun: [], interrupted: false, notes: [] };
    await this.#tell("onProgramEnd", { ...outcome, ...rest });
  }

  /** Runs the listeners as code of the running scope, and waits for them, so that their failures are that scope's. */
  async #tell<Name extends EventName>(name: Name, event: Events[Name]): Promise<void> {
    await runningScope().call(`a listener's ${name}`, () => {
      this.#bus.emit(name, event);
      return this.#bus.isBusy ? this.#bus.settled() : undefined;
    });
  }
}
