import assert from "node:assert/strict";
import { outputOf, Project } from "./project.ts";

/** A test file of one test. `top` goes on its second line, and `body` may use node:assert's `eq`, `ok` and `throws`. */
export function checking(top: string, body: string): string {
  const imports = `import { test } from "@ttest/core"; import { deepStrictEqual as eq, ok, rejects, throws } from "node:assert";`;
  return `${imports}\n${top}\ntest("Loading", "Works", async () => {\n${body}\n});\n`;
}

export const IN_ONE_WORKER = ["run", "--jobs=1", "--cache-dir=cache"];

/** Runs a project with a cold cache and then a warm one. Each time, all its `count` tests must pass. */
export async function passes(given: Project | ConstructorParameters<typeof Project>[0], count = 1): Promise<void> {
  const project = given instanceof Project ? given : new Project(given);
  for (const cache of ["cold", "warm"]) {
    assert.match(outputOf(await project.run(IN_ONE_WORKER)), new RegExp(`^${count} passed, 0 failed`, "m"), cache);
  }
}

/** The files of a package in node_modules. */
export function installed(name: string, manifest: object, files: Record<string, string>): Record<string, string> {
  const all = { "package.json": JSON.stringify({ name, ...manifest }), ...files };
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`node_modules/${name}/${path}`, text]));
}

export function tsconfig(compilerOptions: object, rest: object = {}): string {
  return JSON.stringify({ compilerOptions, ...rest });
}
