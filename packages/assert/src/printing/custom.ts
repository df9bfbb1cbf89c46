import { ClassRegistry } from "../core/class-registry.ts";
import type { Class } from "../core/values.ts";

const printers = new ClassRegistry<(value: never) => string>();

/**
 * Prints the instances of a class and its subclasses, at any depth, until the test, suite or file that called this ends.
 * @example addPrinter(Money, (money) => `$${money.cents / 100}`);
 */
export function addPrinter<T>(type: Class<T>, print: (value: T) => string): void {
  printers.add("addPrinter", type, print);
}

/** A printer may call `printToString` on its own value, and then gets the ordinary text. */
const beingPrinted = new Set<object>();

export function customText(value: object): string | undefined {
  const print = beingPrinted.has(value) ? undefined : printers.find(value);
  if (print === undefined) return undefined;
  beingPrinted.add(value);
  try {
    return String(print(value as never));
  } finally {
    beingPrinted.delete(value);
  }
}
