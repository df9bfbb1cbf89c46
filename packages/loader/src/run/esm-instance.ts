import { exportTable } from "../link/exports.ts";
import { type Binding, NAMESPACE, STARRED } from "../link/module-node.ts";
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
    if (this.context.read === undefined) this.context.hoist();
    return this.context.read?.(slot);
  }

  exportedBindings(): Map<string, Binding> {
    const bindings = new Map<string, Binding>();
    for (const star of this.opaqueStars().toReversed()) {
      for (const name of star.names()) if (name !== "default") bindings.set(name, propertyOf(star.node, name));
    }
    for (const [name, binding] of exportTable(this.node).bindings) if (binding) bindings.set(name, binding);
    return bindings;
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
