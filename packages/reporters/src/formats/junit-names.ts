import type { TestResult } from "@ttest/events";
import { xmlCharacters } from "./xml-syntax.ts";

export interface CaseName {
  readonly classname: string;
  readonly name: string;
}

/**
 * GitLab keeps one case of each class and name. Cases that share both get their file after the class, and any that
 * are still alike get a number after the name.
 */
export function uniqueCaseNames(tests: readonly TestResult[]): Map<TestResult, CaseName> {
  const names = new Map(
    tests.map((test) => [test, { classname: xmlCharacters(test.suite), name: xmlCharacters(test.name) }]),
  );
  const uses = new Map<string, number>();
  for (const name of names.values()) uses.set(keyOf(name), (uses.get(keyOf(name)) ?? 0) + 1);

  const lastNumbers = new Map<string, number>();
  for (const [test, plain] of names) {
    if (uses.get(keyOf(plain)) === 1) continue;
    const classname = `${plain.classname} (${xmlCharacters(test.file)})`;
    let unique = { classname, name: plain.name };
    const unnumbered = keyOf(unique);
    let number = lastNumbers.get(unnumbered) ?? 1;
    while (uses.has(keyOf(unique))) unique = { classname, name: `${plain.name} (${++number})` };
    lastNumbers.set(unnumbered, number);
    uses.set(keyOf(unique), 1);
    names.set(test, unique);
  }
  return names;
}

function keyOf({ classname, name }: CaseName): string {
  return `${classname}\0${name}`;
}
