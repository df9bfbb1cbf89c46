import { basename, dirname, join } from "node:path";
import { ancestorsOf, statOf } from "./paths.ts";
import { nearestTsconfigs, readTsconfigs } from "./tsconfigs.ts";

const MANIFESTS = [
  "package.json",
  "package-lock.json",
  "npm-shrinkwrap.json",
  "pnpm-lock.yaml",
  "pnpm-workspace.yaml",
  "yarn.lock",
  "bun.lock",
  "bun.lockb",
];
const SETTINGS = /^([jt]sconfig(\..+)?\.json|ttest\.config\.[cm]?[jt]s)$/;

/** Whether a file of this name can change how every module is found, compiled or run. */
export function isProjectFile(path: string): boolean {
  const name = basename(path);
  return MANIFESTS.includes(name) || SETTINGS.test(name);
}

/** The manifests from `root` up, and the tsconfigs of `files` with all that those extend, whatever it is called. */
export function projectFilesOf(root: string, files: Iterable<string>): string[] {
  const manifests = ancestorsOf(root).flatMap((folder) => MANIFESTS.map((name) => join(folder, name)));
  const folders = new Set([root, ...[...files].map(dirname)]);
  const tsconfigs = readTsconfigs(nearestTsconfigs(folders).values());
  return [...new Set([...manifests.filter(statOf), ...tsconfigs.flatMap(({ sources }) => sources)])];
}
