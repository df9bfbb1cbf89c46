import { inform } from "../messages/deliver.ts";
import { ruleLine } from "../messages/wording.ts";
import { methodOf } from "../registry.ts";
import type { AnyOverload, ArgumentsOf, MatchersFor, Mockable, Overload, Signature } from "../types.ts";
import { type Expectation, ExpectationClauses } from "./expectation.ts";
import { ExpectationRule } from "./expectation-rule.ts";
import { banClauses, type DefaultCall, defaultClauses, type ForbiddenCall } from "./other-clauses.ts";
import { BanRule, DefaultRule } from "./rule.ts";
import { joinImplicitSequence } from "./sequence.ts";

interface Clauses<S extends Signature> {
  expectCall: Expectation<ArgumentsOf<S>, S["result"]>;
  onCall: DefaultCall<ArgumentsOf<S>, S["result"]>;
  forbidCall: ForbiddenCall<ArgumentsOf<S>>;
}

/** The matchers choose among the method's overloads as arguments would, and so decide what its actions may return. */
export interface RuleSetter<Name extends keyof Clauses<Signature>> {
  <F extends Mockable | undefined>(method: F): Clauses<AnyOverload<F>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 0>>): Clauses<Overload<F, 0>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 1>>): Clauses<Overload<F, 1>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 2>>): Clauses<Overload<F, 2>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 3>>): Clauses<Overload<F, 3>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 4>>): Clauses<Overload<F, 4>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 5>>): Clauses<Overload<F, 5>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 6>>): Clauses<Overload<F, 6>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 7>>): Clauses<Overload<F, 7>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 8>>): Clauses<Overload<F, 8>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<Overload<F, 9>>): Clauses<Overload<F, 9>>[Name];
  <F extends Mockable | undefined>(method: F, ...matchers: MatchersFor<AnyOverload<F>>): Clauses<AnyOverload<F>>[Name];
}

/**
 * Expects calls whose arguments match; with no matchers, any arguments do. Set it before the calls are made. It is
 * verified when the test ends, and the newest expectation that matches a call takes it.
 * @example expectCall(turtle.goTo, 0, ge(10)).times(2).willRepeatedly(returns(true));
 */
export const expectCall = ((method: unknown, ...matchers: unknown[]): unknown => {
  const rule = new ExpectationRule(methodOf("expectCall", method).layerToSet("expectCall"), matchers);
  rule.layer.expectations.push(rule);
  joinImplicitSequence(rule);
  inform(() => `${ruleLine(rule)} is set.`);
  return new ExpectationClauses(rule);
}) as RuleSetter<"expectCall">;

/**
 * Says what matching calls do, without requiring any. The newest `onCall` that matches wins.
 * @example onCall(prices.get, "tea").willByDefault(returns(3));
 */
export const onCall = ((method: unknown, ...matchers: unknown[]): unknown => {
  const rule = new DefaultRule(methodOf("onCall", method).layerToSet("onCall"), matchers);
  rule.layer.defaults.push(rule);
  return defaultClauses(rule);
}) as RuleSetter<"onCall">;

/**
 * Fails the test on any matching call, whatever expectations are set before or after. Other calls are not affected.
 * @example forbidCall(api.send, 0);
 */
export const forbidCall = ((method: unknown, ...matchers: unknown[]): unknown => {
  const rule = new BanRule(methodOf("forbidCall", method).layerToSet("forbidCall"), matchers);
  rule.layer.bans.push(rule);
  return banClauses(rule);
}) as RuleSetter<"forbidCall">;
