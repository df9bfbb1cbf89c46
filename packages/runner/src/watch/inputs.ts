import { basename, dirname, sep } from "node:path";
import { isWrite } from "../file-access.ts";
import type { FileRecord } from "../host/file-record.ts";
import type { FileAccess } from "../messages.ts";
import { importNameOf, isModulePath, isScriptPath } from "../plan/module-paths.ts";
import { ancestorsOf } from "../plan/paths.ts";
import type { Change } from "./change.ts";
import { WrittenPaths } from "./written-paths.ts";

/** What the result of one test file depends on. Paths are absolute. */
export class Inputs {
  readonly modules = new Set<string>();
  /** By kind and path. */
  readonly reads = new Map<string, FileAccess>();
  /** It has an import that is computed or leads nowhere, which a new file could satisfy. */
  mayImportMore = false;
  /** A worker died, or is still at work, and has not said which modules it loaded. */
  hasUnknownModules = false;
  /** For a file that has not run: the names of the data files that each of its modules may read. */
  readonly dataNames: ReadonlySet<string>[] = [];
  #importNames: Set<string> | undefined;

  add({ accesses, moduleReports, workerIds }: FileRecord): this {
    const scratch = new WrittenPaths();
    for (const access of accesses) if (access.kind === "writeTemporary") scratch.add(access);
    for (const access of accesses) {
      if (!isWrite(access) && !scratch.has(access.path)) this.reads.set(access.kind + access.path, access);
    }
    for (const { files, mayImportMore } of moduleReports) {
      for (const file of files) if (!scratch.has(file)) this.modules.add(file);
      this.mayImportMore ||= mayImportMore;
    }
    this.hasUnknownModules ||= moduleReports.length < workerIds.length;
    this.#importNames = undefined;
    return this;
  }

  isAffectedBy(change: Change): boolean {
    const { path, kind } = change;
    if (this.modules.has(path) || this.hasRead(change)) return true;
    if (!isScriptPath(path) && this.dataNames.some((names) => names.has(basename(path)))) return true;
    if (!isModulePath(path)) return false;
    if (kind !== "added") return this.hasUnknownModules;
    // A new file may take an import over from one that was loaded.
    this.#importNames ??= new Set([...this.modules].map(importNameOf));
    return this.mayImportMore || this.#importNames.has(importNameOf(path));
  }

  hasRead({ path, kind }: Change): boolean {
    const { reads } = this;
    if (reads.size === 0) return false;
    if (reads.has(`read${path}`)) return true;
    if (kind !== "edited" && (reads.has(`list${path}`) || reads.has(`list${dirname(path)}`))) return true;
    const isBelow = (access: FileAccess) => access.path.startsWith(path + sep);
    if (kind === "removed" && [...reads.values()].some(isBelow)) return true;
    return ancestorsOf(path).some((folder) => reads.has(`readTree${folder}`));
  }
}
