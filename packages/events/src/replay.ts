import type { EventBus } from "./bus.ts";
import type { FileResult, SuiteResult, TestInfo, TestResult } from "./results.ts";

/** Delivers a finished file's events, together and properly nested. */
export function replayFile(bus: EventBus, result: FileResult): void {
  bus.emit("onFileStart", { file: result.file });
  emitOutput(bus, result.outputBefore);
  for (const suite of result.suites) replaySuite(bus, suite);
  emitOutput(bus, result.outputAfter);
  bus.emit("onFileEnd", result);
}

export function testInfoOf(test: TestInfo): TestInfo {
  const { suite, name, fullName, file, line, valueParam, typeParam, synthetic } = test;
  return { suite, name, fullName, file, line, valueParam, typeParam, synthetic };
}

function replaySuite(bus: EventBus, suite: SuiteResult): void {
  const { name, file, typeParam, testCount } = suite;
  // As in GoogleTest, a suite with nothing to run sends no events.
  if (testCount === 0) return;
  bus.emit("onSuiteStart", { name, file, typeParam, testCount });
  emitOutput(bus, suite.outputBefore);
  for (const test of suite.tests) replayTest(bus, test);
  emitOutput(bus, suite.outputAfter);
  bus.emit("onSuiteEnd", suite);
}

function replayTest(bus: EventBus, test: TestResult): void {
  if (test.status === "disabled") {
    bus.emit("onTestDisabled", testInfoOf(test));
    return;
  }
  bus.emit("onTestStart", testInfoOf(test));
  let printed = 0;
  for (const part of test.parts) {
    const upTo = Math.max(printed, part.outputOffset ?? test.output.length);
    emitOutput(bus, test.output.slice(printed, upTo));
    printed = upTo;
    bus.emit("onTestPartResult", part);
  }
  emitOutput(bus, test.output.slice(printed));
  bus.emit("onTestEnd", test);
}

function emitOutput(bus: EventBus, text: string): void {
  if (text !== "") bus.emit("onOutput", { text });
}
