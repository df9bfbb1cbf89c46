import { printToString } from "../printing/print.ts";

/** Refuses an argument that the matcher `name` cannot be made from. */
export function requireArgument(isValid: boolean, name: string, wanted: string, given: unknown): asserts isValid {
  if (!isValid) throw new TypeError(`${name}() takes ${wanted}, but was given ${printToString(given)}.`);
}

export function requireFunction(name: string, given: unknown): void {
  requireArgument(typeof given === "function", name, "a function", given);
}
