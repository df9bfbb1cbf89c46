import { requireArgument } from "../../matchers/arguments.ts";
import type { AnyMatcher, Matcher } from "../../matchers/matcher.ts";
import { printToString } from "../../printing/print.ts";
import { Captor } from "../capture.ts";
import { fail } from "../messages/deliver.ts";
import { currentScope } from "../scopes.ts";
import type { Action } from "../types.ts";
import { type ArgumentAt, type Position, requirePosition } from "./positions.ts";
import { actionFactories } from "./to-action.ts";

// Where the action is made apart from any method, the argument's type is unknown and anything goes.
type ParametersOf<F> = unknown extends F ? unknown[] : F extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<F> = F extends (...args: never[]) => infer Result ? Result : never;
type FieldsOf<T> = unknown extends T ? object : Partial<Extract<T, object>>;
type CaptorFor<T> = { readonly values: unknown[] } & (unknown extends T ? AnyMatcher : Matcher<T>);
type ElementOf<T> = unknown extends T ? unknown : T extends ArrayLike<infer Element> ? Element : never;

/**
 * Calls the argument at `position` with `args`, and returns what it returns.
 * @example expectCall(store.load, "key", _).willOnce(invokeArgument(1, null, "value"));
 */
export function invokeArgument<Args extends readonly unknown[], const Place extends Position<Args>>(
  position: Place,
  ...args: NoInfer<ParametersOf<ArgumentAt<Args, Place>>>
): Action<Args, NoInfer<ResultOf<ArgumentAt<Args, Place>>>> {
  requirePosition("invokeArgument", position);
  return (...given) => {
    const callback = given[position];
    if (typeof callback !== "function") refuse("invokeArgument", position, "a function", callback);
    return callback(...args);
  };
}

/**
 * Adds the argument at `position` to a captor.
 * @example
 * const saved = capture<Order>();
 * expectCall(orders.save).willOnce(saveArg(0, saved));
 */
export function saveArg<Args extends readonly unknown[], const Place extends Position<Args>>(
  position: Place,
  captor: NoInfer<CaptorFor<ArgumentAt<Args, Place>>>,
): Action<Args, undefined> {
  requirePosition("saveArg", position);
  requireArgument(captor instanceof Captor, "saveArg", "a captor made by capture()", captor);
  return (...args) => void captor.values.push(args[position]);
}

/**
 * Sets `object[key]` to `value` at the call.
 * @example expectCall(door.open).willOnce(assign(state, "isOpen", true));
 */
export function assign<Target extends object, Key extends keyof Target>(
  object: Target,
  key: Key,
  value: NoInfer<Target[Key]>,
): () => undefined {
  requireArgument(Object(object) === object, "assign", "an object", object);
  return () => {
    object[key] = value;
  };
}

/**
 * Copies `fields` into the object at `position`.
 * @example expectCall(sensor.readInto).willOnce(assignArg(0, { celsius: 21 }));
 */
export function assignArg<Args extends readonly unknown[], const Place extends Position<Args>>(
  position: Place,
  fields: NoInfer<FieldsOf<ArgumentAt<Args, Place>>>,
): Action<Args, undefined> {
  requirePosition("assignArg", position);
  requireArgument(Object(fields) === fields, "assignArg", "an object of fields", fields);
  return (...args) => {
    const target = args[position];
    if (Object(target) !== target) refuse("assignArg", position, "an object", target);
    Object.assign(target as object, fields);
  };
}

/**
 * Writes `items` over the start of the array, typed array or buffer at `position`. An array grows as needed.
 * @example expectCall(socket.read).willOnce(doAll(setArrayArgument(0, Buffer.from("hi")), returns(2)));
 */
export function setArrayArgument<Args extends readonly unknown[], const Place extends Position<Args>>(
  position: Place,
  items: Iterable<NoInfer<ElementOf<ArgumentAt<Args, Place>>>>,
): Action<Args, undefined> {
  requirePosition("setArrayArgument", position);
  requireArgument(typeof items?.[Symbol.iterator] === "function", "setArrayArgument", "an iterable of items", items);
  const all: unknown[] = [...items];
  return (...args) => {
    const target = args[position] as unknown[];
    const hasRoom =
      Array.isArray(target) || (ArrayBuffer.isView(target) && (target as Uint8Array).length >= all.length);
    if (!hasRoom) refuse("setArrayArgument", position, `an array, or a buffer of at least ${all.length} items`, target);
    for (let index = 0; index < all.length; index++) target[index] = all[index];
  };
}

/** Fails the test as well as throwing, because the code under test could swallow the error. */
function refuse(name: string, position: number, wanted: string, given: unknown): never {
  const message = `${name}(${position}) needs argument #${position} to be ${wanted}, but it is ${printToString(given)}.`;
  fail(currentScope(), () => message);
  throw new TypeError(message);
}

actionFactories(invokeArgument, saveArg, assign, assignArg, setArrayArgument);
