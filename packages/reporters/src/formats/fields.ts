import type { Properties, TestResult } from "@ttest/events";
import { claimName } from "../text.ts";

/** What identifies a test in GoogleTest's reports and listings. */
export function identityOf({ name, valueParam, typeParam, file, line }: TestResult) {
  return { name, value_param: valueParam, type_param: typeParam, file, line };
}

export function verdictOf({ status }: TestResult): { status: string; result: string } {
  if (status === "disabled") return { status: "notrun", result: "suppressed" };
  return { status: "run", result: status === "skipped" ? "skipped" : "completed" };
}

/** To the millisecond, without trailing zeros. */
export function seconds(milliseconds: number): number {
  return Math.round(milliseconds) / 1000;
}

/** Properties that stand beside a format's own fields, renamed where they would repeat one or each other. */
export function propertyFields(
  properties: Properties,
  ownNames: readonly string[],
  legalName: (key: string) => string,
): [string, string][] {
  const entries = Object.entries(properties);
  if (entries.length === 0) return entries;
  const taken = new Set(ownNames);
  return entries.map(([key, value]) => {
    const name = legalName(key);
    return [claimName(taken, name, (count) => `${name}_${count}`), value];
  });
}
