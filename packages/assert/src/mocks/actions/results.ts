import { requireArgument } from "../../matchers/arguments.ts";
import type { Action } from "../types.ts";
import { type ArgumentAt, type Position, requirePosition } from "./positions.ts";
import { actionFactories } from "./to-action.ts";

/**
 * Returns `value`, the same one every time. For a value that is worked out at each call, pass a function instead.
 * @example onCall(turtle.getX).willByDefault(returns(0));
 */
export function returns(): () => undefined;
export function returns<Result>(value: Result): () => Result;
export function returns(value?: unknown): () => unknown {
  return () => value;
}

/**
 * Returns the argument at `position`, counted from 0.
 * @example onCall(translator.translate).willByDefault(returnsArg(0));
 */
export function returnsArg<Args extends readonly unknown[], const Place extends Position<Args>>(
  position: Place,
): Action<Args, NoInfer<ArgumentAt<Args, Place>>> {
  requirePosition("returnsArg", position);
  return (...args) => args[position] as ArgumentAt<Args, Place>;
}

/**
 * Returns a new instance at each call.
 * @example onCall(pool.acquire).willByDefault(returnsNew(FakeConnection, "test"));
 */
export function returnsNew<Args extends unknown[], Instance>(
  type: new (...args: Args) => Instance,
  ...args: NoInfer<Args>
): () => Instance {
  requireArgument(typeof type === "function", "returnsNew", "a class", type);
  return () => new type(...args);
}

/**
 * Returns each of `values` in turn, and then starts again.
 * @example onCall(dice.roll).willByDefault(returnsRoundRobin([1, 2, 3]));
 */
export function returnsRoundRobin<Result>(values: Iterable<Result>): () => Result;
export function returnsRoundRobin<Result>(...values: [Result, Result, ...Result[]]): () => Result;
export function returnsRoundRobin(...given: unknown[]): () => unknown {
  const values = (given.length > 1 ? given : given[0]) as Iterable<unknown>;
  const all = typeof values?.[Symbol.iterator] === "function" ? [...values] : [];
  requireArgument(all.length > 0, "returnsRoundRobin", "an array of at least one value", values);
  let calls = 0;
  return () => all[calls++ % all.length];
}

/**
 * Returns a promise of `value`.
 * @example expectCall(users.find, 7).willOnce(resolves({ id: 7, name: "Ada" }));
 */
export function resolves(): () => Promise<undefined>;
export function resolves<Result>(value: Result): () => Promise<Result>;
export function resolves(value?: unknown): () => Promise<unknown> {
  return () => Promise.resolve(value);
}

/**
 * Returns a promise that rejects with `reason`. The promise is made at the call.
 * @example expectCall(users.find).willOnce(rejects(new Error("offline")));
 */
export function rejects(reason: unknown): () => Promise<never> {
  return () => Promise.reject(reason);
}

/**
 * Throws `error`.
 * @example expectCall(parser.parse).willOnce(throws(new SyntaxError("bad input")));
 */
export function throws(error: unknown): () => never {
  return () => {
    throw error;
  };
}

actionFactories(returns, returnsArg, returnsNew, returnsRoundRobin, resolves, rejects, throws);
