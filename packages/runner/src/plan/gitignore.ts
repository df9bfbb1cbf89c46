import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { decodeText } from "@ttest/loader";
import type { Ignore } from "ignore";
import { ancestorsOf, findUp, isWithin, statOf } from "./paths.ts";

interface Level {
  /** The folder that the rules are relative to, ending in a separator. */
  readonly prefix: string;
  readonly rules: Ignore;
}

/** The ignore files that govern one folder, innermost first. */
export type IgnoreRules = readonly Level[];

/**
 * The rules that reach `folder` from above: up to the top of its checkout or, without one, up to `project`.
 * A file that ignores `folder` itself is left out, because the user asked for that folder.
 */
export function rulesAbove(folder: string, project: string): IgnoreRules {
  const top = findUp(folder, [".git"]) ?? (isWithin(project, folder) ? project : folder);
  let levels = withIgnoreFile([], top, ".git/info/exclude");
  const above = ancestorsOf(folder).slice(1);
  for (const ancestor of above.reverse()) if (isWithin(top, ancestor)) levels = withIgnoreFile(levels, ancestor);
  return levels.filter((level) => folder.length <= level.prefix.length || !verdict(level, folder + sep).ignored);
}

export function withIgnoreFile(levels: IgnoreRules, folder: string, name = ".gitignore"): IgnoreRules {
  const file = join(folder, name);
  if (!statOf(file)?.isFile()) return levels;
  const text = decodeText(readFileSync(file));
  if (!/^[^#\s]/m.test(text)) return levels;
  return [{ prefix: join(folder, sep), rules: newRules().add(text) }, ...levels];
}

/** A folder's `path` ends in a separator. */
export function isIgnored(levels: IgnoreRules, path: string): boolean {
  for (const level of levels) {
    const { ignored, unignored } = verdict(level, path);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules inside `folder`, which is not ignored. An outer file that an inner one overruled must stop hiding it. */
export function rulesInside(levels: IgnoreRules, folder: string): IgnoreRules {
  if (levels.length < 2) return levels;
  return levels.map((level) => {
    if (!verdict(level, folder + sep).ignored) return level;
    const literal = below(level, folder).replace(/[\\*?[\]]/g, "\\$&");
    return { ...level, rules: newRules().add(level.rules).add(`!/${literal}/`) };
  });
}

function verdict(level: Level, path: string): { ignored: boolean; unignored: boolean } {
  return level.rules.test(below(level, path));
}

function below(level: Level, path: string): string {
  return path.slice(level.prefix.length).replaceAll(sep, "/");
}

function newRules(): Ignore {
  return (require("ignore") as typeof import("ignore"))({ ignoreCase: false, allowRelativePaths: true });
}
