import { registerMock } from "../core/mock-names.ts";
import { functionFor, INSPECT } from "./mock-function.ts";
import { type Implementation, type MethodOptions, MockMethod } from "./mock-method.ts";
import { MockState, type Strictness } from "./mock-state.ts";
import { memberName, writtenName } from "./naming.ts";
import { findProperty, isAsyncFunction } from "./reflection.ts";
import { mockObjects } from "./registry.ts";

/** Names that `await`, printers and other test tools read to find out what a value is. */
const PROBES = /^(?:then|asymmetricMatch|\$\$typeof|nodeType|tagName|__esModule|_isMockFunction|@@.*)$/;

const nothing: Implementation = () => [].values();
const nothingAsync: Implementation = async function* () {};

/** Any other symbol is a library's private mark, unless the mocked class has a method by it. */
const SYMBOL_METHODS = new Map<PropertyKey, Partial<MethodOptions>>([
  [Symbol.iterator, { implementation: nothing, isProtocol: true }],
  [Symbol.asyncIterator, { implementation: nothingAsync, isProtocol: true }],
  [Symbol.dispose, {}],
  [Symbol.asyncDispose, { isAsync: true }],
]);

/**
 * An ordinary object whose prototype makes each method when it is first read. From then on the method is the mock's own
 * property, so that a call goes through no proxy.
 */
export function createMock(
  type: { readonly name: string; readonly prototype: object } | undefined,
  fixed: object,
  strictness: Strictness | undefined,
): object {
  const state = new MockState(strictness);
  const written = writtenName();
  const prototype = type?.prototype ?? Object.prototype;
  const made = new Map<PropertyKey, unknown>();
  const typeName = (): string | undefined => type?.name || written().type;
  const name = (): string => written().variable ?? typeName() ?? "mock";
  const print = (): string => {
    const label = [written().variable, typeName()].filter(Boolean).join(": ");
    return label ? `[mock ${label}]` : "[mock]";
  };

  function makeMethod(key: PropertyKey, options: Partial<MethodOptions>): unknown {
    const method = new MockMethod(state, { ...options, isMember: true, name: () => memberName(name(), key) });
    const value = functionFor(method, String(key));
    made.set(key, value);
    // This fails on a frozen mock, which then goes on reading through the prototype.
    Reflect.defineProperty(mock, key, { value, writable: true, configurable: true, enumerable: !options.isProtocol });
    return value;
  }

  function read(key: PropertyKey, receiver: unknown): unknown {
    if (made.has(key)) return made.get(key);
    if (key === INSPECT) return print;
    if (key === Symbol.toPrimitive || (typeof key === "string" && PROBES.test(key))) return undefined;
    const convert = conversion(key, mock, print);
    if (convert) return makeMethod(key, { implementation: convert, isProtocol: true, strictness: "nice" });
    if (key === "constructor") return type ?? Object;
    if (Object.hasOwn(Object.prototype, key)) return Reflect.get(Object.prototype, key, receiver);
    const real = findProperty(prototype, key);
    // A real getter would read fields that no constructor has set.
    if (real && typeof real.value !== "function") return real.value;
    const known = SYMBOL_METHODS.get(key);
    if (real) return makeMethod(key, { isAsync: isAsyncFunction(real.value), ...known });
    if (typeof key === "symbol") return known && !type ? makeMethod(key, known) : undefined;
    return makeMethod(key, {});
  }

  const methodMaker = new Proxy(Object.create(prototype), {
    get: (_target, key, receiver) => read(key, receiver),
    set: (_target, key, value, receiver) =>
      Reflect.defineProperty(receiver, key, { value, writable: true, configurable: true, enumerable: true }),
  });
  const mock: object = Object.create(methodMaker, Object.getOwnPropertyDescriptors(fixed));
  mockObjects.set(mock, state);
  registerMock(mock, print);
  return mock;
}

/** What the methods that turn a value into text or JSON do until a test says otherwise. */
function conversion(key: PropertyKey, mock: object, print: () => string): Implementation | undefined {
  if (key === "toString" || key === "toLocaleString") return print;
  if (key === "valueOf") return () => mock;
  return key === "toJSON" ? () => ({ ...mock }) : undefined;
}
