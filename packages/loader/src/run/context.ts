import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type { Import } from "../compile/compiled.ts";
import type { Unit } from "../compile/unit.ts";
import { linkError, missingExport } from "../link/link.ts";
import { type Binding, NAMESPACE, STARRED } from "../link/module-node.ts";
import { EsmInstance } from "./esm-instance.ts";
import { ObjectInstance } from "./exports-object.ts";
import { ExternalInstance } from "./external-instance.ts";
import { createImportMeta } from "./import-meta.ts";
import type { Instance } from "./instance.ts";
import { type CommonJsModule, createModule } from "./require.ts";

/** Runs a project module's function, and is what its code knows as `$ttest`. */
export class Context {
  /** Reads an exported variable. Undefined until the function has been called. */
  read: ((slot: number) => unknown) | undefined;
  setImports: (() => void) | undefined;
  private readonly unit: Unit;
  /** For each import, the instance that it lives in. */
  private readonly sources: (Instance | undefined)[] = [];
  /** Imports that a replacement lacks. That is an error only if they are used. */
  private lacking: Set<number> | undefined;
  private paused: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  private importMeta: object | undefined;
  private commonJsModule: CommonJsModule | undefined;

  constructor(private readonly instance: Instance) {
    this.unit = instance.node.unit as Unit;
  }

  get module(): CommonJsModule {
    this.commonJsModule ??= createModule(this.instance.node, this.instance.registry);
    return this.commonJsModule;
  }

  /** Creates the module's variables and hoisted functions, and runs none of its statements. */
  hoist(): unknown {
    return this.call(true);
  }

  run(): Promise<unknown> | undefined {
    let result = this.paused ? this.connect() : this.call(false);
    if (this.paused) result = this.paused.next();
    return this.unit.shape.async ? (result as Promise<unknown>) : undefined;
  }

  private call(mustPause: boolean): unknown {
    this.connect();
    const [moduleFunction, pauses] = this.unit.functionFor(mustPause);
    const { commonjs, commonjsNames } = this.unit.shape;
    const result =
      commonjsNames.length === 0
        ? moduleFunction(this)
        : moduleFunction.call(commonjs ? this.module.exports : undefined, this, ...this.commonJsValues());
    if (!pauses) return result;
    this.paused = result as Iterator<unknown>;
    return this.paused.next();
  }

  private commonJsValues(): unknown[] {
    const { id } = this.instance.node;
    return this.unit.shape.commonjsNames.map((name) => {
      if (name === "__filename") return id;
      if (name === "__dirname") return dirname(id);
      return name === "module" ? this.module : this.module[name];
    });
  }

  /** Finds where each import lives. One whose value is not final yet has to be read afresh at each use. */
  private connect(): void {
    const { node, registry } = this.instance;
    const { bindings } = node;
    for (let index = 0; index < bindings.length; index++) {
      const binding = bindings[index];
      if (binding === undefined) continue;
      const source = registry.instanceOf(binding.node);
      this.sources[index] = source;
      if (binding.slot === NAMESPACE) continue;
      if (binding.mutable || !source.hasRun || (binding.slot < 0 && !this.isSettled(index, binding, source))) {
        this.unit.guard(index);
      }
    }
  }

  /** For a property of an exports object, which could not be checked before that module had run. */
  private isSettled(index: number, binding: Binding, source: Instance): boolean {
    const holder = binding.slot === STARRED ? (source as EsmInstance).holderOf(binding.name) : source;
    if (holder instanceof ObjectInstance && holder.has(binding.name)) return !holder.mayChange(binding);
    const taken = this.unit.shape.imports[index] as Import;
    if (!taken.needed || (source instanceof ExternalInstance && source.borrow(binding.name))) return true;
    const candidates = source instanceof EsmInstance ? source.opaqueStars() : [source];
    if (!candidates.some(({ node }) => node.kind === "replaced")) {
      throw missingExport(this.instance.node, { ...taken, name: binding.name }, [...source.exportedBindings().keys()]);
    }
    this.lacking = (this.lacking ?? new Set()).add(index);
    return false;
  }

  // What follows is called by compiled code.

  define(read: (slot: number) => unknown, setImports: () => void): void {
    this.read = read;
    this.setImports = setImports;
    setImports();
  }

  get(index: number): unknown {
    const binding = this.instance.node.bindings[index];
    if (binding === undefined) return undefined;
    const source = this.sources[index] as Instance;
    if (binding.slot >= 0) return source.value(binding);
    const taken = this.unit.shape.imports[index] as Import;
    if (binding.slot === NAMESPACE && !taken.escapes && source instanceof EsmInstance) return source.view();
    if (taken.called && source instanceof ObjectInstance) return source.required();
    if (!this.lacking?.has(index)) return source.value(binding);
    const hint = `Add "${binding.name}" to the replacement given to importWith.`;
    throw linkError(this.instance.node, taken, `is replaced by something with no "${binding.name}"`, hint);
  }

  /** For decorator metadata. As in tsc's CommonJS, a class that a cycle has yet to define is undefined. */
  getIfSet(index: number): unknown {
    try {
      return this.get(index);
    } catch (error) {
      if (error instanceof ReferenceError) return undefined;
      throw error;
    }
  }

  import(specifier: unknown): Promise<unknown> {
    return this.instance.registry.importFrom(this.instance.node, specifier);
  }

  get meta(): object {
    const { node } = this.instance;
    this.importMeta ??= createImportMeta(node, pathToFileURL(node.id).href + node.query);
    return this.importMeta;
  }

  /** Stands where code assigns to an import. */
  set constant(_value: unknown) {
    throw new TypeError("Assignment to constant variable.");
  }

  nameDefault(declared: object): void {
    // A static member called `name` is writable or an accessor, and stays.
    if (Object.getOwnPropertyDescriptor(declared, "name")?.writable !== false) return;
    Object.defineProperty(declared, "name", { value: "default" });
  }

  json(text: string): unknown {
    return JSON.parse(text);
  }
}
