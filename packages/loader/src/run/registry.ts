import type { Graph } from "../link/graph.ts";
import { importedBy, link, linkSync } from "../link/link.ts";
import type { ModuleNode } from "../link/module-node.ts";
import { ReplacingGraph } from "../link/replacing-graph.ts";
import { patchProperty } from "../patches.ts";
import { callerIn } from "../stack-traces.ts";
import type { Registry } from "../types.ts";
import { CommonJsInstance } from "./commonjs-instance.ts";
import { EsmInstance } from "./esm-instance.ts";
import { evaluate, evaluateSync } from "./evaluate.ts";
import { ExternalInstance } from "./external-instance.ts";
import type { Externals } from "./externals.ts";
import type { Instance } from "./instance.ts";
import { createNamespace } from "./namespace.ts";
import { replaceAtSource } from "./replace-export.ts";
import type { CommonJsModule } from "./require.ts";

type Namespace = Record<string, unknown>;

export class ModuleRegistry implements Registry {
  private readonly instances = new Map<ModuleNode, Instance>();
  /** The modules that were asked for or compiled here, whether or not they came to run. */
  private readonly reached = new Set<ModuleNode>();
  private readonly dropped = new Set<ModuleNode>();
  /** By namespace and by exports object. */
  private readonly owners = new WeakMap<object, Instance>();

  constructor(
    private readonly graph: Graph,
    readonly externals: Externals,
  ) {}

  async import(file: string): Promise<Namespace> {
    return this.load(this.graph.entry(file));
  }

  async importFrom(importer: ModuleNode, specifier: unknown): Promise<Namespace> {
    const node = importer.graph.get(`${specifier}`, importer.id, () => callerIn(importer));
    // The code after an `import()` runs before the module does.
    await undefined;
    return this.load(node);
  }

  async importWith(specifier: string, importer: string, replacements: Readonly<Namespace>): Promise<unknown> {
    const graph = new ReplacingGraph(this.graph, importer, replacements);
    const place = callerIn(this.importerAt(importer));
    const entry = graph.get(specifier, importer, () => place);
    if (entry.kind !== "project") {
      const reason = entry.kind === "replaced" ? "it is among its own replacements" : "it is not a project module";
      throw new Error(`importWith cannot load a fresh copy of "${specifier}": ${reason}.`);
    }
    await graph.survey(entry);
    return this.load(entry);
  }

  replaceExport(target: object, name: string, value: unknown): (() => void) | undefined {
    const owner = this.owners.get(target);
    // These globals are also built-in modules, which may be imported while the replacement lasts.
    const isGlobalModule = target === process || target === console;
    const undo = owner
      ? replaceAtSource(owner, target, name, value)
      : isGlobalModule && patchProperty(target, name, value, true);
    if (!undo) return undefined;
    this.reimportAll();
    return () => {
      undo();
      this.reimportAll();
    };
  }

  files(): string[] {
    const nodes = new Set([...this.reached, ...this.instances.keys()]);
    for (const node of nodes) for (const dependency of node.dependencies) nodes.add(dependency);
    return [...new Set([...nodes].flatMap((node) => (node.kind === "project" ? [node.id, ...node.typeFiles] : [])))];
  }

  /** The namespace, as a promise only if something had to be compiled or has top-level await. */
  load(wanted: ModuleNode): Namespace | Promise<Namespace> {
    const node = this.current(wanted);
    const run = () => {
      const instance = this.instanceOf(node);
      return evaluate(instance)?.then(() => instance.namespace()) ?? instance.namespace();
    };
    const prepare = () => this.hoistAwaitingCycles(node)?.then(run) ?? run();
    return link(node, this.reached)?.then(prepare) ?? prepare();
  }

  /** An async function takes a tick to pause after hoisting, so done on demand that would make it miss its turn. */
  private hoistAwaitingCycles(root: ModuleNode): Promise<unknown> | undefined {
    if (!root.graph.workspace.hasAwaitInCycle) return undefined;
    const awaiting = [...importedBy(root)].filter((node) => node.awaitsInCycle).map((node) => this.instanceOf(node));
    const pauses = awaiting.flatMap((instance) => (instance instanceof EsmInstance ? [instance.hoist()] : []));
    return pauses.length > 0 ? Promise.all(pauses) : undefined;
  }

  /** Like `load`, but whether the cache is warm makes no difference to when it runs. */
  loadAtOnce(file: string): Namespace | Promise<Namespace> {
    const node = this.graph.entry(file);
    linkSync(node, this.reached);
    return this.load(node);
  }

  /** `isLiteral`: the specifier is written out in the importer, so it is as settled as a static import. */
  require(wanted: ModuleNode, isLiteral: boolean): unknown {
    const node = isLiteral && !this.dropped.has(wanted) ? wanted : this.current(wanted);
    linkSync(node, this.reached);
    const instance = this.instanceOf(node);
    try {
      evaluateSync(instance);
    } catch (error) {
      // As in Node, a CommonJS module that threw is tried again.
      if (!node.isStatic) this.drop(node);
      throw error;
    }
    return instance.required();
  }

  instanceOf(node: ModuleNode): Instance {
    let instance = this.instances.get(node);
    if (instance === undefined) {
      const Kind = node.kind !== "project" ? ExternalInstance : node.isStatic ? EsmInstance : CommonJsInstance;
      instance = new Kind(node, this);
      this.instances.set(node, instance);
    }
    return instance;
  }

  importerAt(file: string): ModuleNode {
    return this.graph.entry(file);
  }

  commonJsModule(node: ModuleNode): CommonJsModule | undefined {
    const instance = this.instances.get(node);
    return instance instanceof CommonJsInstance ? instance.context.module : undefined;
  }

  forget(file: string): void {
    this.drop(this.graph.entry(file));
  }

  drop(node: ModuleNode): void {
    this.instances.delete(node);
    this.dropped.add(node);
  }

  createNamespace(instance: Instance): Namespace {
    const namespace = createNamespace(instance);
    this.owners.set(namespace, instance);
    return namespace;
  }

  /** Records whose exports object this is. A module that only passes on another's does not take it over. */
  own(exports: unknown, instance: Instance): void {
    if (Object(exports) === exports && !this.owners.has(exports as object))
      this.owners.set(exports as object, instance);
  }

  /** A test may write a module and then import it. */
  private current(node: ModuleNode): ModuleNode {
    return this.instances.has(node) ? node : node.graph.current(node);
  }

  private reimportAll(): void {
    for (const instance of this.instances.values()) instance.reimport();
  }
}
