import type { FileResult, Properties, TestResult } from "@ttest/events";

/** A suite as GoogleTest knows it: every test of that name, whichever file holds it. */
export interface WholeSuite {
  readonly name: string;
  readonly typeParam: string | undefined;
  startedAt: number;
  duration: number;
  properties: Properties;
  readonly tests: TestResult[];
}

/** In the order of first appearance. */
export function wholeSuites(results: readonly FileResult[]): WholeSuite[] {
  const byName = new Map<string, WholeSuite>();
  for (const { name, typeParam, startedAt, duration, properties, tests } of results.flatMap((file) => file.suites)) {
    if (tests.length === 0) continue;
    const whole = byName.get(name) ?? { name, typeParam, startedAt, duration: 0, properties: {}, tests: [] };
    byName.set(name, whole);
    // A part whose tests are all disabled never started, and may say 0.
    whole.startedAt = Math.min(whole.startedAt || startedAt, startedAt || whole.startedAt);
    whole.duration += duration;
    whole.properties = { ...whole.properties, ...properties };
    for (const test of tests) whole.tests.push(test);
  }
  return [...byName.values()];
}
