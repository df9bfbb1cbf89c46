import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Settings } from "../cli/settings.ts";
import { isTestFile, SCRIPT } from "../plan/discover.ts";
import { isNegated, matchGlobs, type PathTest, splitGlob } from "../plan/globs.ts";
import { compareText, statOf } from "../plan/paths.ts";
import { nearestTsconfigs, readTsconfigs } from "../plan/tsconfigs.ts";
import { UsageError } from "../plan/usage-error.ts";
import { walk } from "../plan/walk.ts";
import type { CoverageOptions } from "./options.ts";
import { HTML_FOLDER } from "./report-files.ts";

const NOT_SOURCE_ANYWHERE = /^(\..*|tests?|__(tests|mocks|fixtures|snapshots)__)$|\.min\.[cm]?js$|\.d\.\w+\.ts$/;
/** Deeper in a package these are ordinary names: `src/build/`, `src/app.config.ts`. */
const NOT_SOURCE_AT_TOP = /^(dist|build|out|coverage)$|\.config\.[cm]?[jt]s$/;

/** The files to measure, absolute and sorted. `testFiles` are those of this run, whatever they are called. */
export function findSources(settings: Settings, options: CoverageOptions, testFiles: readonly string[]): string[] {
  const { project, setupFiles, reporter = [], configFiles } = settings;
  const { include, exclude, directory } = options;
  const own = new Set([...testFiles, ...setupFiles, ...reporter, ...configFiles.slice(0, 1)]);
  const unwanted: PathTest[] = [
    (path) => own.has(path),
    isTestFile(settings),
    isTestFile({ ...settings, include: undefined }),
    ...exclude.map(({ patterns, base }) => matchGlobs(patterns, base)),
  ];
  const included = include ? matchGlobs(include.patterns, include.base) : () => true;
  const wants: PathTest = (path) => SCRIPT.test(path) && included(path) && !unwanted.some((test) => test(path));
  // Guesses hold only below what `include` spells out.
  const excludes: PathTest = (path) => path === join(directory, HTML_FOLDER) || looksLikeNoSource(path, project);
  const starts = include?.patterns
    .filter((glob) => !isNegated(glob))
    .map((glob) => splitGlob(glob, include.base).folder);
  const found = (starts ?? [project]).flatMap((start) =>
    statOf(start)?.isFile() ? [start].filter(wants) : withoutOutput(walk(start, { project, wants, excludes }), start),
  );
  if (found.length > 0) return [...new Set(found)].sort(compareText);
  const where = include ? `matches ${include.patterns.join(", ")}` : `is in ${project}`;
  throw new UsageError(
    `There is nothing to measure: no source file ${where}, apart from tests, excluded files and what git ignores. ` +
      `Name the sources with --coverage-include, or with "coverage.include" in the configuration.`,
  );
}

function looksLikeNoSource(path: string, project: string): boolean {
  const [folder, name] = [dirname(path), basename(path)];
  if (NOT_SOURCE_ANYWHERE.test(name)) return true;
  return NOT_SOURCE_AT_TOP.test(name) && (folder === project || existsSync(join(folder, "package.json")));
}

/** Leaves out what `tsc` wrote: into an `outDir` below `start`, or beside its source. */
function withoutOutput(files: readonly string[], start: string): string[] {
  const tsconfigs = readTsconfigs(nearestTsconfigs(files.map(dirname)).values());
  const outDirs = tsconfigs
    .flatMap(({ path, config }) =>
      config?.compilerOptions?.outDir ? join(resolve(dirname(path), config.compilerOptions.outDir), "/") : [],
    )
    .filter((folder) => !join(start, "/").startsWith(folder));
  const hasSource = (file: string): boolean =>
    ["ts", "tsx"].some((ending) => existsSync(file.replace(/jsx?$/, ending)));
  return files.filter(
    (file) => !/jsx?$/.test(file) || !(outDirs.some((folder) => file.startsWith(folder)) || hasSource(file)),
  );
}
