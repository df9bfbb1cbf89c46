import { keep } from "../capture.ts";
import type { NewTarget } from "../mock-method.ts";
import { findDefault } from "../rules/find.ts";
import type { Layers } from "../rules/layer.ts";
import type { AnyAction } from "../types.ts";

export interface CallInProgress {
  readonly layers: Layers;
  readonly self: unknown;
  readonly args: unknown[];
  readonly newTarget: NewTarget;
}

type Fallback = (call: CallInProgress) => unknown;

let currentCall: CallInProgress | undefined;
let currentFallback: Fallback | undefined;

/** Runs `action`. Meanwhile `doDefault()` means `fallback`. */
export function perform(action: AnyAction, call: CallInProgress, fallback: Fallback): unknown {
  const outerCall = currentCall;
  const outerFallback = currentFallback;
  currentCall = call;
  currentFallback = fallback;
  try {
    return apply(action, call.self, call.args);
  } finally {
    currentCall = outerCall;
    currentFallback = outerFallback;
  }
}

/** Runs the newest matching `onCall`, or else what the method does by itself. */
export function performDefault(call: CallInProgress, match = findDefault(call.layers, call.args)): unknown {
  if (!match) return performBuiltIn(call);
  keep(match.seen);
  return perform(match.rule.action as AnyAction, call, performBuiltIn);
}

export function performFallback(): unknown {
  if (currentCall && currentFallback) return currentFallback(currentCall);
  throw new Error("doDefault() makes an action, which only a mock can run, and only before the action's first await.");
}

function performBuiltIn({ layers, self, args, newTarget }: CallInProgress): unknown {
  const { mock, options } = layers[0].method;
  if (options.implementation && (options.isProtocol || !mock.defaultValue)) {
    return options.implementation(self, args, newTarget);
  }
  const value = mock.defaultValue?.();
  return options.isAsync ? Promise.resolve(value) : value;
}

/** Taken now, because a test may spy on it. */
export const { apply } = Reflect;

export function isInAsyncMethod(): boolean {
  return currentCall?.layers[0].method.options.isAsync === true;
}
