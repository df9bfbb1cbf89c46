import type { Scope } from "../../core/host.ts";
import { count } from "../../matchers/text.ts";
import type { ExpectationRule } from "../rules/expectation-rule.ts";
import { caution } from "./deliver.ts";
import { callText, ruleLine } from "./wording.ts";

/** Warns, once, if the actions do not fit `.times()`. The clauses are complete by the first call or by verification. */
export function checkActionCount(rule: ExpectationRule, scope: Scope): void {
  if (rule.hasCheckedActionCount) return;
  rule.hasCheckedActionCount = true;
  if (rule.statedCardinality) warnIfUnfit(rule, scope);
}

function warnIfUnfit(rule: ExpectationRule, scope: Scope): void {
  const { onceActions, repeatedAction, cardinality } = rule;
  const once = onceActions.length;
  const isTooMany = once + (repeatedAction ? 1 : 0) > cardinality.max;
  const isTooFew = once > 0 && once < cardinality.min && !repeatedAction;
  if (!isTooMany && !isTooFew) return;
  caution(scope, () => {
    const actions = [once > 0 && count(once, ".willOnce() action"), repeatedAction && "a .willRepeatedly()"];
    const advice = isTooMany ? "Some can never run." : "The other calls get the default action.";
    const counts = `it is to be ${cardinality.describe()}, but has ${actions.filter(Boolean).join(" and ")}`;
    return `${ruleLine(rule)}\nToo ${isTooMany ? "many" : "few"} actions: ${counts}. ${advice}`;
  });
}

export function actionsRanOut(rule: ExpectationRule, args: unknown[]): string {
  const actions = count(rule.onceActions.length, ".willOnce() action");
  return [
    `Actions ran out: ${callText(rule.layer.method, args)} gets the default action.`,
    `  ${ruleLine(rule)}`,
    `    has ${actions}, and this is call ${rule.callCount}. Add .willRepeatedly().`,
  ].join("\n");
}
