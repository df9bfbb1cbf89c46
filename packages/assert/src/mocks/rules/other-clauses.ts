import type { Expected } from "../../matchers/matcher.ts";

import { toAction } from "../actions/to-action.ts";
import type { Action } from "../types.ts";
import { ClauseOrder } from "./clause-order.ts";
import type { BanRule, DefaultRule } from "./rule.ts";

/** What `onCall` returns. */
export interface DefaultCall<Args extends readonly unknown[], Result> {
  /**
   * Matches all the arguments together, as an array.
   * @example onCall(turtle.goTo).with(truly(([x, y]) => x < y)).willByDefault(returns(true));
   */
  with(matcher: Expected<Args>): this;
  /**
   * Gives the action for each matching call that no expectation has an action for.
   * @example onCall(turtle.getX).willByDefault(returns(0));
   */
  willByDefault(action: Action<Args, Result>): void;
}

/** What `forbidCall` returns. */
export interface ForbiddenCall<Args extends readonly unknown[]> {
  /**
   * Matches all the arguments together, as an array.
   * @example forbidCall(bank.transfer).with(truly(([from, to]) => from === to));
   */
  with(matcher: Expected<Args>): void;
}

export function defaultClauses(rule: DefaultRule): DefaultCall<unknown[], unknown> {
  const order = new ClauseOrder("onCall", ["with", "willByDefault"]);
  const clauses: DefaultCall<unknown[], unknown> = {
    with(matcher) {
      rule.pattern.matchAllWith(matcher);
      order.add("with");
      return clauses;
    },
    willByDefault(action) {
      rule.action = toAction(".willByDefault", action);
      order.add("willByDefault");
      // Untyped code that chains on gets the message about order rather than a TypeError.
      return clauses;
    },
  };
  return clauses;
}

export function banClauses(rule: BanRule): ForbiddenCall<unknown[]> {
  return {
    with(matcher) {
      rule.pattern.matchAllWith(matcher);
    },
  };
}
