import type { Scope } from "../../core/host.ts";
import { requireFunction } from "../../matchers/arguments.ts";
import { currentScope, runThenEnd } from "../scopes.ts";
import type { ExpectationRule } from "./expectation-rule.ts";

const latestIn = new WeakMap<Sequence, ExpectationRule>();

/**
 * A chain of expectations that must be met in the order in which they joined it. One expectation may be in several.
 * @example
 * const drawing = new Sequence();
 * expectCall(turtle.penDown).inSequence(drawing);
 * expectCall(turtle.forward, 10).inSequence(drawing);
 */
export class Sequence {
  readonly #isSequence = true;

  /** Whether `value` is a sequence. */
  static is(value: unknown): value is Sequence {
    return typeof value === "object" && value !== null && #isSequence in value;
  }
}

export function join(sequence: Sequence, rule: ExpectationRule): void {
  const latest = latestIn.get(sequence);
  // A sequence that outlives a test starts afresh in the next.
  if (latest && latest !== rule && latest.endedBy !== "scope") rule.prerequisites.push(latest);
  latestIn.set(sequence, rule);
}

const implicit = new WeakMap<Scope, Sequence>();

/**
 * Puts every expectation that `body` sets into one sequence. `body` may be async.
 * @example
 * inSequence(() => {
 *   expectCall(turtle.penDown);
 *   expectCall(turtle.forward, 10);
 * });
 */
export function inSequence<Result>(body: () => Result): Result {
  requireFunction("inSequence", body);
  const scope = currentScope();
  if (implicit.has(scope)) return body();
  implicit.set(scope, new Sequence());
  return runThenEnd(body, () => implicit.delete(scope));
}

export function joinImplicitSequence(rule: ExpectationRule): void {
  const sequence = implicit.get(currentScope());
  if (sequence) join(sequence, rule);
}
