import { ClassRegistry } from "../core/class-registry.ts";
import type { Class } from "../core/values.ts";
import { kindOf } from "../equality/kinds.ts";
import { escapeInvisible } from "./text.ts";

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

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** What a class has chosen to show in Node's console, which says more than the innards of a Blob or a Decimal. */
export function inspectedText(value: object): string | undefined {
  if (kindOf(value) !== "plain" || !(INSPECT in value) || typeof value[INSPECT] !== "function") return undefined;
  const { inspect } = require("node:util") as typeof import("node:util");
  return escapeInvisible(inspect(value, { breakLength: Infinity, compact: true }).replace(/\n\s*/g, " "));
}
