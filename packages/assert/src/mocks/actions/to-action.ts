import { printToString } from "../../printing/print.ts";
import type { AnyAction } from "../types.ts";

const factories = new Set<unknown>();

/** Registers the functions that make actions: passed without parentheses, one would be taken for an action. */
export function actionFactories(...functions: ((...args: never[]) => unknown)[]): void {
  for (const factory of functions) factories.add(factory);
}

/** Refuses what is not an action, on behalf of the public function `user`. */
export function toAction(user: string, given: unknown): AnyAction {
  if (typeof given !== "function") {
    const value = printToString(given);
    throw new TypeError(`${user}() takes an action, but was given ${value}. To return a value, wrap it in returns().`);
  }
  if (factories.has(given)) {
    throw new TypeError(`${given.name} makes an action, so it must be called: write ${user}(${given.name}(...)).`);
  }
  return given as AnyAction;
}
