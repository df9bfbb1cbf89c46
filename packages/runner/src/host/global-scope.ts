import { setHost, TestAbort } from "@ttest/assert";
import { isFailure, type TestPartResult } from "@ttest/events";
import type { Environment } from "../api/environment.ts";
import { BoundedWait } from "../bounded-wait.ts";
import type { WorkerSettings } from "../messages.ts";
import { RunScope } from "../run-scope.ts";

/** Where the configuration's environments and listeners run: in the host, around all files. */
export class GlobalScope extends RunScope {
  readonly level = "run";
  readonly properties = new Map<string, string>();
  readonly warnings = new Set<string>();
  protected readonly place = {};
  readonly #settings: WorkerSettings;
  readonly #hookFailures: TestPartResult[] = [];
  readonly #otherFailures: TestPartResult[] = [];
  /** A broken listener fails in the same way at every event, also at those that report its failure. */
  readonly #otherMessages = new Set<string>();
  #isInHook = false;

  constructor(settings: WorkerSettings) {
    super();
    this.#settings = settings;
    setHost({ settings, currentScope: () => this });
  }

  /** Turns stray errors and `process.exit` in the host into failures, until the returned function is called. */
  installTraps(): () => void {
    const onUncaught = (thrown: unknown): void => this.failWith(thrown, "Uncaught in the main process:");
    const { exit } = process;
    process.on("uncaughtException", onUncaught).on("unhandledRejection", onUncaught);
    process.exit = (code) => {
      const message = `An environment or a listener of the configuration called process.exit(${code ?? ""}).`;
      this.fail(message);
      throw new TestAbort(message);
    };
    return () => {
      process.off("uncaughtException", onUncaught).off("unhandledRejection", onUncaught);
      process.exit = exit;
    };
  }

  /** Sets the environments up in order, and says why no test can run, if so. */
  async setUp(environments: readonly Environment[]): Promise<string | undefined> {
    this.hasFatalFailure = false;
    this.skipped = undefined;
    for (const environment of environments) await this.#callHook(environment, "setUp");
    return this.environmentSkipReason;
  }

  async tearDown(environments: readonly Environment[]): Promise<void> {
    for (const environment of environments.toReversed()) await this.#callHook(environment, "tearDown");
    await this.#asHook(undefined, () => this.cleanUp());
  }

  /** Waits, within the time limit, for what the listeners returned. */
  awaitListeners(settled: Promise<void>): Promise<void> {
    this.startClock(this.#limit(undefined) && Math.max(this.#settings.timeout, LISTENER_LIMIT));
    return this.#watchingForStalls(() => this.call("a listener", () => settled));
  }

  /** What went wrong in the environments' hooks since the last call. */
  takeHookFailures(): TestPartResult[] {
    return this.#hookFailures.splice(0);
  }

  /** The same of listeners, and of what an environment left running. */
  takeOtherFailures(): TestPartResult[] {
    return this.#otherFailures.splice(0);
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  recordProperty(key: string, value: string): void {
    this.properties.set(key, value);
  }

  protected record(part: TestPartResult): void {
    if (!isFailure(part)) return;
    if (this.#isInHook) this.#hookFailures.push(part);
    else if (!this.#otherMessages.has(part.message)) {
      this.#otherMessages.add(part.message);
      this.#otherFailures.push(part);
    }
  }

  protected timeoutAdvice(): string {
    return "If it needs longer, give the environment a timeout property, or raise --timeout.";
  }

  #callHook(environment: Environment, hook: "setUp" | "tearDown"): Promise<void> {
    return this.#asHook(environment.timeout, async () => {
      await this.call(`an environment's ${hook}`, () => environment[hook]?.());
      await this.settleUnawaited();
    });
  }

  async #asHook(timeout: number | undefined, work: () => Promise<void>): Promise<void> {
    this.startClock(this.#limit(timeout));
    this.#isInHook = true;
    await this.#watchingForStalls(work);
    this.#isInHook = false;
  }

  async #watchingForStalls(work: () => Promise<void> | undefined): Promise<void> {
    const onEmptyLoop = (): void => BoundedWait.onEmptyLoop(() => false);
    process.on("beforeExit", onEmptyLoop);
    await work();
    process.off("beforeExit", onEmptyLoop);
  }

  #limit(own: number | undefined): number {
    return this.#settings.debugging ? 0 : (own ?? this.#settings.timeout);
  }
}

const LISTENER_LIMIT = 60_000;
