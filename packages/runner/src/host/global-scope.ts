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
  #failures: TestPartResult[] = [];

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
    this.skipped = undefined as TestPartResult | undefined;
    for (const environment of environments) await this.#callHook(environment, "setUp");
    return this.hasFatalFailure ? "Not run, since an environment's setUp failed." : this.skipped?.message;
  }

  async tearDown(environments: readonly Environment[]): Promise<void> {
    for (const environment of environments.toReversed()) await this.#callHook(environment, "tearDown");
    this.startClock(this.#limit(undefined));
    await this.#watchingForStalls(() => this.cleanUp());
  }

  /** Waits, within the time limit, for what the listeners returned. */
  awaitListeners(settled: Promise<void>): Promise<void> {
    this.startClock(this.#limit(undefined) && Math.max(this.#settings.timeout, LISTENER_LIMIT));
    return this.#watchingForStalls(() => this.call("a listener", () => settled));
  }

  /** The failures since the last call. */
  takeFailures(): TestPartResult[] {
    return this.#failures.splice(0);
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  recordProperty(key: string, value: string): void {
    this.properties.set(key, value);
  }

  protected record(part: TestPartResult): void {
    if (isFailure(part)) this.#failures.push(part);
  }

  protected timeoutAdvice(): string {
    return "If it needs longer, give the environment a timeout property, or raise --timeout.";
  }

  #callHook(environment: Environment, hook: "setUp" | "tearDown"): Promise<void> {
    this.startClock(this.#limit(environment.timeout));
    return this.#watchingForStalls(async () => {
      await this.call(`an environment's ${hook}`, () => environment[hook]?.());
      await this.settleUnawaited();
    });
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
