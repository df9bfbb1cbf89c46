import type { Taken } from "../compile/compiled.ts";
import type { Unit } from "../compile/unit.ts";
import { type Binding, type ExportTable, type ModuleNode, NAMESPACE, PROPERTY, STARRED, WHOLE } from "./module-node.ts";

/** What a name means: null if it is ambiguous, undefined if it is not exported. */
type Meaning = Binding | null | undefined;

/** Every export of a static module, traced to where it lives. Worked out once. */
export function exportTable(node: ModuleNode): ExportTable {
  if (node.table) return node.table;
  const bindings = new Map<string, Binding | null>();
  const opaque = new Set<ModuleNode>();
  const seen = new Set<ModuleNode>([node]);

  const collect = (from: ModuleNode, hidden: ReadonlySet<string>) => {
    const own = ownExports(from);
    for (const [name, meaning] of own) {
      if (hidden.has(name)) continue;
      const binding = meaning(new Set());
      if (binding === undefined) continue;
      const earlier = bindings.get(name);
      bindings.set(name, earlier === undefined || isSame(earlier, binding) ? binding : null);
    }
    const stars = starsOf(from);
    const hiddenBelow = stars.length > 0 ? new Set([...hidden, ...own.keys(), "default"]) : hidden;
    for (const star of stars) {
      if (seen.has(star)) continue;
      seen.add(star);
      if (star.isStatic) collect(star, hiddenBelow);
      else opaque.add(star);
    }
  };
  collect(node, new Set());
  node.table = { bindings, opaque: [...opaque] };
  return node.table;
}

/** What `importer` gets for a name that it takes from one of its dependencies. */
export function resolveTaken(importer: ModuleNode, taken: Taken): Meaning {
  const node = importer.dependencies[taken.request] as ModuleNode;
  return taken.name !== null && node.isStatic ? lookUp(node, taken.name) : follow(importer, taken, new Set());
}

export function lookUp(node: ModuleNode, name: string): Meaning {
  if (!node.isStatic) return { node, slot: PROPERTY, name, mutable: false };
  const { bindings, opaque } = exportTable(node);
  if (bindings.has(name)) return bindings.get(name);
  return opaque.length > 0 && name !== "default" ? { node, slot: STARRED, name, mutable: false } : undefined;
}

type Trace = (visiting: Set<unknown>) => Meaning;

const ownExportsByNode = new WeakMap<ModuleNode, Map<string, Trace>>();

function ownExports(node: ModuleNode): Map<string, Trace> {
  let own = ownExportsByNode.get(node);
  if (own === undefined) {
    const { exports, reexports, mutable } = (node.unit as Unit).shape;
    own = new Map();
    for (const [name, slot] of exports) {
      const binding: Binding = { node, slot, name, mutable: mutable.includes(slot) };
      own.set(name, () => binding);
    }
    for (const reexport of reexports) own.set(reexport.as, (visiting) => follow(node, reexport, visiting));
    ownExportsByNode.set(node, own);
  }
  return own;
}

/** Traces one name without the tables, which in a cycle may be half made. */
function follow(importer: ModuleNode, taken: Taken, visiting: Set<unknown>): Meaning {
  if (visiting.has(taken)) return undefined;
  visiting.add(taken);
  const { name } = taken;
  const node = importer.dependencies[taken.request] as ModuleNode;
  if (name === null) return { node, slot: NAMESPACE, name: "*", mutable: false };
  if (!node.isStatic) {
    const isWhole = name === "default" && importer.graph.workspace.resolver.takesWholeExports(importer.id);
    return { node, slot: isWhole ? WHOLE : PROPERTY, name, mutable: false };
  }
  if (node.table) return lookUp(node, name);

  let found: Meaning;
  let hasOpaque = false;
  const reached = new Set([node]);
  for (const candidate of reached) {
    hasOpaque ||= !candidate.isStatic;
    if (!candidate.isStatic) continue;
    const trace = ownExports(candidate).get(name);
    if (!trace && name !== "default") for (const star of starsOf(candidate)) reached.add(star);
    const meaning = trace?.(visiting);
    if (meaning !== undefined) found = found === undefined || isSame(found, meaning) ? meaning : null;
  }
  return found === undefined && hasOpaque ? { node, slot: STARRED, name, mutable: false } : found;
}

function starsOf(node: ModuleNode): ModuleNode[] {
  return (node.unit as Unit).shape.stars.map((request) => node.dependencies[request] as ModuleNode);
}

function isSame(a: Binding | null, b: Binding | null): boolean {
  return a !== null && b !== null && a.node === b.node && a.slot === b.slot && (a.slot >= 0 || a.name === b.name);
}
