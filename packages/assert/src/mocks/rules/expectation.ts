import { requireArgument } from "../../matchers/arguments.ts";
import type { Expected } from "../../matchers/matcher.ts";

import { toAction } from "../actions/to-action.ts";
import { type Cardinality, toCardinality } from "../cardinalities.ts";
import type { Action } from "../types.ts";
import { ClauseOrder } from "./clause-order.ts";
import type { ExpectationRule } from "./expectation-rule.ts";
import { whenSatisfied } from "./satisfaction.ts";
import { join, Sequence } from "./sequence.ts";

/** An expectation on any method, as `.after()` takes it. */
export interface AnyExpectation {
  /**
   * Resolves as soon as the expectation has had enough calls. Rejects if it has had too many, or is cleared first.
   * @example await expectCall(mailer.send).times(2).satisfied();
   */
  satisfied(): Promise<void>;
}

/** What `expectCall` returns. Its clauses are optional, and go in the order in which they are listed here. */
export interface Expectation<Args extends readonly unknown[], Result> extends AnyExpectation {
  /**
   * Matches all the arguments together, as an array.
   * @example expectCall(turtle.goTo).with(truly(([x, y]) => x < y));
   */
  with(matcher: Expected<Args>): this;
  /**
   * Says how many calls there must be. Without it, the count follows from the actions.
   * @example expectCall(turtle.penDown).times(atLeast(1));
   */
  times(count: number | Cardinality): this;
  /**
   * Joins the end of each sequence.
   * @example expectCall(turtle.penUp).inSequence(drawing, cleaning);
   */
  inSequence(...sequences: Sequence[]): this;
  /**
   * Takes no call until the given expectations are satisfied.
   * @example expectCall(db.query).after(connected, loggedIn);
   */
  after(...earlier: (AnyExpectation | Iterable<AnyExpectation>)[]): this;
  /**
   * Gives the action for the next call.
   * @example expectCall(turtle.getX).willOnce(returns(1)).willOnce(returns(2));
   */
  willOnce(action: Action<Args, Result>): this;
  /**
   * Gives the action for every call after those of `.willOnce()`.
   * @example expectCall(turtle.getX).willRepeatedly(returns(0));
   */
  willRepeatedly(action: Action<Args, Result>): this;
  /**
   * Once it has had all the calls it allows, leaves further ones to older expectations.
   * @example expectCall(turtle.getX).willOnce(returns(1)).retiresOnSaturation();
   */
  retiresOnSaturation(): this;
}

const CLAUSES = ["with", "times", "inSequence", "after", "willOnce", "willRepeatedly", "retiresOnSaturation"] as const;

export class ExpectationClauses implements Expectation<unknown[], unknown> {
  readonly #rule: ExpectationRule;
  readonly #order = new ClauseOrder("expectCall", CLAUSES);
  #satisfaction: Promise<void> | undefined;

  constructor(rule: ExpectationRule) {
    this.#rule = rule;
  }

  with(matcher: unknown): this {
    this.#rule.pattern.matchAllWith(matcher);
    return this.#added("with");
  }

  times(count: number | Cardinality): this {
    this.#rule.statedCardinality = toCardinality(count);
    return this.#added("times");
  }

  inSequence(...sequences: Sequence[]): this {
    for (const sequence of sequences) {
      requireArgument(Sequence.is(sequence), ".inSequence", "sequences made by new Sequence()", sequence);
      join(sequence, this.#rule);
    }
    return this.#added("inSequence");
  }

  after(...earlier: unknown[]): this {
    for (const each of earlier.flatMap((item) => (isIterableObject(item) ? [...item] : [item]))) {
      const isOther = each instanceof ExpectationClauses && each !== this;
      requireArgument(isOther, ".after", "other expectations, as expectCall() returns them", each);
      this.#rule.prerequisites.push(each.#rule);
    }
    return this.#added("after");
  }

  willOnce(action: unknown): this {
    this.#rule.addAction(toAction(".willOnce", action), false);
    return this.#added("willOnce");
  }

  willRepeatedly(action: unknown): this {
    this.#rule.addAction(toAction(".willRepeatedly", action), true);
    return this.#added("willRepeatedly");
  }

  retiresOnSaturation(): this {
    this.#rule.retiresOnSaturation = true;
    return this.#added("retiresOnSaturation");
  }

  satisfied(): Promise<void> {
    // While the rule is being watched, the promise that watches it is still pending.
    if (!this.#satisfaction || !this.#rule.onChange) this.#satisfaction = whenSatisfied(this.#rule);
    return this.#satisfaction;
  }

  #added(clause: (typeof CLAUSES)[number]): this {
    this.#order.add(clause);
    return this;
  }
}

function isIterableObject(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}
