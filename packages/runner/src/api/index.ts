export * from "@ttest/core/assert";
export type {
  Attempt,
  Counts,
  FailureRate,
  FileInfo,
  FileResult,
  IterationInfo,
  IterationResult,
  Listener,
  Progress,
  RunInfo,
  RunResult,
  ShardInfo,
  SuiteInfo,
  SuiteResult,
  TestInfo,
  TestPartResult,
  TestResult,
  TestStatus,
} from "@ttest/events";
export { type FakeClock, fakeClock } from "../clock/fake-clock.ts";
export type { FakeClockOptions } from "../clock/options.ts";
export { matchesFile } from "../snapshots/matches-file.ts";
export { matchesSnapshot } from "../snapshots/matches-snapshot.ts";
export { type Config, defineConfig } from "./config.ts";
export { addEnvironment, addListener, type Environment } from "./environment.ts";
export { Fixture, ParamFixture, TypedFixture } from "./fixture.ts";
export type { InstanceOptions } from "./instances.ts";
export { allowUninstantiated, instantiate, instantiateTyped } from "./instantiate.ts";
export * from "./running-test.ts";
export { type TestOptions, test } from "./test.ts";
export { bool, combine, range } from "./value-generators.ts";
