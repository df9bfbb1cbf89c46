import { requireArgument } from "../../matchers/arguments.ts";
import type { Action } from "../types.ts";
import { apply, performFallback } from "./perform.ts";
import { type ArgumentAt, type Position, requirePosition } from "./positions.ts";
import { actionFactories, toAction } from "./to-action.ts";

/** Like `NoInfer`, which as a rest parameter's type would refuse functions that leave out the last parameters. */
type Given<T> = [T][T extends unknown ? 0 : never];

/**
 * Runs the actions in order, and returns what the last one returns. It does not wait for their promises.
 * @example expectCall(file.read).willOnce(doAll(setArrayArgument(0, [1, 2]), returns(2)));
 */
export function doAll<Args extends readonly unknown[], Result>(
  ...actions: [...Action<Given<Args>, unknown>[], Action<Given<Args>, Result>]
): Action<Args, Result> {
  requireArgument(actions.length > 0, "doAll", "at least one action", actions);
  const steps = actions.map((action) => toAction("doAll", action));
  return function (this: unknown, ...args) {
    let result: unknown;
    for (const step of steps) result = apply(step, this, args);
    return result as Result;
  };
}

/**
 * Does what the call would do without this action: the matching `onCall`, or else a spy's real function, or else the
 * default value.
 * @example expectCall(spy(fs, "readFileSync")).willOnce(throwsErrno("EBUSY")).willOnce(doDefault());
 */
export function doDefault(): () => never {
  return () => performFallback() as never;
}

/**
 * Runs `action` and returns nothing.
 * @example expectCall(log.write).willOnce(ignoreResult((line) => lines.push(line)));
 */
export function ignoreResult<Args extends readonly unknown[]>(
  action: Action<Given<Args>, unknown>,
): Action<Args, undefined> {
  const inner = toAction("ignoreResult", action);
  return function (this: unknown, ...args) {
    apply(inner, this, args);
    return undefined;
  };
}

type Picked<Args extends readonly unknown[], Places extends readonly number[]> = {
  -readonly [Index in keyof Places]: ArgumentAt<Args, Places[Index]>;
};

/**
 * Runs `action` with the arguments at `positions`, in that order.
 * @example onCall(geometry.scale).willByDefault(withArgs([2, 0], (factor, width) => factor * width));
 */
export function withArgs<Args extends readonly unknown[], const Places extends readonly Position<Args>[], Result>(
  positions: Places,
  action: Action<Given<Picked<Args, Places>>, Result>,
): Action<Args, Result> {
  const places: readonly number[] = positions;
  requireArgument(Array.isArray(places), "withArgs", "an array of positions", positions);
  for (const place of places) requirePosition("withArgs", place);
  const inner = toAction("withArgs", action);
  return function (this: unknown, ...args) {
    const picked = places.map((place) => args[place]);
    return apply(inner, this, picked) as Result;
  };
}

/**
 * Runs `action` with no arguments.
 * @example expectCall(job.onDone).willOnce(withoutArgs(server.close));
 */
export function withoutArgs<Result>(action: () => Result): () => Result {
  const inner = toAction("withoutArgs", action);
  return function (this: unknown) {
    return apply(inner, this, []) as Result;
  };
}

actionFactories(doAll, doDefault, ignoreResult, withArgs, withoutArgs);
