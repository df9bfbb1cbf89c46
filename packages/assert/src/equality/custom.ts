import { ClassRegistry } from "../core/class-registry.ts";
import type { Class } from "../core/values.ts";

export const customEqualities = new ClassRegistry<(actual: never, expected: never) => unknown>();

/**
 * Decides equality for the instances of a class and its subclasses, at any depth, until the test, suite or file that
 * called this ends.
 * @example addEquality(Money, (a, b) => a.cents === b.cents);
 */
export function addEquality<T>(type: Class<T>, areEqual: (actual: T, expected: T) => boolean): void {
  customEqualities.add("addEquality", type, areEqual);
}
