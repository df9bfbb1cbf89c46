import { extname } from "node:path";
import type { Unit } from "../compile/unit.ts";
import { type Place, placed, shown } from "../load-error.ts";
import { isLoadable } from "../resolve/find-file.ts";
import { explainNotFound } from "../resolve/not-found.ts";
import type { Resolution } from "../resolve/resolver.ts";
import { ModuleNode } from "./module-node.ts";
import type { Workspace } from "./workspace.ts";

/** One node for each module, kept until the files are refreshed. */
export class Graph {
  /** A file was seen to have changed under it. */
  outdated = false;
  protected readonly nodes = new Map<string, ModuleNode>();

  constructor(readonly workspace: Workspace) {}

  /** A file that is named directly is a project module, wherever it lies. */
  entry(file: string): ModuleNode {
    return this.nodeFor({ kind: "project", id: this.workspace.disk.canonical(file) });
  }

  /** Undefined if `specifier` resolves to nothing, as far as is already known. */
  find(specifier: string, importer: string): ModuleNode | undefined {
    const resolution = this.workspace.resolver.resolve(specifier, importer);
    return resolution && this.nodeFor(resolution);
  }

  /** Throws an error at `place` if `specifier` leads to nothing that can be loaded. */
  get(specifier: string, importer: string, place: () => Place, code = "ERR_MODULE_NOT_FOUND"): ModuleNode {
    const { workspace } = this;
    const node =
      this.find(specifier, importer) ??
      (workspace.resolveAfresh(specifier, importer) && this.find(specifier, importer));
    if (node && (node.kind === "project" || node.kind === "native" ? isCode(node.id) : true)) return node;
    const what = `"${specifier}", imported by ${shown(workspace.options.root, importer)}`;
    const message = node
      ? `Cannot load ${what}: a ${extname(node.id)} file is not a module. Map it to one with the "alias" setting.`
      : `Cannot find module ${what}. ${explainNotFound(workspace.resolver, specifier, importer)}`;
    throw placed(Object.assign(new Error(message), { code: node ? "ERR_UNKNOWN_FILE_EXTENSION" : code }), place());
  }

  nodeFor(resolution: Resolution): ModuleNode {
    const key = keyOf(resolution);
    let node = this.nodes.get(key);
    if (node === undefined) {
      node = new ModuleNode(this, resolution);
      this.nodes.set(key, node);
    }
    return node;
  }

  /** `node`, or a new one if its file has been rewritten since it was compiled. */
  current(node: ModuleNode): ModuleNode {
    if (!node.unit || this.workspace.units.isCurrent(node.unit)) return node;
    const resolution: Resolution = { kind: "project", id: node.id, query: node.query };
    node.graph.outdated = true;
    node.graph.nodes.delete(keyOf(resolution));
    const renewed = this.nodeFor(resolution);
    renewed.unit = undefined;
    return renewed;
  }

  /** A promise only when there is compiling to do. */
  load(file: string): Unit | Promise<Unit> {
    return this.workspace.units.load(file, this.workspace.resolver.tsconfigs.of(file).emit);
  }

  loadSync(file: string): Unit {
    return this.workspace.units.loadSync(file, this.workspace.resolver.tsconfigs.of(file).emit);
  }
}

export function isCode(id: string): boolean {
  return isLoadable(id) || extname(id) === "" || id.startsWith("data:");
}

function keyOf({ kind, id, query = "" }: Resolution): string {
  return kind === "project" ? id + query : `${kind} ${id}`;
}
