import { isObject } from "../core/values.ts";
import { requireArgument } from "../matchers/arguments.ts";
import { createMock } from "./mock-object.ts";
import type { Strictness } from "./mock-state.ts";

/** The ways to call `mock`, `niceMock` and `strictMock`. */
export interface MockMaker {
  <T extends object>(type: abstract new (...args: never[]) => T, properties?: NoInfer<Partial<T>>): T;
  /** A class whose constructor is private or protected. */
  <T extends object>(type: NewableFunction & { readonly prototype: T }, properties?: NoInfer<Partial<T>>): T;
  <T extends object>(properties?: Partial<T>): T;
}

/**
 * Makes a mock of an interface or a class; no constructor runs. Every property is a mock method, except those in
 * `properties`. A call that no `expectCall` or `onCall` covers draws a warning, unless `--default-mock-behavior` says
 * otherwise.
 * @example
 * const turtle = mock<Turtle>();
 * const db = mock(Database);
 * const config = mock<Config>({ port: 80 });
 */
export const mock = ((...given: unknown[]) => make("mock", undefined, given)) as MockMaker;

/**
 * As `mock`, and silent about calls of methods that have no expectation.
 * @example const log = niceMock<Logger>();
 */
export const niceMock = ((...given: unknown[]) => make("niceMock", "nice", given)) as MockMaker;

/**
 * As `mock`, and a call of a method that has no expectation fails the test.
 * @example const bank = strictMock<Bank>();
 */
export const strictMock = ((...given: unknown[]) => make("strictMock", "strict", given)) as MockMaker;

function make(maker: string, strictness: Strictness | undefined, [first, second]: unknown[]): object {
  const type = typeof first === "function" ? first : undefined;
  if (type) requireArgument(isObject(type.prototype), maker, "a class (for a function, use mockFunction())", type);
  const fixed = (type ? second : first) ?? {};
  requireArgument(isObject(fixed), maker, "a class, an object of fixed properties, or both", fixed);
  return createMock(type, fixed as object, strictness);
}
