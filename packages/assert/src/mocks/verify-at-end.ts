import { currentSettings, type Scope } from "../core/host.ts";
import { checkActionCount } from "./messages/action-count.ts";
import { fail } from "./messages/deliver.ts";
import { unmetExpectation } from "./messages/unmet.ts";
import { ruleText } from "./messages/wording.ts";
import type { ExpectationRule } from "./rules/expectation-rule.ts";
import type { Layer } from "./rules/layer.ts";

const unverified = new WeakMap<Scope, Layer[]>();

export function verifyAtEnd(layer: Layer): void {
  const { scope } = layer;
  const known = unverified.get(scope);
  if (known) {
    known.push(layer);
    return;
  }
  const layers = [layer];
  unverified.set(scope, layers);
  scope.onEnd(() => {
    unverified.delete(scope);
    for (const each of layers) {
      for (const rule of each.expectations) rule.end("scope");
      each.method.close(each);
    }
    for (const rule of layers.flatMap((each) => each.defaults)) {
      if (!rule.action) fail(scope, () => `${ruleText(rule)} has no action. Add .willByDefault().`, rule.site);
    }
    // As in gMock, the flag concerns only what no test and no suite ever verifies.
    if (scope.level === "run" && !currentSettings().catchLeakedMocks) return;
    for (const rule of inOrderSet(layers.filter((each) => !isExcused(each)))) reportIfUnmet(rule, scope);
  });
}

export function inOrderSet(layers: readonly Layer[]): ExpectationRule[] {
  return layers.flatMap((layer) => layer.expectations).sort((a, b) => a.moment - b.moment);
}

/** Too many calls were reported when they were made. */
export function reportIfUnmet(rule: ExpectationRule, blamed: Scope): void {
  checkActionCount(rule, blamed);
  if (rule.isSatisfied || rule.isOverSaturated) return;
  fail(blamed, () => unmetExpectation(rule), rule.site);
}

function isExcused({ method: { mock }, scope }: Layer): boolean {
  return mock.excused.has(scope) || mock.excused.has(mock.owner);
}
