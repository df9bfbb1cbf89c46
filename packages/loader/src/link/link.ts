import type { Taken } from "../compile/compiled.ts";
import type { Unit } from "../compile/unit.ts";
import { didYouMean, placed, shown } from "../load-error.ts";
import { isTypeScript } from "../resolve/find-file.ts";
import { crawl, staticSpecifiers } from "./crawl.ts";
import { exportTable, resolveTaken } from "./exports.ts";
import type { ModuleNode } from "./module-node.ts";

/** Makes `root` and all that it imports ready to run, or throws the first fault in import order. */
export function link(root: ModuleNode, reached: Set<ModuleNode>): Promise<void> | undefined {
  const failures = new Map<ModuleNode, unknown>();
  const compiling = crawl([root], reached, {
    follow: staticSpecifiers,
    skip: (node) => node.linked,
    onFailure: (node, error) => failures.set(node, error),
  });
  if (compiling) return compiling.then(() => linkSync(root, reached, failures));
  linkSync(root, reached, failures);
  return undefined;
}

export function linkSync(root: ModuleNode, reached: Set<ModuleNode>, failures?: Map<ModuleNode, unknown>): void {
  const unlinked = new Set<ModuleNode>();
  const connect = (node: ModuleNode) => {
    if (node.kind !== "project" || node.linked || unlinked.has(node)) return;
    unlinked.add(node);
    reached.add(node);
    if (failures?.has(node)) throw failures.get(node);
    node.unit ??= node.graph.loadSync(node.id);
    node.dependencies = node.unit.shape.requests.map(
      ({ specifier, line, column }, request) =>
        typesOnly(node, specifier, request) ??
        node.graph.get(specifier, node.id, () => ({ file: node.id, line, column })),
    );
    node.dependencies.forEach(connect);
  };
  connect(root);
  for (const node of unlinked) bind(node);
  for (const node of unlinked) {
    node.linked = true;
    if (node.unit?.shape.async && importedBy(node).has(node)) {
      node.awaitsInCycle = true;
      node.graph.workspace.hasAwaitInCycle = true;
    }
  }
}

/** Stands for a package with declarations and no code, if all that `node` takes from it may be types. */
function typesOnly(node: ModuleNode, specifier: string, request: number): ModuleNode | undefined {
  const { graph } = node;
  if (graph.find(specifier, node.id)) return undefined;
  const { imports, reexports, stars } = (node.unit as Unit).shape;
  const isFromIt = (taken: Taken) => taken.request === request;
  const takesAny = imports.some(isFromIt) || reexports.some(isFromIt) || stars.includes(request);
  if (!isTypeScript(node.id) || !takesAny || imports.some((taken) => isFromIt(taken) && taken.needed)) return undefined;
  return graph.workspace.resolver.hasTypes(specifier, node.id)
    ? graph.nodeFor({ kind: "types", id: specifier })
    : undefined;
}

/** All that `root` imports, directly or not. */
export function importedBy(root: ModuleNode): Set<ModuleNode> {
  const imported = new Set(root.dependencies);
  for (const node of imported) for (const dependency of node.dependencies) imported.add(dependency);
  return imported;
}

function bind(node: ModuleNode): void {
  const { imports, reexports } = (node.unit as Unit).shape;
  const resolve = (taken: Taken, needed: boolean) => {
    const binding = resolveTaken(node, taken);
    if (binding || !needed) return binding ?? undefined;
    const { bindings } = exportTable(node.dependencies[taken.request] as ModuleNode);
    throw binding === null ? ambiguousExport(node, taken) : missingExport(node, taken, [...bindings.keys()]);
  };
  node.bindings = imports.map((taken) => resolve(taken, taken.needed));
  // In TypeScript, a re-export of nothing is taken for a type.
  if (!isTypeScript(node.id)) for (const taken of reexports) resolve(taken, true);
}

export function missingExport(importer: ModuleNode, taken: Taken, available: readonly string[]): SyntaxError {
  const name = taken.name as string;
  const listed = available.slice(0, 10).join(", ") + (available.length > 10 ? ", ..." : "");
  const list = available.length > 0 ? `It exports ${listed}.` : "It exports no values.";
  return linkError(importer, taken, `has no export named "${name}"`, didYouMean(name, available) ?? list);
}

function ambiguousExport(importer: ModuleNode, taken: Taken): SyntaxError {
  const fault = `gets "${taken.name}" from more than one "export *"`;
  return linkError(importer, taken, fault, "Re-export the one that is meant by name.");
}

export function linkError(importer: ModuleNode, taken: Taken, fault: string, hint: string): SyntaxError {
  const { specifier } = (importer.unit as Unit).shape.requests[taken.request] ?? {};
  const by = shown(importer.graph.workspace.options.root, importer.id);
  const error = new SyntaxError(`The module "${specifier}", imported by ${by}, ${fault}. ${hint}`);
  return placed(error, { file: importer.id, line: taken.line, column: taken.column });
}
