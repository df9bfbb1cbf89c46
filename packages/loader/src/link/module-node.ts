import type { Unit } from "../compile/unit.ts";
import type { Resolution } from "../resolve/resolver.ts";
import type { Graph } from "./graph.ts";

/** The slot of a module's namespace. */
export const NAMESPACE = -1;
/** The slot of a property of an exports object, which only running the module reveals. */
export const PROPERTY = -2;
/** The slot of a name that can only come through an `export *` of such an object. */
export const STARRED = -3;
/** The slot of the exports object itself. */
export const WHOLE = -4;

/** Where an imported name really lives, with every barrel on the way already passed. */
export interface Binding {
  readonly node: ModuleNode;
  readonly slot: number;
  readonly name: string;
  /** It can change after its module has run. */
  readonly mutable: boolean;
}

export interface ExportTable {
  /** Null for a name that two `export *` give different meanings. */
  readonly bindings: ReadonlyMap<string, Binding | null>;
  /** The modules under `export *` whose names are known only once they have run. */
  readonly opaque: readonly ModuleNode[];
}

/** A module's place in the import graph: all that is the same for every evaluation of it. */
export class ModuleNode {
  readonly kind: Resolution["kind"] | "replaced";
  readonly id: string;
  readonly query: string;
  readonly otherBuild: string | undefined;
  /** What stands in for a replaced module. */
  replacement: unknown;

  /** The rest is for project modules, and is filled in this order. */
  unit: Unit | undefined;
  /** One for each request. */
  dependencies: readonly ModuleNode[] = [];
  table: ExportTable | undefined;
  /** One for each import; undefined for a type. */
  bindings: readonly (Binding | undefined)[] = [];
  /** It and all that it imports are ready to run. */
  linked = false;
  /** It has top-level await, and imports itself through others. */
  awaitsInCycle = false;
  /** The prototype of its namespace views. */
  viewPrototype: object | undefined;

  constructor(
    readonly graph: Graph,
    { kind, id, query = "", otherBuild }: Omit<Resolution, "kind"> & Pick<ModuleNode, "kind">,
  ) {
    this.kind = kind;
    this.id = id;
    this.query = query;
    this.otherBuild = otherBuild;
  }

  /** The project files that it was compiled from without importing them. */
  get typeFiles(): string[] {
    return (this.unit?.shape.typeInputs ?? []).flatMap(({ file }) => file ?? []);
  }

  /** Whether its exports are known before it runs. Other modules have an exports object. */
  get isStatic(): boolean {
    return this.unit?.shape.commonjs === false;
  }
}
