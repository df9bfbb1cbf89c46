import { printToString } from "../printing/print.ts";
import { requireArgument } from "./arguments.ts";
import { buildMatcher } from "./build-matcher.ts";

import { wrongKind } from "./explanation.ts";
import type { MatcherOf } from "./types.ts";
import { isInstance } from "./user-code.ts";

type Phrases = readonly [affirmed: string, negated: string];

const stringMatchers = new WeakSet<object>();

export function isStringMatcher(matcher: object): boolean {
  return stringMatchers.has(matcher);
}

function stringMatcher(phrases: Phrases, operand: unknown, holds: (value: string) => boolean): MatcherOf<string> {
  const matcher = buildMatcher(
    (negated) => `${phrases[negated ? 1 : 0]} ${printToString(operand)}`,
    (value, explain) => (typeof value === "string" ? holds(value) : wrongKind(value, "a string", explain)),
  );
  stringMatchers.add(matcher);
  return matcher;
}

function requireString(name: string, given: unknown): void {
  requireArgument(typeof given === "string", name, "a string", given);
}

/**
 * Matches a string that has `part` in it.
 * @example expectCall(log.warn, hasSubstr("disk full"));
 */
export function hasSubstr(part: string): MatcherOf<string> {
  requireString("hasSubstr", part);
  return stringMatcher(["has the substring", "does not have the substring"], part, (value) => value.includes(part));
}

/**
 * Matches a string that begins with `prefix`.
 * @example expect.that(url, startsWith("https://"));
 */
export function startsWith(prefix: string): MatcherOf<string> {
  requireString("startsWith", prefix);
  return stringMatcher(["starts with", "does not start with"], prefix, (value) => value.startsWith(prefix));
}

/**
 * Matches a string that ends with `suffix`.
 * @example expect.that(path, endsWith(".json"));
 */
export function endsWith(suffix: string): MatcherOf<string> {
  requireString("endsWith", suffix);
  return stringMatcher(["ends with", "does not end with"], suffix, (value) => value.endsWith(suffix));
}

const EQUAL = "is, ignoring case, equal to";
const UNEQUAL = "is not, ignoring case, equal to";

/**
 * Matches a string that equals `expected` but for case.
 * @example expect.that(method, strCaseEq("get"));
 */
export function strCaseEq(expected: string): MatcherOf<string> {
  requireString("strCaseEq", expected);

  return stringMatcher([EQUAL, UNEQUAL], expected, (value) => equalIgnoringCase(value, expected));
}

/**
 * Matches a string that differs from `unwanted` by more than case.
 * @example expect.that(name, strCaseNe("admin"));
 */
export function strCaseNe(unwanted: string): MatcherOf<string> {
  requireString("strCaseNe", unwanted);
  return stringMatcher([UNEQUAL, EQUAL], unwanted, (value) => !equalIgnoringCase(value, unwanted));
}

function equalIgnoringCase(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/**
 * Matches a string in which `pattern` is found. The flags `g` and `y` are ignored.
 * @example expect.that(message, containsRegex(/line \d+/));
 */
export function containsRegex(pattern: RegExp | string): MatcherOf<string> {
  const regex = stateless("containsRegex", pattern);
  return stringMatcher(["contains a match of", "contains no match of"], regex, (value) => regex.test(value));
}

/**
 * Matches a string that `pattern` matches from its first character to its last.
 * @example expect.that(id, matchesRegex(/[0-9a-f]{8}/));
 */
export function matchesRegex(pattern: RegExp | string): MatcherOf<string> {
  const regex = stateless("matchesRegex", pattern);
  // Under the flag m, ^ and $ would settle for one line.
  const whole = new RegExp(`(?:${regex.source})(?![\\s\\S])`, `${regex.flags}y`);
  return stringMatcher(["is wholly matched by", "is not wholly matched by"], regex, (value) => {
    whole.lastIndex = 0;
    return whole.test(value);
  });
}

function stateless(name: string, pattern: RegExp | string): RegExp {
  if (typeof pattern === "string") return new RegExp(pattern);
  requireArgument(isInstance(pattern, RegExp), name, "a RegExp or a string", pattern);
  return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
}
