import type { Checks, TestFile } from "../workloads/workload.ts";

/** Writes a test file in one runner's API. */
export type Dialect = (file: TestFile) => string;

function bodyOf(statements: string[]): string {
  const isAsync = statements.some((statement) => statement.includes("await "));
  return `${isAsync ? "async " : ""}() => {\n${statements.map((statement) => `  ${statement}\n`).join("")}}`;
}

const TTEST_CHECKS: Checks = {
  is: (actual, expected) => `expect.eq(${actual}, ${expected});`,
  deepEqual: (actual, expected) => `expect.eq(${actual}, ${expected});`,
  throws: (statement, messagePart) => `expect.throws(() => ${statement}, "${messagePart}");`,
};

const JEST_CHECKS: Checks = {
  is: (actual, expected) => `expect(${actual}).toBe(${expected});`,
  deepEqual: (actual, expected) => `expect(${actual}).toEqual(${expected});`,
  throws: (statement, messagePart) => `expect(() => ${statement}).toThrow("${messagePart}");`,
};

const NODE_CHECKS: Checks = {
  is: (actual, expected) => `assert.strictEqual(${actual}, ${expected});`,
  deepEqual: (actual, expected) => `assert.deepStrictEqual(${actual}, ${expected});`,
  throws: (statement, messagePart) => `assert.throws(() => ${statement}, /${messagePart}/);`,
};

export const ttestDialect: Dialect = ({ imports, suite, tests }) =>
  [
    'import { expect, test } from "@ttest/core";',
    ...imports,
    ...tests.map(({ name, statements }) => `test("${suite}", "${name}", ${bodyOf(statements(TTEST_CHECKS))});`),
    "",
  ].join("\n");

function describeAndIt(checks: Checks, header: string[]): Dialect {
  return ({ imports, suite, tests }) =>
    [
      ...header,
      ...imports,
      `describe("${suite}", () => {`,
      ...tests.map(({ name, statements }) => `it("${name}", ${bodyOf(statements(checks))});`),
      "});\n",
    ].join("\n");
}

/** Without a module, the API is Jest's globals. */
export const jestDialect = (module?: string): Dialect =>
  describeAndIt(JEST_CHECKS, module ? [`import { describe, expect, it } from "${module}";`] : []);

/** Without a module, `describe` and `it` are Mocha's globals. */
export const nodeAssertDialect = (module?: string): Dialect =>
  describeAndIt(NODE_CHECKS, [
    'import assert from "node:assert";',
    ...(module ? [`import { describe, it } from "${module}";`] : []),
  ]);
