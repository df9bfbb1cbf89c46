import { type CallInProgress, perform, performDefault } from "./actions/perform.ts";
import { keep } from "./capture.ts";
import { isIgnored } from "./ignoring-calls.ts";
import { actionsRanOut } from "./messages/action-count.ts";
import { cautionAboutCall, failCall, inform, isInforming } from "./messages/deliver.ts";
import { callText, ruleLine } from "./messages/wording.ts";
import { excessCall, forbiddenCall, unexpectedCall, uninterestingCall } from "./messages/wrong-call.ts";
import type { MockMethod, NewTarget } from "./mock-method.ts";
import { isOwnWork } from "./own-work.ts";
import type { ExpectationRule } from "./rules/expectation-rule.ts";
import { findBan, findDefault, findExpectation, hasExpectations } from "./rules/find.ts";
import type { BanRule } from "./rules/rule.ts";

/** Judges one call of a mock by gMock's rules, and performs its action. A call that is right builds no text. */
export function dispatch(method: MockMethod, self: unknown, args: unknown[], newTarget: NewTarget): unknown {
  const layers = method.currentLayers();
  const call: CallInProgress = { layers, self, args, newTarget };
  if (isOwnWork()) return performDefault(call);

  const ban = findBan(layers, args);
  if (ban) return forbidden(call, ban);
  if (isIgnored(layers[0].scope)) return performDefault(call);
  if (!hasExpectations(layers)) return uninteresting(call);

  const match = findExpectation(layers, args);
  if (!match) return unexpected(call);
  if (match.rule.isSaturated) return excess(call, match.rule);
  keep(match.seen);
  return expected(call, match.rule);
}

function expected(call: CallInProgress, rule: ExpectationRule): unknown {
  call.layers[0].history.add(call.args, rule);
  const action = rule.take();
  if (isInforming()) informTaken(call, rule);
  if (action) return perform(action, call, performDefault);
  if (rule.onceActions.length > 0) warnRanOut(call, rule);
  return performDefault(call);
}

// These two stand apart because a function that holds a closure allocates on every call, used or not.
function informTaken({ layers, args }: CallInProgress, rule: ExpectationRule): void {
  inform(() => `${callText(layers[0].method, args)} is taken by ${ruleLine(rule)}`);
}

function warnRanOut({ layers, args }: CallInProgress, rule: ExpectationRule): void {
  cautionAboutCall(layers[0], () => actionsRanOut(rule, args));
}

function forbidden(call: CallInProgress, ban: BanRule): unknown {
  const { layers, args } = call;
  ban.wasBroken = true;
  layers[0].history.add(args, ban);
  failCall(layers[0], () => forbiddenCall(ban, args), ban.site);
  return performDefault(call);
}

function unexpected(call: CallInProgress): unknown {
  const { layers, args } = call;
  layers[0].history.add(args, undefined);
  failCall(layers[0], () => unexpectedCall(layers, args));
  return performDefault(call);
}

function excess(call: CallInProgress, rule: ExpectationRule): unknown {
  const { layers, args } = call;
  rule.count();
  try {
    failCall(layers[0], () => excessCall(rule, layers, args), rule.site);
  } finally {
    layers[0].history.add(args, rule);
  }
  return performDefault(call);
}

function uninteresting(call: CallInProgress): unknown {
  const { layers, args } = call;
  const own = layers[0];
  const { method } = own;
  const strictness = method.options.strictness ?? method.mock.strictness;
  const byDefault = findDefault(layers, args);
  own.history.add(args, undefined);
  if (strictness === "strict") failCall(own, () => uninterestingCall(layers, args, true));
  else if (strictness === "naggy" && !byDefault) cautionAboutCall(own, () => uninterestingCall(layers, args, false));
  else inform(() => `${callText(method, args)} is allowed: the method has no expectations.`);
  return performDefault(call, byDefault);
}
