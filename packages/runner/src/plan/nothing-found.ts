import { posix, resolve } from "node:path";
import { nearest } from "@ttest/events";
import { allTestFiles, DEFAULT_INCLUDE, type Discovery, type Search } from "./discover.ts";
import { displayPath } from "./input-file.ts";
import { relativePath } from "./paths.ts";
import { suggest } from "./usage-error.ts";

/** Why `discovery` cannot be run, if it cannot. A path that names nothing is a mistake even with `allowEmpty`. */
export function explainNothingFound(discovery: Discovery, search: Search, allowEmpty: boolean): string | undefined {
  const { files, missing, empty } = discovery;
  const known = missing.length > 0 ? allTestFiles(search) : [];
  const lines = missing.map(
    (path) => `There is no file or folder ${path}.${suggest(nearestPaths(path, known, search))}`,
  );
  if (!allowEmpty && (empty.length > 0 || (files.length === 0 && missing.length === 0))) {
    const include = (search.include ?? [DEFAULT_INCLUDE]).join(", ");
    const base = search.include && search.project !== search.root ? ` in ${displayPath(search.project)}` : "";
    const excluded = search.exclude.map((glob) => `, ${glob}`).join("");
    lines.push(
      `No test files found in ${empty.length > 0 ? empty.join(", ") : search.root}.`,
      `A test file matches ${include}${base}, outside node_modules${excluded} and what git ignores.`,
      `Set "include" in ttest.config.ts to change that, or pass --allow-empty if no tests are expected.`,
    );
  }
  return lines.length > 0 ? lines.join("\n") : undefined;
}

function nearestPaths(path: string, files: readonly string[], { root }: Search): string[] {
  const wanted = relativePath(root, resolve(root, path.replace(/(:\d+)+$/, "")));
  const folders = new Set<string>();
  for (const file of files) {
    for (let end = file.indexOf("/"); end > 0; end = file.indexOf("/", end + 1)) folders.add(file.slice(0, end));
  }
  const sameName = files.filter((file) => posix.basename(file) === posix.basename(wanted));
  return sameName.length > 0 ? sameName.slice(0, 3) : nearest(wanted, [...files, ...folders]);
}
