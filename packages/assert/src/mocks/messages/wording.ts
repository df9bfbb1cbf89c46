import { argumentTextsAt, type CallSite, placeOf } from "../../core/call-site.ts";
import { printBriefly } from "../../printing/print.ts";
import { clipText, indentRest } from "../../printing/text.ts";
import { describeCount } from "../cardinalities.ts";
import type { MockMethod } from "../mock-method.ts";
import type { ExpectationRule } from "../rules/expectation-rule.ts";
import type { Rule } from "../rules/rule.ts";

const MOST_ARGUMENTS = 20;
const LONGEST_SOURCE = 160;

/** Such as `turtle.goTo(0, 5)`. */
export function callText(method: MockMethod, args: readonly unknown[]): string {
  const shown = args.slice(0, MOST_ARGUMENTS).map(printBriefly);
  if (args.length > shown.length) shown.push(`… ${args.length - shown.length} more`);
  return `${method.name}(${shown.join(", ")})`;
}

/** Such as `expectCall(turtle.goTo, 0, ge(10))`, in the words of the source where they can be read. */
export function ruleText({ setter, site, layer, pattern }: Rule): string {
  const written = argumentTextsAt(site) ?? [];
  const parts = [layer.method.name, ...pattern.matchers.map((matcher) => `<${matcher.describe()}>`)];
  const texts = parts.map((part, place) =>
    clipText((written[place] ?? part).replace(/\s*\n\s*/g, " "), LONGEST_SOURCE),
  );
  return `${setter}(${texts.join(", ")})${pattern.tuple ? ".with(…)" : ""}`;
}

export function ruleLine(rule: Rule): string {
  return placeText(rule.site) + ruleText(rule);
}

/** Such as `src/a.test.ts:9: `; empty where the place is unknown. */
export function placeText(site: CallSite): string {
  const place = placeOf(site);
  return place ? `${place.file}:${place.line}: ` : "";
}

export function countLines(rule: ExpectationRule): string[] {
  return [`Expected: ${wantedCount(rule)}`, `  Actual: ${describeCount(rule.callCount)}`];
}

function wantedCount(rule: ExpectationRule): string {
  const wanted = rule.cardinality.describe();
  return wanted === describeCount(0) ? "never to be called" : `to be ${wanted}`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${indentRest(line, 2)}`);
}
