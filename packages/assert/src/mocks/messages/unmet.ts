import { count } from "../../matchers/text.ts";
import { indentRest } from "../../printing/text.ts";
import { CALLS_SHOWN, type RecordedCall } from "../history/call-history.ts";
import { argsAsTheyWere } from "../history/restore.ts";
import type { ExpectationRule } from "../rules/expectation-rule.ts";
import type { Layer } from "../rules/layer.ts";
import { mismatchLines } from "./mismatch.ts";
import { callText, countLines, indented, ruleLine, ruleText } from "./wording.ts";

const MOST_PREREQUISITES = 10;

export function unmetExpectation(rule: ExpectationRule): string {
  const waitingFor = rule.unmetPrerequisites().slice(0, MOST_PREREQUISITES).map(ruleLine);
  return [
    `Unmet expectation: ${ruleText(rule)}`,
    ...countLines(rule),
    ...patternLines(rule),
    ...(waitingFor.length > 0 ? ["It was still waiting for:", ...indented(waitingFor)] : []),
    ...historyLines(rule),
  ].join("\n");
}

export function neverSatisfied(rule: ExpectationRule): string {
  const cause = rule.isOverSaturated ? "it has had too many calls" : "it has been cleared";
  return [`This expectation can never be satisfied, because ${cause}:`, ruleLine(rule), ...countLines(rule)].join("\n");
}

/** The source may name variables, so this gives their values. */
function patternLines({ pattern: { matchers, tuple } }: ExpectationRule): string[] {
  const clauses = matchers.map((matcher, place) => `argument #${place} ${matcher.describe()}`);
  if (tuple) clauses.push(`the argument list ${tuple.describe()}`);
  return clauses.length > 0 ? [`   Where: ${indentRest(clauses.join("\n"), 10)}`] : [];
}

function historyLines(rule: ExpectationRule): string[] {
  const { method } = rule.layer;
  const { total, calls: shown } = method.callsOver(rule.layer);
  if (total === 0) return otherMethodLines(rule.layer);
  const heading = `${method.name} had ${count(total, "call")}`;
  const lines = shown.flatMap((call) => {
    const args = argsAsTheyWere(call);
    const aside = call.isPartial ? " (too large to copy: parts may have changed since)" : "";
    return [callText(method, args) + aside, ...indented(fateOf(call, args, rule))];
  });
  return [shown.length < total ? `${heading}; the latest:` : `${heading}:`, ...indented(lines)];
}

function fateOf({ takenBy, moment }: RecordedCall, args: unknown[], rule: ExpectationRule): string[] {
  if (takenBy === rule) return ["counted"];
  const mismatch = mismatchLines(rule.pattern, args);
  if (mismatch.length > 0) return mismatch;
  if (moment < rule.moment) return ["matches, but came before the expectation was set: call expectCall() first"];
  if (!takenBy) return ["matches, but came out of order"];
  if (takenBy.setter === "forbidCall") return ["matches, but is forbidden by", `  ${ruleLine(takenBy)}`];
  const cause = takenBy.moment > rule.moment ? "the newest expectation wins" : "came out of order";
  return [`matches, but ${cause}: it went to`, `  ${ruleLine(takenBy)}`];
}

/** A method that was never called has often been mistaken for another. */
function otherMethodLines({ method, scope }: Layer): string[] {
  const calls = method.mock.methods
    .flatMap((other) => {
      const latest = other.layerIn(scope)?.history.latest().calls ?? [];
      return latest.map((call) => ({ other, call }));
    })
    .sort((a, b) => a.call.moment - b.call.moment);
  if (calls.length === 0) return [`${method.name} had no calls at all.`];
  const lines = calls.slice(-CALLS_SHOWN).map(({ other, call }) => callText(other, argsAsTheyWere(call)));
  return [`${method.name} had no calls at all. The mock's latest calls:`, ...indented(lines)];
}
