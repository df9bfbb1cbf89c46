import { dirname } from "node:path";
import { nearestTsconfigs, readTsconfigs, type Tsconfig } from "../plan/tsconfigs.ts";

/** What one call of the compiler checks. Paths are absolute. */
export interface Program {
  /** Undefined for the files that no tsconfig governs. */
  readonly tsconfig: Tsconfig | undefined;
  includes(file: string): boolean;
  /** The test files that it must check. */
  readonly tests: string[];
}

/**
 * The tsconfig of `root`, those of the test files, and all that they refer to. A test file that none of them
 * includes goes to the one whose options the loader compiles it with.
 */
export function programsFor(root: string, tests: readonly string[]): Program[] {
  const nearest = nearestTsconfigs([root, ...tests.map(dirname)]);
  const programs = new Map(readTsconfigs(nearest.values()).map((tsconfig) => [tsconfig.path, programOf(tsconfig)]));
  const loose: Program = { tsconfig: undefined, includes: () => false, tests: [] };
  const familyOf = (path: string | undefined): Program[] => {
    const paths = new Set(path === undefined ? [] : [path]);
    for (const each of paths)
      for (const reference of programs.get(each)?.tsconfig?.references ?? []) paths.add(reference);
    return [...paths].flatMap((each) => programs.get(each) ?? []);
  };
  for (const test of tests) {
    const family = familyOf(nearest.get(dirname(test)));
    const owner = [...family, ...programs.values()].find((program) => program.includes(test));
    (owner ?? family.find((program) => !onlyRefers(program)) ?? family[0] ?? loose).tests.push(test);
  }
  return [...programs.values(), loose].filter(
    (program) => program.tests.length > 0 || (program.tsconfig && !onlyRefers(program)),
  );
}

function programOf(tsconfig: Tsconfig): Program {
  const { createFilesMatcher } = require("get-tsconfig") as typeof import("get-tsconfig");
  const { path, config } = tsconfig;
  // Nothing can be added to a tsconfig that cannot be read. The compiler will say what is wrong with it.
  const matches = config && createFilesMatcher({ path, config });
  return { tsconfig, includes: (file) => matches?.(file) !== undefined, tests: [] };
}

/** A solution-style tsconfig has no files of its own. */
function onlyRefers({ tsconfig }: Program): boolean {
  const { files, include } = tsconfig?.config ?? {};
  return (files ?? include) !== undefined && !files?.length && !include?.length;
}
