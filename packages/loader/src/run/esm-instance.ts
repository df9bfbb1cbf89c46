import { exportTable } from "../link/exports.ts";
import { type Binding, NAMESPACE, PROPERTY, STARRED } from "../link/module-node.ts";
import { Context } from "./context.ts";
import { type ObjectInstance, propertyOf } from "./exports-object.ts";
import { Instance } from "./instance.ts";
import { createView } from "./namespace.ts";

export class EsmInstance extends Instance {
  private readonly context = new Context(this);
  private viewObject: object | undefined;

  run(): Promise<void> | undefined {
    const running = this.context.run();
    this.hasRun = running === undefined;
    return running?.then(() => {
      this.hasRun = true;
    });
  }

  value(binding: Binding): unknown {
    const { slot } = binding;
    const override = this.overrides?.get(slot)?.at(-1);
    if (override) return override.value;
    if (slot === NAMESPACE) return this.namespace();
    if (slot === STARRED) return this.holderOf(binding.name)?.value(binding);
    this.hoist();
    return this.context.read?.(slot);
  }

  /** Makes its variables and hoisted functions, if it has not started. */
  hoist(): unknown {
    return this.context.read === undefined ? this.context.hoist() : undefined;
  }

  exportedBindings(): Map<string, Binding> {
    const bindings = new Map<string, Binding>();
    for (const star of this.opaqueStars().toReversed()) {
      for (const name of star.names()) if (name !== "default") bindings.set(name, propertyOf(star.node, name));
    }
    for (const [name, binding] of exportTable(this.node).bindings) {
      if (binding && this.exists(binding)) bindings.set(name, binding);
    }
    return bindings;
  }

  /** False for a type that is re-exported from a package. */
  private exists({ node, slot, name }: Binding): boolean {
    if (slot !== PROPERTY && slot !== STARRED) return true;
    const source = this.registry.instanceOf(node);
    if (!source.hasRun) return true;
    return source instanceof EsmInstance ? source.holderOf(name) !== undefined : (source as ObjectInstance).has(name);
  }

  required(): unknown {
    return this.namespace();
  }

  override reimport(): void {
    this.context.setImports?.();
  }

  /** Serves as the namespace for code that only reads its members, and costs nothing per export. */
  view(): object {
    this.viewObject ??= exportTable(this.node).opaque.length > 0 ? this.namespace() : createView(this);
    return this.viewObject;
  }

  opaqueStars(): ObjectInstance[] {
    return exportTable(this.node).opaque.map((node) => this.registry.instanceOf(node) as ObjectInstance);
  }

  /** The exports object under `export *` that has `name`. */
  holderOf(name: string): ObjectInstance | undefined {
    return this.opaqueStars().find((star) => star.has(name));
  }
}
