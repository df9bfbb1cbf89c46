import { printToString } from "../printing/print.ts";
import type { MockMethod } from "./mock-method.ts";
import type { MockState } from "./mock-state.ts";

export const mockFunctions = new WeakMap<object, MockMethod>();
export const mockObjects = new WeakMap<object, MockState>();

/** The method behind a mock function. Refuses anything else on behalf of the public function `user`. */
export function methodOf(user: string, given: unknown): MockMethod {
  const method = mockFunctions.get(given as object);
  if (method) return method;
  const advice = mockObjects.has(given as object)
    ? `Name one of its methods, as in ${user}(turtle.goTo).`
    : typeof given === "function"
      ? 'That is a real function: replace it first with spy(object, "name").'
      : `Pass the method without calling it, as in ${user}(turtle.goTo).`;
  throw new TypeError(
    `${user}() takes a mock's method, a mock function or a spy, but was given ${printToString(given)}. ${advice}`,
  );
}

/** The state of a mock object, a mock function or a spy. */
export function mockOf(user: string, given: unknown): MockState {
  const method = mockFunctions.get(given as object);
  if (method?.options.isMember) {
    throw new TypeError(`${user}() acts on a whole mock, but was given its method ${method.name}. Pass the mock.`);
  }
  const mock = mockObjects.get(given as object) ?? method?.mock;
  if (mock) return mock;
  throw new TypeError(
    `${user}() takes a mock, a mock function or what spy() returned, but was given ${printToString(given)}.`,
  );
}
