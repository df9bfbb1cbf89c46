import { neverSatisfied } from "../messages/unmet.ts";
import { asOwnWork } from "../own-work.ts";
import type { ExpectationRule } from "./expectation-rule.ts";

/**
 * Waits without a timer, so that the runner can tell when the calls can never come. A promise that is still pending when
 * its test ends stays so: verification reports the cause.
 */
export function whenSatisfied(rule: ExpectationRule): Promise<void> {
  return new Promise((resolve, reject) => {
    rule.onChange = () => {
      if (rule.isSatisfied) resolve();
      else if (rule.isOverSaturated || rule.endedBy === "verification") {
        reject(new Error(asOwnWork(() => neverSatisfied(rule))));
      } else return;
      rule.onChange = undefined;
    };
    rule.onChange();
  });
}
