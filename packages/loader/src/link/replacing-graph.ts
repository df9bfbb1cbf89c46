import { shown } from "../load-error.ts";
import { explainNotFound } from "../resolve/not-found.ts";
import { isPath, type Resolution } from "../resolve/resolver.ts";
import { allSpecifiers, crawl } from "./crawl.ts";
import { Graph } from "./graph.ts";
import { ModuleNode } from "./module-node.ts";

/**
 * The graph of one `importWith`. Its entry, and every module that leads to a replaced one, gets a node of its own
 * and so a fresh instance. The others are the caller's, so their classes and state are the ones that the test sees.
 */
export class ReplacingGraph extends Graph {
  private readonly byId = new Map<string, ModuleNode>();
  /** By specifier too, as a package need not be installed, or may be installed in more than one place. */
  private readonly byName = new Map<string, ModuleNode>();
  private readonly unresolved = new Set<string>();
  private readonly untouched = new Set<ModuleNode>();

  constructor(
    private readonly base: Graph,
    private readonly importer: string,
    replacements: Readonly<Record<string, unknown>>,
  ) {
    super(base.workspace);
    for (const [specifier, replacement] of Object.entries(replacements)) {
      const id = this.workspace.resolveAfresh(specifier, importer)?.id;
      if (id === undefined && isPath(specifier)) throw this.unknownKey(specifier);
      const node = new ModuleNode(this, { kind: "replaced", id: id ?? specifier });
      node.replacement = replacement;
      if (id === undefined) this.unresolved.add(specifier);
      else this.byId.set(id, node);
      if (!isPath(specifier) && (id === undefined || !specifier.startsWith("#"))) this.byName.set(specifier, node);
    }
  }

  /** Finds which modules can be shared with the caller. Call it before linking `entry`. */
  async survey(entry: ModuleNode): Promise<void> {
    const importers = new Map<ModuleNode, ModuleNode[]>();
    const fresh = new Set([entry]);
    const reached = new Set<ModuleNode>();
    await crawl([entry], reached, {
      follow: allSpecifiers,
      onEdge: (from, specifier, target) => {
        this.unresolved.delete(specifier);
        if (target?.kind === "replaced") fresh.add(from);
        else if (target) importers.set(target, [...(importers.get(target) ?? []), from]);
      },
    });
    const unknowable = [...reached].filter(({ unit }) => !unit || unit.shape.hasComputedImport);
    const [unused] = this.unresolved;
    if (unused !== undefined && unknowable.length === 0) throw this.unknownKey(unused);

    for (const node of unknowable) fresh.add(node);
    for (const node of fresh) for (const importer of importers.get(node) ?? []) fresh.add(importer);
    for (const node of reached) if (!fresh.has(node)) this.untouched.add(node);
  }

  override find(specifier: string, importer: string): ModuleNode | undefined {
    return this.byName.get(specifier) ?? super.find(specifier, importer);
  }

  override nodeFor(resolution: Resolution): ModuleNode {
    const replaced = this.byId.get(resolution.id);
    if (replaced) return replaced;
    const common = this.base.nodeFor(resolution);
    if (resolution.kind !== "project") return common;
    const own = super.nodeFor(resolution);
    own.unit ??= common.unit;
    return this.untouched.has(own) ? common : own;
  }

  private unknownKey(specifier: string): Error {
    const { options, resolver } = this.workspace;
    const nowhere = `it resolves to nothing from ${shown(options.root, this.importer)}`;
    const cause = isPath(specifier) ? nowhere : `${nowhere}, and nothing that is being loaded imports it`;
    const hint = explainNotFound(resolver, specifier, this.importer);
    return new Error(`importWith cannot replace "${specifier}": ${cause}. ${hint}`);
  }
}
