import { resolve } from "node:path";
import type { FileSelection } from "../messages.ts";
import { isGlob, isNegated, matchGlobs, type PathTest, splitGlob } from "./globs.ts";
import { compareText, isWithin, relativePath, statOf } from "./paths.ts";
import { walk } from "./walk.ts";

export const DEFAULT_INCLUDE = "**/*.{test,spec}.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";
const DEFAULT_TEST_FILE = /\.(test|spec)\.([jt]sx?|[cm][jt]s)$/;
export const SCRIPT = /(?<!\.d)\.([jt]sx?|[cm][jt]s)$/;

export interface Search {
  /** The working directory, which paths on the command line are relative to. */
  readonly root: string;
  /** The folder that `include` and `exclude` are relative to. */
  readonly project: string;
  readonly include: readonly string[] | undefined;
  readonly exclude: readonly string[];
}

export interface Discovery {
  /** In the order of the paths; what one path stands for is sorted. */
  readonly files: readonly FileSelection[];
  /** Paths that name nothing. */
  readonly missing: readonly string[];
  /** Folders and globs without a test file. */
  readonly empty: readonly string[];
}

/** Turns the command line's files, `file:LINE`s, folders and globs into test files. */
export function discover(paths: readonly string[], search: Search): Discovery {
  if (paths.length === 0) return { files: allTestFiles(search).map((file) => ({ file })), missing: [], empty: [] };
  const selections = new Map<string, FileSelection>();
  const missing: string[] = [];
  const empty: string[] = [];
  for (const path of paths) {
    const found = select(path, search);
    if (!found) missing.push(path);
    else if (found.length === 0) empty.push(path);
    for (const selection of found ?? [])
      selections.set(selection.file, unite(selection, selections.get(selection.file)));
  }
  return { files: [...selections.values()], missing, empty };
}

export function allTestFiles(search: Search): string[] {
  const { root, project, include } = search;
  // Below the configuration's folder, a run means the tests here.
  if (!include || (root !== project && isWithin(project, root))) return find([root], isTestFile(search), search);
  const folders = include.filter((glob) => !isNegated(glob)).map((glob) => splitGlob(glob, project).folder);
  return find(folders, isTestFile(search), search);
}

function select(path: string, search: Search): FileSelection[] | undefined {
  const absolute = resolve(search.root, path);
  const stats = statOf(absolute);
  if (stats?.isDirectory()) return find([absolute], isTestFile(search), search).map((file) => ({ file }));
  if (stats) return [{ file: relativePath(search.root, absolute) }];
  const [, name, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(absolute) ?? [];
  if (name && statOf(name)?.isFile()) return [{ file: relativePath(search.root, name), lines: [Number(line)] }];
  return isGlob(path) ? expandGlob(path, search).map((file) => ({ file })) : undefined;
}

/** `src/*.ts` means the tests among those files. Only a glob like `*.check.ts`, which finds none, means any script. */
function expandGlob(glob: string, search: Search): string[] {
  const matches = matchGlobs([glob], search.root);
  const folders = [splitGlob(glob, search.root).folder];
  const isTest = isTestFile(search);
  const tests = find(folders, (path) => isTest(path) && matches(path), search);
  if (tests.length > 0 || !/\.[^/*]+$/.test(glob)) return tests;
  return find(folders, (path) => SCRIPT.test(path) && matches(path), search);
}

export function isTestFile({ include, project }: Search): PathTest {
  if (!include) return (path) => DEFAULT_TEST_FILE.test(path);
  const included = matchGlobs(include, project);
  return (path) => SCRIPT.test(path) && included(path);
}

function find(starts: readonly string[], wants: PathTest, { root, project, exclude }: Search): string[] {
  const excluded = matchGlobs(exclude, project);
  // With a `!pattern`, something inside an excluded folder may be wanted after all.
  const options = exclude.some(isNegated)
    ? { project, wants: (path: string) => wants(path) && !excluded(path), excludes: () => false }
    : { project, wants, excludes: excluded };
  const found = [...new Set(starts)].flatMap((start) => {
    if (!statOf(start)?.isFile()) return walk(start, options);
    return wants(start) && !excluded(start) ? [start] : [];
  });
  return [...new Set(found)].map((path) => relativePath(root, path)).sort(compareText);
}

function unite(selection: FileSelection, earlier: FileSelection | undefined): FileSelection {
  if (!earlier) return selection;
  const { file, lines } = selection;
  return lines && earlier.lines ? { file, lines: [...earlier.lines, ...lines] } : { file };
}
