import { registerMock } from "../core/mock-names.ts";
import { printToString } from "../printing/print.ts";
import { dispatch } from "./dispatch.ts";
import { MockMethod, type NewTarget } from "./mock-method.ts";
import { MockState, type Strictness } from "./mock-state.ts";
import { writtenName } from "./naming.ts";
import { mockFunctions } from "./registry.ts";
import type { Mockable } from "./types.ts";

export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

type AnyFunction = (...args: unknown[]) => unknown;

/**
 * Makes a mock of one function, such as a callback. Messages call it `name`, or else by its variable.
 * @example
 * const done = mockFunction<(code: number) => void>();
 * expectCall(done, 0);
 */
export function mockFunction<F extends Mockable = AnyFunction>(name?: string): F {
  return standalone(name) as F;
}

/**
 * As `mockFunction`, and silent about calls while it has no expectation.
 * @example const onProgress = niceMockFunction<(percent: number) => void>();
 */
export function niceMockFunction<F extends Mockable = AnyFunction>(name?: string): F {
  return standalone(name, "nice") as F;
}

/**
 * As `mockFunction`, and any call fails while it has no expectation.
 * @example const onError = strictMockFunction<(error: Error) => void>();
 */
export function strictMockFunction<F extends Mockable = AnyFunction>(name?: string): F {
  return standalone(name, "strict") as F;
}

function standalone(given: string | undefined, strictness?: Strictness): Mockable {
  if (given !== undefined && typeof given !== "string") {
    const advice = "Say what it does with onCall(fn).willByDefault(action).";
    throw new TypeError(`A mock function takes only a name, but was given ${printToString(given)}. ${advice}`);
  }
  const written = writtenName();
  const name = (): string => given ?? written().variable ?? "mockFunction";
  return functionFor(new MockMethod(new MockState(strictness), { name }), given ?? "mockFunction");
}

/** The function through which `method` is called. */
export function functionFor(method: MockMethod, functionName: string): Mockable {
  function mocked(this: unknown, ...args: unknown[]): unknown {
    return dispatch(method, this, args, new.target as unknown as NewTarget);
  }
  const print = registerFunction(mocked, method);
  return Object.defineProperties(mocked, { name: { value: functionName }, [INSPECT]: { value: print } });
}

/** Returns how the function prints. */
export function registerFunction(mocked: object, method: MockMethod): () => string {
  const print = (): string => `[mock ${method.name}]`;
  mockFunctions.set(mocked, method);
  registerMock(mocked, print);
  return print;
}
