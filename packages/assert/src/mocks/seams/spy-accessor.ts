import { asOwnWork } from "../own-work.ts";
import { findProperty } from "../reflection.ts";
import { mockFunctions, mockObjects } from "../registry.ts";
import type { AnyAction } from "../types.ts";
import { redefine, restoreAtEnd } from "./patch.ts";
import { StandIn } from "./stand-in.ts";
import { checkTarget, isNamespace, lockedError } from "./target.ts";

/**
 * Makes each read of a property a call of a nice mock function, until the test ends. By default it gives the real value.
 * The property may be an accessor or a plain value.
 * @example onCall(spyGetter(process, "platform")).willByDefault(returns("win32"));
 */
export function spyGetter<T extends object, Key extends keyof T>(target: T, key: Key): () => T[Key] {
  return spyAccessor("get", target, key) as () => T[Key];
}

/**
 * Makes each write of a property a call of a nice mock function, until the test ends. By default it really writes.
 * @example expectCall(spySetter(player, "volume"), 11);
 */
export function spySetter<T extends object, Key extends keyof T>(target: T, key: Key): (value: T[Key]) => void {
  return spyAccessor("set", target, key);
}

interface Accessors {
  get?: AnyAction;
  set?: AnyAction;
}

function spyAccessor(side: "get" | "set", target: object, key: PropertyKey): AnyAction {
  const user = side === "get" ? "spyGetter" : "spySetter";
  const name = checkTarget(user, target, key);
  return asOwnWork(() => {
    const before = Reflect.getOwnPropertyDescriptor(target, key);
    const current = before?.[side];
    if (current && mockFunctions.has(current) && !StandIn.isRetired(current)) return current;
    if (isNamespace(target)) throw new TypeError(`${user}() cannot replace ${name()}: ${EXPORT_ADVICE}`);

    if (target === process.env) throw new TypeError(`${user}() cannot replace ${name()}: ${VARIABLE_ADVICE}`);
    // A mock has none of its class's state, so the class's accessors are of no use to it.
    const found = (mockObjects.has(target) ? before : findProperty(target, key)) ?? {
      value: undefined,
      writable: true,
    };
    const stored = "value" in found ? { ...found } : undefined;
    const accessors: Accessors = stored ? accessorsOver(stored, target, key) : { get: found.get, set: found.set };
    const real = accessors[side];
    if (!real)
      throw new TypeError(`${user}() cannot replace ${name()}, which is ${side === "get" ? "write" : "read"}-only.`);

    const standIn = new StandIn(target, real, () => `${side} ${name()}`);
    const undo = redefine(target, key, before, { ...accessors, [side]: standIn.fake }, name);
    if (!undo) throw lockedError(user, target, name());
    restoreAtEnd(standIn, target, key, () => {
      undo();
      // A real write lasts, as it would have without the spy.
      if (stored && !Object.is(stored.value, found.value)) Reflect.set(target, key, stored.value);
    });
    return standIn.fake;
  });
}

const VARIABLE_ADVICE = "Node allows no accessor there. Assign the variable, and put it back with defer().";
const EXPORT_ADVICE = "a module's export is no accessor. Use spy() for a function, or importWith() for a value.";

/** Accessors that behave as the plain property `stored` did. */
function accessorsOver(stored: PropertyDescriptor, target: object, key: PropertyKey): Accessors {
  function set(this: unknown, value: unknown): void {
    if (this === target || this === undefined) stored.value = value;
    else Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
  }
  return { get: () => stored.value, set: stored.writable ? set : undefined };
}
