import { lookUp } from "../link/exports.ts";
import { STARRED } from "../link/module-node.ts";
import { patchProperty } from "../patches.ts";
import type { EsmInstance } from "./esm-instance.ts";
import { ObjectInstance } from "./exports-object.ts";
import type { Instance } from "./instance.ts";

/**
 * Replaces an export where it lives, so that it shows through every barrel and rename. `target` is the namespace or
 * the exports object of `instance`. Undefined if there is no such export.
 */
export function replaceAtSource(
  instance: Instance,
  target: object,
  name: string,
  value: unknown,
): (() => void) | undefined {
  const binding = lookUp(instance.node, name);
  if (!binding) return undefined;
  const home = instance.registry.instanceOf(binding.node);
  const source = binding.slot === STARRED ? (home as EsmInstance).holderOf(binding.name) : home;
  if (!(source instanceof ObjectInstance)) return source?.override(binding.slot, value);

  const { exports, node } = source;
  const isWholeDefault = binding.name === "default" && target !== exports && source.value(binding) === exports;
  // Set on the object where that is possible, to reach those who import or require all of it.
  const canPatch = !isWholeDefault && Object(exports) === exports;
  const undo = canPatch ? patchProperty(exports as object, binding.name, value, node.kind === "builtin") : undefined;
  return undo ?? source.override(binding.name, value);
}
