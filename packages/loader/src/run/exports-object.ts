import { type Binding, type ModuleNode, NAMESPACE, PROPERTY, WHOLE } from "../link/module-node.ts";
import { Instance } from "./instance.ts";

/** A module that exports one object: CommonJS, a package, a built-in, or a replacement. */
export abstract class ObjectInstance extends Instance {
  abstract get exports(): unknown;

  value({ slot, name }: Binding): unknown {
    if (slot === NAMESPACE) return this.namespace();
    const override = this.overrides?.get(name)?.at(-1);
    if (override) return override.value;
    const { exports } = this;
    if (name !== "default") return (exports as Record<string, unknown> | null | undefined)?.[name];
    const hasDefault = "default" in Object(exports) && this.isDefaultApart(slot);
    return hasDefault ? (exports as { default: unknown }).default : this.required();
  }

  has(name: string): boolean {
    const exports = Object(this.exports);
    return name === "default" || name in exports || exports[name] !== undefined;
  }

  names(): string[] {
    const { exports } = this;
    const keys = typeof exports === "string" || Array.isArray(exports) ? [] : Object.keys(Object(exports));
    return keys.filter((name) => name !== "__esModule");
  }

  exportedBindings(): Map<string, Binding> {
    const names = this.isNativeEsm() ? this.names() : [...this.names(), "default"];
    return new Map(names.map((name) => [name, propertyOf(this.node, name)]));
  }

  required(): unknown {
    const { exports, overrides } = this;
    if (!overrides || typeof exports !== "object" || exports === null) return exports;
    // A locked property cannot be replaced on the object, so those who import all of it get a stand-in.
    const standIn = Object.create(exports);
    for (const [name, entries] of overrides) Object.defineProperty(standIn, name, { value: entries.at(-1)?.value });
    this.registry.own(standIn, this);
    return standIn;
  }

  /** Whether a variable of an ES module, or of one compiled to CommonJS, may lie behind this export and change. */
  mayChange(binding: Binding): boolean {
    if (this.node.kind === "builtin" || this.node.kind === "provided" || binding.name === "default") return false;
    return (this.isNativeEsm() || this.isMarkedEsm()) && !isDeclaredAs(binding.name, this.value(binding));
  }

  /** Whether the `default` property, rather than the object, is the default export. */
  private isDefaultApart(slot: number): boolean {
    // A package with two builds is typed by its ES build, though the other is loaded.
    if (this.node.kind === "replaced" || this.node.otherBuild !== undefined || this.isNativeEsm()) return true;
    return this.isMarkedEsm() && slot !== WHOLE;
  }

  private isMarkedEsm(): boolean {
    return this.node.kind !== "replaced" && !this.node.id.endsWith(".json") && Object(this.exports).__esModule === true;
  }

  private isNativeEsm(): boolean {
    const exports = Object(this.exports);
    return exports[Symbol.toStringTag] === "Module" && Object.getPrototypeOf(exports) === null;
  }
}

export function propertyOf(node: ModuleNode, name: string): Binding {
  return { node, slot: PROPERTY, name, mutable: false };
}

/** Whether `value` was written as `function name` or `class name`, rather than held by a variable. */
function isDeclaredAs(name: string, value: unknown): boolean {
  const text = typeof value === "function" ? Function.prototype.toString.call(value) : "";
  return /^(?:(?:async\s+)?function[\s*]+|class\s+)([\w$]+)/.exec(text)?.[1] === name;
}
