import { TestAbort } from "../core/abort.ts";
import { abandon, isThenable } from "../core/values.ts";
import { isOwnWork } from "../mocks/own-work.ts";
import { printToString } from "../printing/print.ts";
import type { Explain } from "./matcher.ts";

/** A mistake in how a matcher is written. It is thrown, because no verdict would be true. */
export class MatcherMisuse extends TypeError {}

/** Lets through what is not the doing of the value under test: the end of the test, or a faulty matcher. */
export function rethrowIfOurs(thrown: unknown): void {
  if (TestAbort.is(thrown) || isInstance(thrown, MatcherMisuse)) throw thrown;
}

/** False for a revoked proxy, on which `instanceof` throws. */
export function isInstance(value: unknown, type: object): boolean {
  try {
    return value instanceof (type as new () => unknown);
  } catch {
    return false;
  }
}

/** The verdict when a predicate, a getter or an iterator throws. `culprit` names it. */
export function threw(culprit: string, thrown: unknown, explain?: Explain): undefined {
  rethrowIfOurs(thrown);
  explain?.(`for which ${culprit} threw ${printToString(thrown)}`);
}

/**
 * Wraps a function of the user's that may have side effects. A message is built by matching again, and then gets the
 * outcome that the verdict rested on instead of a second call.
 */
export function calledOnce(compute: (value: unknown) => unknown): (value: unknown) => unknown {
  const outcomes = new WeakMap<object, { readonly threw: boolean; readonly result: unknown }>();
  return (value) => {
    if (Object(value) !== value) return compute(value);
    let outcome = isOwnWork() ? outcomes.get(value as object) : undefined;
    try {
      outcome ??= { threw: false, result: compute(value) };
    } catch (error) {
      outcome = { threw: true, result: error };
    }
    outcomes.set(value as object, outcome);
    if (outcome.threw) throw outcome.result;
    return outcome.result;
  };
}

/** A promise is truthy whatever it resolves to, so taking it for an answer would match every value. */
export function refusePromise(result: unknown, culprit: string): void {
  if (!isThenable(result)) return;
  abandon(result);
  throw new MatcherMisuse(
    `${culprit} returned a promise, but matching is synchronous. ` +
      "Await the value first, or use expect.resolves or expect.eventually.",
  );
}

const LONGEST_SOURCE = 80;

/** A function's name, or else its source on one line. */
export function labelOf(fn: (...args: never[]) => unknown): string {
  if (typeof fn.name === "string" && fn.name) return fn.name;
  const source = Function.prototype.toString.call(fn).replace(/\s+/g, " ");
  return source.length > LONGEST_SOURCE ? `${source.slice(0, LONGEST_SOURCE)}…` : source;
}
