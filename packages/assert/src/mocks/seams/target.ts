import { nearest } from "@ttest/events";
import { argumentTextsAt, captureCallSite } from "../../core/call-site.ts";
import { requireArgument } from "../../matchers/arguments.ts";
import { memberName } from "../naming.ts";
import { mockObjects } from "../registry.ts";
import { requireOpenScope } from "./patch.ts";

/** Checks what a spy is to be put on. Returns how the source names that property, such as `fs.readFileSync`. */
export function checkTarget(user: string, target: object, key: PropertyKey): () => string {
  requireArgument(Object(target) === target, user, "an object, a class or a module first", target);
  requireArgument(["string", "symbol", "number"].includes(typeof key), user, "the name of a property second", key);
  requireOpenScope(user);
  const site = captureCallSite();
  const name = (): string => {
    const written = argumentTextsAt(site)?.[0];
    return written === "globalThis" ? String(key) : memberName(written?.replace(/\s+/g, " ") ?? "object", key);
  };
  if (key in target || mockObjects.has(target)) return name;
  const [meant] = nearest(String(key), namesIn(target), 1);
  const isOnInstances = typeof target === "function" && key in Object(target.prototype);
  const advice = isOnInstances
    ? " Its instances have one: pass the class's prototype."
    : meant && ` Did you mean "${meant}"?`;
  throw new TypeError(`${user}() cannot replace ${name()}, because there is no such property.${advice ?? ""}`);
}

export function isNamespace(target: object): boolean {
  return Reflect.get(target, Symbol.toStringTag) === "Module";
}

export function lockedError(user: string, target: object, name: string): TypeError {
  const cause = isNamespace(target)
    ? "only `ttest run` can change a module's exports. Spy on an object that the module exports, or on a CommonJS package's default export"
    : "the property is frozen or cannot be redefined. Pass a mock in its place, or load the code with importWith()";
  return new TypeError(`${user}() cannot replace ${name}: ${cause}.`);
}

function namesIn(target: object | null): string[] {
  return target === null ? [] : [...Object.getOwnPropertyNames(target), ...namesIn(Reflect.getPrototypeOf(target))];
}
