import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { type IgnoreRules, isIgnored, rulesAbove, rulesInside, withIgnoreFile } from "./gitignore.ts";
import type { PathTest } from "./globs.ts";
import { displayPath } from "./input-file.ts";
import { compareText, isWithin, statOf } from "./paths.ts";
import { messageOf, UsageError } from "./usage-error.ts";

export interface WalkOptions {
  /** Outside a git checkout, the highest folder whose .gitignore counts. */
  readonly project: string;
  readonly wants: PathTest;
  readonly excludes: PathTest;
}

/** Beside these two folders: the lock files of Emacs and the resource forks of macOS. */
const NEVER_SEARCHED = /^(node_modules$|\.git$|\.[#_])/;

/** The wanted files below `start`, absolute and in no set order. One that links lead to as well is given once. */
export function walk(start: string, { project, wants, excludes }: WalkOptions): string[] {
  if (!statOf(start)?.isDirectory()) return [];
  const realStart = realpathSync(start);
  const files = new Map<string, string>();
  const visited = new Set<string>();
  const links: { path: string; rules: IgnoreRules }[] = [];

  const takeFile = (path: string, real: string, rules: IgnoreRules) => {
    if (wants(path) && !files.has(real) && !excludes(path) && !isIgnored(rules, path)) files.set(real, path);
  };
  const takeFolder = (path: string, real: string, rules: IgnoreRules) => {
    if (visited.has(real) || excludes(path) || isIgnored(rules, path + sep)) return;
    visit(path, real, rulesInside(rules, path));
  };
  const visit = (folder: string, real: string, outer: IgnoreRules) => {
    visited.add(real);
    const entries = entriesOf(folder);
    const rules = entries.some(({ name }) => name === ".gitignore") ? withIgnoreFile(outer, folder) : outer;
    const prefix = join(folder, sep);
    const realPrefix = join(real, sep);
    for (const entry of entries) {
      if (NEVER_SEARCHED.test(entry.name)) continue;
      const path = prefix + entry.name;
      if (entry.isFile()) takeFile(path, realPrefix + entry.name, rules);
      else if (entry.isDirectory()) takeFolder(path, realPrefix + entry.name, rules);
      else if (entry.isSymbolicLink()) links.push({ path, rules });
    }
  };

  visit(start, realStart, rulesAbove(start, project));
  // Links come last, so that a file keeps its own name. They are sorted, so that the same link wins everywhere.
  while (links.length > 0) {
    for (const { path, rules } of links.splice(0).sort((a, b) => compareText(a.path, b.path))) {
      const target = statOf(path);
      // A broken link to a test is kept, to fail when it is loaded rather than vanish from the run.
      const real = target ? realpathSync.native(path) : path;
      if (!target || target.isFile()) takeFile(path, real, rules);
      else if (target.isDirectory() && !isWithin(real, realStart)) takeFolder(path, real, rules);
    }
  }
  return [...files.values()];
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw new UsageError(
      `Cannot search ${displayPath(folder)} for tests (${messageOf(error)}). ` +
        `If it holds none, add it to .gitignore or to "exclude" in the configuration.`,
    );
  }
}
