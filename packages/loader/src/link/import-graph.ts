import type { FileImports } from "../types.ts";
import { allSpecifiers, crawl } from "./crawl.ts";
import type { Graph } from "./graph.ts";
import type { ModuleNode } from "./module-node.ts";

export async function importGraph(graph: Graph, files: readonly string[]): Promise<Map<string, FileImports>> {
  const result = new Map<string, { files: string[]; incomplete: boolean }>();
  const entryOf = (file: string) => {
    const entry = result.get(file) ?? { files: [], incomplete: false };
    result.set(file, entry);
    return entry;
  };
  const addEdge = (from: string, to: string) => {
    entryOf(to);
    if (!entryOf(from).files.includes(to)) entryOf(from).files.push(to);
  };

  const roots = files.map((file) => {
    const node = graph.entry(file);
    if (node.id !== file) addEdge(file, node.id);
    return node;
  });
  const reached = new Set<ModuleNode>();
  await crawl(roots, reached, {
    follow: allSpecifiers,
    onEdge(from, _specifier, target) {
      if (!target) entryOf(from.id).incomplete = true;
      else if (target.kind === "project") addEdge(from.id, target.id);
    },
    onFailure(node) {
      entryOf(node.id).incomplete = true;
    },
  });
  for (const { id, unit, typeFiles } of reached) {
    entryOf(id).incomplete ||= unit?.shape.hasComputedImport === true;
    for (const file of typeFiles) addEdge(id, file);
  }
  return result;
}
