import { requireArgument } from "../matchers/arguments.ts";
import { HISTORY_LIMIT } from "./history/call-history.ts";
import { argsAsTheyWere } from "./history/restore.ts";
import { caution } from "./messages/deliver.ts";
import type { MockMethod } from "./mock-method.ts";
import { asOwnWork } from "./own-work.ts";
import { methodOf, mockFunctions, mockOf } from "./registry.ts";
import type { Layer } from "./rules/layer.ts";
import { currentScope } from "./scopes.ts";
import type { AnyOverload, Mockable } from "./types.ts";
import { inOrderSet, reportIfUnmet } from "./verify-at-end.ts";

/**
 * Verifies the expectations of a mock, or of one method, now, and removes them. Returns whether all were met.
 * @example
 * expectCall(db.connect);
 * service.start();
 * verifyAndClearExpectations(db);
 */
export function verifyAndClearExpectations(mock: object): boolean {
  return verifyNow(layersOf("verifyAndClearExpectations", mock));
}

/**
 * As `verifyAndClearExpectations`, and also removes what `onCall` set.
 * @example verifyAndClear(db);
 */
export function verifyAndClear(mock: object): boolean {
  const layers = layersOf("verifyAndClear", mock);
  // What a suite or file set up for all its tests is not one test's to remove.
  for (const method of methodsOf("verifyAndClear", mock)) method.currentLayers()[0].defaults = [];
  return verifyNow(layers);
}

/**
 * Excuses a mock from being verified when its test ends. A wrong call still fails.
 * @example allowLeak(telemetry);
 */
export function allowLeak(mock: object): void {
  const state = mockOf("allowLeak", mock);
  state.excused.add(state.scopeToSet("allowLeak"));
}

/**
 * Makes every call of a mock that has no action return `factory()`.
 * @example setDefaultValue(queryBuilder, () => queryBuilder);
 */
export function setDefaultValue(mock: object, factory: () => unknown): void {
  const state = mockOf("setDefaultValue", mock);
  requireArgument(typeof factory === "function", "setDefaultValue", "a function that makes the value", factory);
  const scope = state.scopeToSet("setDefaultValue");
  const former = state.defaultValue;
  state.defaultValue = factory;
  if (scope === state.owner) return;
  scope.onEnd(() => {
    state.defaultValue = former;
  });
}

/**
 * The arguments of each call so far, oldest first, as they were at the call. Other tests' calls are left out, and at
 * most the latest 10,000 are kept.
 * @example expect.eq(callsOf(turtle.goTo), [[0, 0], [3, 4]]);
 */
export function callsOf<F extends Mockable | undefined>(method: F): AnyOverload<F>["args"][] {
  const mocked = methodOf("callsOf", method);
  return asOwnWork(() => {
    const histories = mocked.currentLayers().map((layer) => layer.history);
    const calls = histories.flatMap((history) => history.kept()).sort((a, b) => a.moment - b.moment);
    const total = histories.reduce((sum, history) => sum + history.total, 0);
    if (calls.length < total) {
      const limit = `Only the latest ${HISTORY_LIMIT} of a test are kept; count them all with .times().`;
      caution(currentScope(), () => `callsOf(${mocked.name}) gives ${calls.length} of ${total} calls. ${limit}`);
    }
    return calls.map((call) => argsAsTheyWere(call));
  }) as never;
}

function methodsOf(user: string, mock: object): readonly MockMethod[] {
  const method = mockFunctions.get(mock);
  return method ? [method] : mockOf(user, mock).methods;
}

function layersOf(user: string, mock: object): Layer[] {
  return methodsOf(user, mock).flatMap((method) => method.currentLayers());
}

function verifyNow(layers: readonly Layer[]): boolean {
  const expectations = inOrderSet(layers);
  const bans = layers.flatMap((layer) => layer.bans);
  const allMet = expectations.every((rule) => rule.isSatisfied) && !bans.some((ban) => ban.wasBroken);
  // Cleared first, because with no runner attached the first report throws.
  for (const layer of layers) layer.expectations = [];
  for (const ban of bans) ban.wasBroken = false;
  for (const rule of expectations) rule.end("verification");
  for (const rule of expectations) reportIfUnmet(rule, currentScope());
  return allMet;
}
