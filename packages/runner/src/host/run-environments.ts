import type { EventBus, IterationInfo, TestPartResult } from "@ttest/events";
import type { Environment } from "../api/environment.ts";
import type { GlobalScope } from "./global-scope.ts";

/** The configuration's environments, which may stay up from one iteration to the next. */
export class RunEnvironments {
  /** Why they keep the tests from running. */
  skipReason: string | undefined;
  #areUp = false;

  constructor(
    readonly environments: readonly Environment[],
    readonly scope: GlobalScope,
    readonly bus: EventBus,
  ) {}

  /** Sets them up unless they are, and gives what went wrong. */
  async setUp(info: IterationInfo): Promise<TestPartResult[]> {
    if (this.#areUp) return [];
    this.bus.emit("onEnvironmentsSetUpStart", info);
    this.skipReason = await this.scope.setUp(this.environments);
    this.#areUp = true;
    this.bus.emit("onEnvironmentsSetUpEnd", info);
    return this.scope.takeHookFailures();
  }

  /** Gives what went wrong. */
  async tearDown(info: IterationInfo): Promise<TestPartResult[]> {
    this.bus.emit("onEnvironmentsTearDownStart", info);
    await this.scope.tearDown(this.environments);
    this.#areUp = false;
    this.bus.emit("onEnvironmentsTearDownEnd", info);
    return this.scope.takeHookFailures();
  }
}
