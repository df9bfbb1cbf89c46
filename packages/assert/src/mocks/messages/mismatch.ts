import { explained } from "../../matchers/explanation.ts";
import type { Matcher } from "../../matchers/matcher.ts";
import { count } from "../../matchers/text.ts";
import { printBriefly } from "../../printing/print.ts";
import { indentRest } from "../../printing/text.ts";
import type { CallPattern } from "../rules/call-pattern.ts";
import { indented } from "./wording.ts";

/** Says what rules `args` out, argument by argument. Empty if they match. */
export function mismatchLines(pattern: CallPattern, args: readonly unknown[]): string[] {
  const { matchers, tuple } = pattern;
  const lines = matchers.flatMap((matcher, place) => {
    const heading = place < args.length ? "does not match" : "is missing";
    return judged(`argument #${place} ${heading}`, matcher, args[place]);
  });
  if (pattern.hasSurplus(args)) {
    const counts = `the call has ${count(args.length, "argument")}, and there are matchers for only ${matchers.length}`;
    lines.push(`${counts}; add _ for the rest, or match in .with()`);
  }
  // As at the call, .with() sees only arguments that have passed their own matchers.
  return lines.length > 0 || !tuple ? lines : judged("the arguments do not match .with()", tuple, args);
}

function judged(heading: string, matcher: Matcher<unknown>, value: unknown): string[] {
  const { verdict, clause } = explainedSafely(matcher, value);
  if (verdict) return [];
  const [reason = "", ...details] = clause.split("\n");
  const values = [
    `Expected: ${indentRest(matcher.describe(), 10)}`,
    `  Actual: ${indentRest(printBriefly(value), 10)}${reason && `, ${reason}`}`,
  ];
  return [heading, ...indented([...values, ...details])];
}

function explainedSafely(matcher: Matcher<unknown>, value: unknown): ReturnType<typeof explained> {
  try {
    return explained(matcher, value);
  } catch (error) {
    return { verdict: false, clause: `on which the matcher threw ${printBriefly(error)}` };
  }
}
