/** A test file in which each `Suite.Name` has the given body. Its first test is on line 2, and each takes one line. */
export function testFile(tests: Record<string, string>): string {
  const lines = Object.entries(tests).map(([fullName, body]) => {
    const [suite, name] = fullName.split(/\.(.*)/).map((part) => JSON.stringify(part));
    return `test(${suite}, ${name}, async () => { ${body} });`;
  });
  return [`import { expect, mock, skip, tempDir, test } from "@ttest/core";`, ...lines, ""].join("\n");
}

export function passingFile(...fullNames: string[]): string {
  return testFile(Object.fromEntries(fullNames.map((name) => [name, "expect.eq(1, 1);"])));
}

export const FAILS = "expect.eq(1, 2);";

/** The names on the `[ RUN      ]` lines, in order. */
export function testsRun(stdout: string): string[] {
  return [...stdout.matchAll(/^\[ RUN {6}\] (.*)$/gm)].map((match) => match[1] as string);
}
