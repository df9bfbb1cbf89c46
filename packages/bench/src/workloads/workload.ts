/** Each runner's way of writing the three assertions that the workloads use. Arguments are source text. */
export interface Checks {
  /** Compares primitives. */
  is(actual: string, expected: string | number | boolean): string;
  deepEqual(actual: string, expected: string): string;
  throws(statement: string, messagePart: string): string;
}

/** The statements of one test. `n` is a number that differs from test to test. */
export type TestBody = (checks: Checks, n: number) => string[];

export interface TestFile {
  path: string;
  imports: string[];
  suite: string;
  tests: { name: string; statements(checks: Checks): string[] }[];
}

/** A project, in no runner's dialect yet. */
export interface Sources {
  modules: Record<string, string>;
  testFiles: TestFile[];
}

/** Makes `count` tests by going round `bodies`. */
export function testsFrom(bodies: Record<string, TestBody>, count: number, firstNumber: number): TestFile["tests"] {
  const entries = Object.entries(bodies);
  return Array.from({ length: count }, (_, index) => {
    const [name, body] = entries[index % entries.length] as [string, TestBody];
    const n = firstNumber + index;
    return { name: `${name}_${n}`, statements: (checks) => body(checks, n) };
  });
}
