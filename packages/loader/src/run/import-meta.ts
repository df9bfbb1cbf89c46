import { dirname, isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { ModuleNode } from "../link/module-node.ts";
import { isPath } from "../resolve/resolver.ts";
import { callerIn } from "../stack-traces.ts";

export function createImportMeta(node: ModuleNode, url: string): object {
  const resolve = (specifier: string): string => {
    const found = node.graph.workspace.resolver.resolve(specifier, node.id);
    // As in Node, a path need not exist, and one that ends in a slash stays a folder.
    const isUrl = isPath(specifier) || URL.canParse(specifier);
    if (isUrl && (!found || specifier.endsWith("/"))) return new URL(specifier, url).href;
    const { id, query = "" } = found ?? node.graph.get(specifier, node.id, () => callerIn(node));
    return isAbsolute(id) ? pathToFileURL(id).href + query : id;
  };
  return Object.assign(Object.create(null), { dirname: dirname(node.id), filename: node.id, resolve, url });
}
