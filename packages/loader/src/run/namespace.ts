import { exportTable } from "../link/exports.ts";
import type { ModuleNode } from "../link/module-node.ts";
import type { Instance } from "./instance.ts";

/** A module's namespace object. It costs a getter for each export, so it is made only when something holds it. */
export function createNamespace(instance: Instance): Record<string, unknown> {
  const namespace = Object.create(null);
  const bindings = instance.exportedBindings();
  for (const name of [...bindings.keys()].sort()) {
    const binding = bindings.get(name);
    if (!binding) continue;
    const source = instance.registry.instanceOf(binding.node);
    Object.defineProperty(namespace, name, { enumerable: true, get: () => source.value(binding) });
  }
  // Tells CommonJS that was compiled from ES modules where the default export is.
  if (bindings.has("default") && !bindings.has("__esModule")) {
    Object.defineProperty(namespace, "__esModule", { value: true });
  }
  Object.defineProperty(namespace, Symbol.toStringTag, { value: "Module" });
  return Object.preventExtensions(namespace);
}

const INSTANCE = Symbol("instance");

interface View {
  [INSTANCE]: Instance;
}

/** An object with a module's exports as inherited getters, which all its evaluations share. */
export function createView(instance: Instance): object {
  instance.node.viewPrototype ??= viewPrototype(instance.node);
  const view: View = Object.create(instance.node.viewPrototype);
  view[INSTANCE] = instance;
  return Object.preventExtensions(view);
}

function viewPrototype(node: ModuleNode): object {
  const prototype = Object.create(null);
  for (const [name, binding] of exportTable(node).bindings) {
    if (!binding) continue;
    const isOwn = binding.node === node;
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: View) {
        const instance = this[INSTANCE];
        return (isOwn ? instance : instance.registry.instanceOf(binding.node)).value(binding);
      },
    });
  }
  return Object.defineProperty(prototype, Symbol.toStringTag, { value: "Module" });
}
