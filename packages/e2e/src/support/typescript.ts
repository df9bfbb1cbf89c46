import { join } from "node:path";
import { CHECKOUT, type Finished, type Project } from "./project.ts";

/** The folder of each supported major version of TypeScript. */
export const TYPESCRIPT = {
  5: join(CHECKOUT, "packages/e2e/node_modules/typescript-5"),
  6: join(CHECKOUT, "node_modules/typescript"),
  7: join(CHECKOUT, "packages/e2e/node_modules/typescript-7"),
};

/** Runs tsc in the project, with `config` as its tsconfig. */
export function tsc(project: Project, version: keyof typeof TYPESCRIPT, config: object): Promise<Finished> {
  project.write({ "tsconfig.check.json": JSON.stringify(config) });
  return project.exec(process.execPath, [
    join(TYPESCRIPT[version], "bin/tsc"),
    "--noEmit",
    "-p",
    "tsconfig.check.json",
  ]);
}

/** The compiler options of a strict project, which the manual's examples must satisfy. */
export const STRICT_PROJECT = {
  strict: true,
  noImplicitOverride: true,
  target: "es2023",
  lib: ["es2023"],
  module: "preserve",
  moduleResolution: "bundler",
  allowImportingTsExtensions: true,
  types: ["node"],
  typeRoots: [join(CHECKOUT, "node_modules/@types")],
  skipLibCheck: true,
};
