import { caution } from "../messages/deliver.ts";
import { currentScope } from "../scopes.ts";
import type { StandIn } from "./stand-in.ts";

interface Patch {
  readonly undo: () => void;
  isWanted: boolean;
}

const stacks = new WeakMap<object, Map<PropertyKey, Patch[]>>();
const restorers = new WeakMap<object, () => void>();

/** Refuses to make a spy that nothing would ever restore. */
export function requireOpenScope(user: string): void {
  if (!currentScope().isOpen) {
    throw new Error(`${user}() was called after its test had ended. Await the work that calls it.`);
  }
}

/**
 * Arranges for `spy` to be restored when the current scope ends. The changes to one property are undone newest first,
 * in whatever order the spies are restored; until its turn comes, a restored spy only passes calls on.
 */
export function restoreAtEnd(spy: StandIn, target: object, key: PropertyKey, undo: () => void): void {
  const byKey = stacks.get(target) ?? new Map<PropertyKey, Patch[]>();
  const stack = byKey.get(key) ?? [];
  const patch = { undo, isWanted: true };
  stacks.set(target, byKey.set(key, stack));
  stack.push(patch);
  const restore = (): void => {
    spy.retire();
    patch.isWanted = false;
    while (stack.at(-1)?.isWanted === false) stack.pop()?.undo();
  };
  restorers.set(spy.fake, restore);
  currentScope().onEnd(restore);
}

export function restorerOf(spy: unknown): (() => void) | undefined {
  return restorers.get(spy as object);
}

/** Gives `target` its own property, and returns how to put back `before`. Undefined if it is locked. */
export function redefine(
  target: object,
  key: PropertyKey,
  before: PropertyDescriptor | undefined,
  wanted: PropertyDescriptor,
  name: () => string,
): (() => void) | undefined {
  const attributes = { configurable: before?.configurable ?? true, enumerable: before?.enumerable ?? false };
  if (!Reflect.defineProperty(target, key, { ...attributes, ...wanted })) return undefined;
  return () => {
    const isUndone = before ? Reflect.defineProperty(target, key, before) : Reflect.deleteProperty(target, key);
    if (!isUndone)
      caution(currentScope(), () => `${name()} was frozen while it was spied on. It now calls the real thing.`);
  };
}
