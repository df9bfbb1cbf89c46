import { currentHost } from "../../core/host.ts";
import { requireArgument } from "../../matchers/arguments.ts";
import { printBriefly } from "../../printing/print.ts";
import { asOwnWork } from "../own-work.ts";
import { mockFunctions } from "../registry.ts";
import type { AnyAction, Mockable } from "../types.ts";
import { redefine, restoreAtEnd, restorerOf } from "./patch.ts";
import { StandIn } from "./stand-in.ts";
import { checkTarget, lockedError } from "./target.ts";

/** The names of the functions and classes among the properties of `T`. */
export type FunctionName<T> = { [Key in keyof T]-?: NonNullable<T[Key]> extends Mockable ? Key : never }[keyof T];

/**
 * Replaces a method, static method, global, class or module export with a nice mock function, until the test ends.
 * By default it calls the real thing. A module's calls to its own functions are not intercepted.
 * @example
 * import * as clock from "./clock.ts";
 * onCall(spy(clock, "now")).willByDefault(returns(0));
 */
export function spy<T extends object, Key extends FunctionName<T>>(target: T, key: Key): NonNullable<T[Key]>;
export function spy(target: object, key: PropertyKey): unknown {
  const name = checkTarget("spy", target, key);
  const before = Reflect.getOwnPropertyDescriptor(target, key);
  const real: unknown = Reflect.get(target, key);
  if (typeof real !== "function") {
    const advice = "For a property that holds a value, use spyGetter().";
    throw new TypeError(`spy() replaces a function, but ${name()} is ${printBriefly(real)}. ${advice}`);
  }
  if (isMockedAlready(target, key, real)) return real;
  return asOwnWork(() => {
    const standIn = new StandIn(target, real as AnyAction, name);
    restoreAtEnd(standIn, target, key, install(target, key, standIn.fake, before, name));
    return standIn.fake;
  });
}

/**
 * Puts the real thing back before the test ends. The spy's expectations are still verified then.
 * @example restoreSpy(now);
 */
export function restoreSpy(spied: Mockable): void {
  const restore = restorerOf(spied);
  requireArgument(restore !== undefined, "restoreSpy", "what spy(), spyGetter() or spySetter() returned", spied);
  restore();
}

/** A spy that is inherited, as from a prototype, gets another over it, for this object alone. */
function isMockedAlready(target: object, key: PropertyKey, current: object): boolean {
  return mockFunctions.has(current) && Object.hasOwn(target, key) && !StandIn.isRetired(current);
}

function install(
  target: object,
  key: PropertyKey,
  fake: unknown,
  before: PropertyDescriptor | undefined,
  name: () => string,
): () => void {
  const undoExport = typeof key === "string" ? currentHost()?.modules?.replaceExport(target, key, fake) : undefined;
  if (undoExport && Reflect.get(target, key) === fake) return undoExport;
  const wanted = before?.configurable === false ? { value: fake } : { value: fake, writable: true };
  const undoProperty = redefine(target, key, before, wanted, name);
  if (!undoExport && !undoProperty) throw lockedError("spy", target, name());
  return () => {
    undoProperty?.();
    undoExport?.();
  };
}
