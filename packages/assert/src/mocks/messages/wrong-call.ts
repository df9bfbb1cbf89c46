import { describeThrown } from "../../core/thrown.ts";
import { count } from "../../matchers/text.ts";
import { describeCount } from "../cardinalities.ts";
import { argsAsTheyWere } from "../history/restore.ts";
import type { ExpectationRule } from "../rules/expectation-rule.ts";
import { type Layers, newestFirst } from "../rules/layer.ts";
import type { Rule } from "../rules/rule.ts";
import { mismatchLines } from "./mismatch.ts";
import { callText, countLines, indented, ruleLine } from "./wording.ts";

const MOST_EXPECTATIONS = 20;
const MOST_CALLS = 5;

export function unexpectedCall(layers: Layers, args: unknown[]): string {
  const rules = newestFirst(layers);
  const heading = rules.length === 1 ? "Tried 1 expectation:" : `Tried ${rules.length} expectations, newest first:`;
  const shown = mostTelling(rules, args);
  const tried = shown.flatMap((rule) => [ruleLine(rule), ...indented(whyNot(rule, args))]);
  if (shown.length < rules.length) tried.push(`… and ${rules.length - shown.length} more`);
  return [`Unexpected call: ${callText(layers[0].method, args)}`, heading, ...indented(tried)].join("\n");
}

/** Of very many expectations, those whose arguments match are never the ones left out. */
function mostTelling(rules: readonly ExpectationRule[], args: unknown[]): readonly ExpectationRule[] {
  if (rules.length <= MOST_EXPECTATIONS) return rules;
  const matching = rules.filter((rule) => matchesSafely(rule, args));
  const chosen = new Set([...new Set([...matching, ...rules])].slice(0, MOST_EXPECTATIONS));
  return rules.filter((rule) => chosen.has(rule));
}

function matchesSafely(rule: Rule, args: unknown[]): boolean {
  try {
    return rule.pattern.matches(args);
  } catch {
    return false;
  }
}

function whyNot(rule: ExpectationRule, args: unknown[]): string[] {
  const mismatch = mismatchLines(rule.pattern, args);
  if (mismatch.length > 0) return mismatch;
  const { retiredBy } = rule;
  if (retiredBy === rule) return [`matches, but retired once it had been ${describeCount(rule.callCount)}`];
  if (retiredBy) return ["matches, but comes too late: it retired when a call reached", `  ${ruleLine(retiredBy)}`];
  const unmet = rule.unmetPrerequisites().slice(0, MOST_EXPECTATIONS);
  if (unmet.length === 0) return ["matches now, but did not a moment ago: one of its matchers changed its answer"];
  const waitingFor = unmet.flatMap((earlier) => [ruleLine(earlier), ...indented(countLines(earlier))]);
  return ["matches, but comes too early: it must wait for", ...indented(waitingFor)];
}

/** `rule` has counted the call; the history does not hold it yet. */
export function excessCall(rule: ExpectationRule, layers: Layers, args: unknown[]): string {
  const { method } = layers[0];
  const earlier = layers.toReversed().flatMap(({ history }) => history.takenBy(rule, MOST_CALLS));
  const earlierLines = earlier.map((call) => callText(method, argsAsTheyWere(call)));
  const heading = earlier.length < rule.callCount - 1 ? "The latest calls before it:" : "Before it came:";
  const hidden = newestFirst(layers).find(
    (other) => other.moment < rule.moment && !other.retiredBy && !other.isSaturated && matchesSafely(other, args),
  );
  const isSticky = hidden && rule.cardinality.max > 0;
  return [
    `${rule.cardinality.max === 0 ? "Unwanted call" : "Too many calls"}: ${callText(method, args)}`,
    ...indented([ruleLine(rule), ...indented(countLines(rule))]),
    ...(earlier.length > 0 ? [heading, ...indented(earlierLines)] : []),
    ...(isSticky ? [STICKY, `  ${ruleLine(hidden)}`] : []),
  ].join("\n");
}

const STICKY =
  "An expectation goes on matching after its last call. Add .retiresOnSaturation() to leave this one to the older";

export function forbiddenCall(ban: Rule, args: unknown[]): string {
  return `Forbidden call: ${callText(ban.layer.method, args)}\n  ${ruleLine(ban)}`;
}

export function uninterestingCall(layers: Layers, args: unknown[], isStrict: boolean): string {
  const { method, warningCount } = layers[0];
  const defaults = layers.flatMap((layer) => layer.defaults.filter((rule) => rule.action).reverse());
  const heading = `Uninteresting call: ${callText(method, args)}`;
  if (isStrict) {
    const aside = defaults.length > 0 ? " onCall() says what a call does, but does not allow it." : "";
    const advice = `To allow any, write expectCall(${method.name}).times(anyNumber()).`;
    return `${heading}\nThe mock is strict, and this method has no expectation.${aside}\n${advice}`;
  }
  if (defaults.length > 0) {
    const shown = defaults.slice(0, MOST_CALLS);
    const tried = shown.flatMap((rule) => [ruleLine(rule), ...indented(mismatchLines(rule.pattern, args))]);
    return [heading, `Tried ${count(defaults.length, "default action")}:`, ...indented(tried)].join("\n");
  }
  if (warningCount > 1) return heading;
  return `${heading}\nIf the call is fine, say what it does with onCall(), or use a nice mock. To require it, use expectCall().`;
}

export function matcherThrew(rule: Rule, args: unknown[], error: unknown): string {
  return `A matcher threw on the call ${callText(rule.layer.method, args)}\n  ${ruleLine(rule)}\n${describeThrown(error)}`;
}
