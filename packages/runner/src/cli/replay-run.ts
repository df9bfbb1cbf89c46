import { countTests, EventBus, type Listener, type RunResult, replayFile, testsOf } from "@ttest/events";
import { RUNNER_SUITE, syntheticFile } from "../host/synthetic-case.ts";
import { EXIT_FAILED, exitCodeOf } from "./exit-codes.ts";
import { describeThrown } from "./host-modules.ts";
import type { Terminal } from "./terminal.ts";

/** Tells `listeners` of a run that no worker takes part in, and gives its exit code. */
export async function replayRun(run: RunResult, listeners: readonly Listener[], terminal: Terminal): Promise<number> {
  let code = exitCodeOf(run);
  const bus = new EventBus(listeners, (error, event) => {
    terminal.complain(`A listener failed in ${event}: ${describeThrown(error)}`);
    code ||= EXIT_FAILED;
  });
  const { files, filter, shard, seed, startedAt, duration, results, counts, properties } = run;
  const info = { files, repeat: 1, filter, shard };
  const iteration = { ...info, iteration: 0, seed };
  bus.emit("onProgramStart", info);
  bus.emit("onIterationStart", iteration);
  bus.emit("onEnvironmentsSetUpStart", iteration);
  bus.emit("onEnvironmentsSetUpEnd", iteration);
  for (const result of results) replayFile(bus, result);
  bus.emit("onEnvironmentsTearDownStart", iteration);
  bus.emit("onEnvironmentsTearDownEnd", iteration);
  bus.emit("onIterationEnd", { ...iteration, startedAt, duration, results, counts, properties });
  bus.emit("onProgramEnd", run);
  await bus.settled();
  return code;
}

export function emptyRun(): RunResult {
  const outcome = { startedAt: Date.now(), duration: 0, results: [], counts: countTests([]), properties: {} };
  return {
    files: [],
    repeat: 1,
    ...outcome,
    iterations: 1,
    failureRates: [],
    filesNotRun: [],
    interrupted: false,
    notes: [],
  };
}

/** `run` with a failed case that says why it had nothing to run, so that no report of it is green. */
export function withNoTestsFailure(run: RunResult, message: string): RunResult {
  const results = [...run.results, syntheticFile(RUNNER_SUITE, "selection", [{ kind: "fatal", message }])];
  return { ...run, results, counts: countTests(testsOf(results)) };
}
