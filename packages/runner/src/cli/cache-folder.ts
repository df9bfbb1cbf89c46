import { basename, isAbsolute, join } from "node:path";
import { findUp, statOf } from "../plan/paths.ts";
import type { Variables } from "./flags/variables.ts";

/** Undefined for a user without a home: the cache holds code, so it never goes where others could write. */
export function defaultCacheFolder(root: string, variables: Variables): string | undefined {
  if (variables.TEST_TMPDIR) return join(variables.TEST_TMPDIR, "ttest-cache");
  const project = findUp(root, ["package.json", "node_modules", ".git"]) ?? root;
  if (statOf(join(project, "node_modules"))?.isDirectory()) return join(project, "node_modules/.cache/ttest");
  const caches = userCacheFolder(variables);
  return caches && join(caches, "ttest", `${basename(project).slice(0, 40)}-${shortHash(project)}`);
}

function userCacheFolder({ XDG_CACHE_HOME, LOCALAPPDATA, HOME }: Variables): string | undefined {
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "win32") return LOCALAPPDATA;
  return HOME ? join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache") : undefined;
}

/** FNV-1a, which spares a plain run the loading of node:crypto. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
