import { printToString } from "../printing/print.ts";
import { Matcher } from "./matcher.ts";

/** Refuses an argument that the matcher `name` cannot be made from. */
export function requireArgument(isValid: boolean, name: string, wanted: string, given: unknown): asserts isValid {
  if (isValid) return;
  const text = Matcher.is(given) ? `a matcher (${given.describe()})` : printToString(given);
  throw new TypeError(`${name}() takes ${wanted}, but was given ${text}.`);
}

export function requireFunction(name: string, given: unknown): void {
  requireArgument(typeof given === "function", name, "a function", given);
}

/** Refuses `isSupersetOf("a", "b")`, which would read the letters of "a" and drop the rest. */
export function requireOneList(name: string, surplus: readonly unknown[]): void {
  if (surplus.length > 0) throw new TypeError(`${name}() takes its items as one array: write ${name}([a, b]).`);
}

/** Refuses gMock's form, a test of two values, which would be given only one. */
export function requireMatcherMaker(name: string, given: (value: never) => unknown): void {
  const wanted = "a function from one value to a matcher, such as (value) => near(value, 0.1)";
  requireArgument(typeof given === "function" && given.length < 2, name, wanted, given);
}
