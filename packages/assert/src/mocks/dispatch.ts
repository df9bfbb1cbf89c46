import { type CallInProgress, perform, performDefault } from "./actions/perform.ts";
import { keep } from "./capture.ts";
import { isIgnored } from "./ignoring-calls.ts";
import { actionsRanOut } from "./messages/action-count.ts";
import { cautionAboutCall, failCall, inform } from "./messages/deliver.ts";
import { callText, ruleLine } from "./messages/wording.ts";
import { excessCall, forbiddenCall, unexpectedCall, uninterestingCall } from "./messages/wrong-call.ts";
import type { MockMethod, NewTarget } from "./mock-method.ts";
import { isOwnWork } from "./own-work.ts";
import type { ExpectationRule } from "./rules/expectation-rule.ts";
import { findBan, findDefault, findExpectation, hasExpectations } from "./rules/find.ts";

/** Judges one call of a mock by gMock's rules, and performs its action. A call that is right builds no text. */
export function dispatch(method: MockMethod, self: unknown, args: unknown[], newTarget: NewTarget): unknown {
  const layers = method.currentLayers();
  const call: CallInProgress = { layers, self, args, newTarget };
  if (isOwnWork()) return performDefault(call);

  const own = layers[0];
  const ban = findBan(layers, args);
  if (ban) {
    ban.wasBroken = true;
    own.history.add(args, ban);
    failCall(own, () => forbiddenCall(ban, args), ban.site);
    return performDefault(call);
  }
  if (isIgnored(own.scope)) return performDefault(call);
  if (!hasExpectations(layers)) return uninteresting(call);

  const match = findExpectation(layers, args);
  if (!match) {
    own.history.add(args, undefined);
    failCall(own, () => unexpectedCall(layers, args));
    return performDefault(call);
  }
  if (match.rule.isSaturated) return excess(call, match.rule);
  keep(match.seen);
  return expected(call, match.rule);
}

function expected(call: CallInProgress, rule: ExpectationRule): unknown {
  const own = call.layers[0];
  own.history.add(call.args, rule);
  const action = rule.take();
  inform(() => `${callText(own.method, call.args)} is taken by ${ruleLine(rule)}`);
  if (action) return perform(action, call, performDefault);
  if (rule.onceActions.length > 0) cautionAboutCall(own, () => actionsRanOut(rule, call.args));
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
