import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { createLoader, decodeText, type FileImports } from "@ttest/loader";
import type { FileSelection, WorkerSettings } from "../messages.ts";
import { snapshotFileOf } from "../snapshots/location.ts";
import { changedPaths } from "./git-changes.ts";
import { importNameOf, isModulePath, isScriptPath } from "./module-paths.ts";
import { ancestorsOf, statOf } from "./paths.ts";
import { isProjectFile, projectFilesOf } from "./project-files.ts";

export interface ChangeSettings
  extends Pick<WorkerSettings, "root" | "cacheDir" | "alias" | "conditions" | "setupFiles"> {
  /** The configuration and what it imports, absolute. */
  readonly configFiles: readonly string[];
}

type Graph = ReadonlyMap<string, FileImports>;

/** The test files that the changes since `ref` can affect, judged without running any code. */
export async function affectedSince(
  ref: string,
  files: readonly FileSelection[],
  settings: ChangeSettings,
): Promise<readonly FileSelection[]> {
  const { root, setupFiles, configFiles } = settings;
  const changed = new Set(changedPaths(root, ref));
  if (changed.size === 0) return [];
  const hasChanged = (file: string) => ancestorsOf(file).some((path) => changed.has(path));
  if ([...changed].some(isProjectFile) || configFiles.some(hasChanged)) return files;

  const graph = await importGraphOf([...setupFiles, ...files.map(({ file }) => resolve(root, file))], settings);
  if (projectFilesOf(root, graph.keys()).some(hasChanged)) return files;
  const isTouched = indirectChangeTest([...changed], graph);
  const affected = withImporters(
    [...graph.keys()].filter((file) => hasChanged(file) || isTouched(file)),
    graph,
  );
  if (setupFiles.some((file) => affected.has(file))) return files;
  return files.filter(
    ({ file }) => affected.has(resolve(root, file)) || changed.has(resolve(root, snapshotFileOf(file))),
  );
}

export async function importGraphOf(
  files: readonly string[],
  { root, cacheDir, alias, conditions }: ChangeSettings,
): Promise<Graph> {
  const unused = () => ({});
  const provided = { "@ttest/core": unused, "@ttest/core/assert": unused };
  const loader = createLoader({ root, cacheDir, alias, conditions, provided });
  const graph = await loader.importGraph(files);
  loader.flush();
  return graph;
}

/** Whether a module that is itself unchanged may still use something that changed, which the graph does not show. */
function indirectChangeTest(changed: readonly string[], graph: Graph): (file: string) => boolean {
  const modules = changed.filter(isModulePath);
  const deleted = new Set(modules.filter((path) => !statOf(path)).map(importNameOf));
  const data = changed.filter((path) => !graph.has(path) && !isScriptPath(path));
  const dataNames = [...new Set(data.map((path) => basename(path)))];
  return (file) =>
    (modules.length > 0 && graph.get(file)?.incomplete) ||
    // Imports that now lead here may have led to the deleted file.
    deleted.has(importNameOf(file)) ||
    (dataNames.length > 0 && namesAny(file, dataNames));
}

function namesAny(file: string, names: readonly string[]): boolean {
  const named = fileNamesIn(file);
  return names.some((name) => named.has(name));
}

/** The last path segment of each string in the module's text: the data files that it may read. */
export function fileNamesIn(file: string): ReadonlySet<string> {
  if (!statOf(file)?.isFile()) return new Set();
  return new Set(decodeText(readFileSync(file)).match(/(?<=["'`/])[^"'`/\n]+(?=["'`])/g));
}

function withImporters(files: readonly string[], graph: Graph): Set<string> {
  const importers = new Map<string, string[]>([...graph.keys()].map((file) => [file, []]));
  for (const [importer, imports] of graph) for (const file of imports.files) importers.get(file)?.push(importer);
  const reached = new Set(files);
  for (const file of reached) for (const importer of importers.get(file) ?? []) reached.add(importer);
  return reached;
}
