import { type Sightings, tryMatch } from "../capture.ts";
import { checkActionCount } from "../messages/action-count.ts";
import { failCall } from "../messages/deliver.ts";
import { matcherThrew } from "../messages/wrong-call.ts";
import { isOwnWork } from "../own-work.ts";
import type { ExpectationRule } from "./expectation-rule.ts";
import type { Layer, Layers } from "./layer.ts";
import type { BanRule, DefaultRule, Rule } from "./rule.ts";

export interface Match<Kind extends Rule> {
  readonly rule: Kind;
  readonly seen: Sightings;
}

export function hasExpectations(layers: Layers): boolean {
  for (let depth = 0; depth < layers.length; depth++) {
    if ((layers[depth] as Layer).expectations.length > 0) return true;
  }
  return false;
}

/** The newest expectation that is active, has its prerequisites met and matches, saturated or not. */
export function findExpectation(layers: Layers, args: unknown[]): Match<ExpectationRule> | undefined {
  return findNewest(layers, args, expectationsOf, isReady);
}

export function findDefault(layers: Layers, args: unknown[]): Match<DefaultRule> | undefined {
  return findNewest(layers, args, defaultsOf, hasAction);
}

export function findBan(layers: Layers, args: unknown[]): BanRule | undefined {
  return findNewest(layers, args, bansOf)?.rule;
}

const expectationsOf = (layer: Layer): ExpectationRule[] => layer.expectations;
const defaultsOf = (layer: Layer): DefaultRule[] => layer.defaults;
const bansOf = (layer: Layer): BanRule[] => layer.bans;

/** The argument of `.willByDefault()` may call the mock while the rule is still without its action. */
function hasAction(rule: DefaultRule): boolean {
  return rule.action !== undefined;
}

function isReady(rule: ExpectationRule, own: Layer): boolean {
  checkActionCount(rule, own.scope);
  return !rule.retiredBy && rule.unmetPrerequisites().length === 0;
}

function findNewest<Kind extends Rule>(
  layers: Layers,
  args: unknown[],
  rulesOf: (layer: Layer) => readonly Kind[],
  isEligible?: (rule: Kind, own: Layer) => boolean,
): Match<Kind> | undefined {
  for (let depth = 0; depth < layers.length; depth++) {
    const rules = rulesOf(layers[depth] as Layer);
    for (let index = rules.length - 1; index >= 0; index--) {
      const rule = rules[index] as Kind;
      if (isEligible && !isEligible(rule, layers[0])) continue;
      const seen = attempt(rule, layers[0], args);
      if (seen) return { rule, seen };
    }
  }
  return undefined;
}

/** A matcher's error is reported rather than thrown, because the code under test could swallow it. */
function attempt(rule: Rule, own: Layer, args: unknown[]): Sightings | undefined {
  try {
    return tryMatch(rule.pattern, args);
  } catch (error) {
    if (!isOwnWork()) failCall(own, () => matcherThrew(rule, args, error), rule.site);
    return undefined;
  }
}
