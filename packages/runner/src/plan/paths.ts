import { existsSync, type Stats, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

/** With forward slashes on every system. Both paths are absolute and normalized. */
export function relativePath(from: string, to: string): string {
  // Node's `relative` would be most of the cost of finding thousands of files.
  const path = to.startsWith(from + sep) ? to.slice(from.length + 1) : relative(from, to);
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

export function isWithin(folder: string, path: string): boolean {
  const way = relativePath(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

/** Undefined for whatever cannot be reached: a missing file, a loop of links, a name that is too long. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** `folder` and those above it, innermost first. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

/** The nearest folder, from `start` up, that holds one of `names`. */
export function findUp(start: string, names: readonly string[]): string | undefined {
  return ancestorsOf(start).find((folder) => names.some((name) => existsSync(join(folder, name))));
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
