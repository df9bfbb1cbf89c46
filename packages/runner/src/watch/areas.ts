import { basename, dirname, sep } from "node:path";
import type { FileAccess } from "../messages.ts";
import { type IgnoreRules, isIgnored, rulesAbove, rulesInside, withIgnoreFile } from "../plan/gitignore.ts";
import { groupBy } from "../plan/group-by.ts";
import { ancestorsOf, statOf } from "../plan/paths.ts";
import type { Area } from "./watched-folder.ts";

/** Installed packages, git's own files, and what editors keep beside a file while it is open or being saved. */
const NOISE = /^(node_modules|\.git|\.DS_Store|4913|\.[#_].*|#.*#|.*~|\..*\.sw[a-px]|.*___jb_(tmp|old)___)$/;

/** A project or a package: all below `top` that git does not ignore. */
export function sourceTree(top: string, cacheDir: string | undefined): Area {
  /** Undefined for a folder that is left out. */
  const rulesByFolder = new Map<string, IgnoreRules | undefined>([[top, withIgnoreFile(rulesAbove(top, top), top)]]);
  const rulesIn = (folder: string): IgnoreRules | undefined => {
    if (!rulesByFolder.has(folder)) {
      const outer = includes(folder, true) && rulesIn(dirname(folder));
      rulesByFolder.set(folder, outer ? withIgnoreFile(rulesInside(outer, folder), folder) : undefined);
    }
    return rulesByFolder.get(folder);
  };
  const includes = (path: string, isFolder: boolean): boolean => {
    if (path === top) return true;
    if (!isBelow(top, path) || path === cacheDir || NOISE.test(basename(path))) return false;
    const rules = rulesIn(dirname(path));
    return rules !== undefined && !isIgnored(rules, isFolder ? path + sep : path);
  };
  return { folder: top, depth: Number.POSITIVE_INFINITY, includes };
}

/** Areas that hold just what `accesses` read, each under a key that tells it from any other. */
export function areasRead(accesses: readonly FileAccess[]): [key: string, area: Area][] {
  const folders = accesses.filter(({ kind }) => kind !== "read");
  const files = accesses.filter(({ kind }) => kind === "read").map(({ path }) => path);
  return [
    ...folders.map(({ kind, path: folder }) => {
      const isInside = (path: string) => (kind === "list" ? dirname(path) === folder : isBelow(folder, path));
      const depth = kind === "list" ? 0 : Number.POSITIVE_INFINITY;
      return reachable(kind, { folder, depth, includes: (path) => isInside(path) && !NOISE.test(basename(path)) });
    }),
    ...groupBy(files, dirname).map((siblings) => {
      const paths = new Set(siblings.sort());
      const folder = dirname(siblings[0] as string);
      return reachable([...paths].join("\0"), { folder, depth: 0, includes: (path) => paths.has(path) });
    }),
  ];
}

/** A folder that does not exist yet is watched from the nearest one that does. */
function reachable(name: string, area: Area): [key: string, area: Area] {
  const way = ancestorsOf(area.folder);
  const steps = Math.max(
    0,
    way.findIndex((folder) => statOf(folder)?.isDirectory()),
  );
  const folder = way[steps] as string;
  const includes: Area["includes"] = (path, isFolder) => way.includes(path) || area.includes(path, isFolder);
  // One that was deleted and made again needs a new watch.
  const { ino, birthtimeMs } = statOf(folder) ?? {};
  return [`${name} ${area.folder} ${steps} ${ino} ${birthtimeMs}`, { folder, depth: area.depth + steps, includes }];
}

function isBelow(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
