import { buildMatcher } from "../matchers/build-matcher.ts";
import { judgePart } from "../matchers/explanation.ts";
import { type AnyMatcher, Matcher } from "../matchers/matcher.ts";
import { isStringMatcher } from "../matchers/strings.ts";
import { printToString } from "../printing/print.ts";
import { type Class, isObject } from "./values.ts";

/**
 * What a thrown value must be: an instance of a class, one whose message has a substring or a RegExp, or a match.
 * A string matcher, such as `startsWith`, is given the message.
 */
export type ExpectedError = Class | string | RegExp | AnyMatcher;

export function errorMatcher(expected: ExpectedError | undefined): Matcher<unknown> {
  if (Matcher.is(expected)) return isStringMatcher(expected) ? messageMatcher(expected) : expected;
  if (expected === undefined) {
    return buildMatcher(
      (negated) => (negated ? "is nothing" : "is anything"),
      () => true,
    );
  }
  if (typeof expected === "string" || expected instanceof RegExp) {
    return buildMatcher(
      (negated) => `${negated ? "has no" : "has a"} message that ${describeText(expected)}`,
      (thrown, explain) => {
        const message = messageOf(thrown);
        if (typeof message === "string") return hasText(message, expected);
        explain?.("which has no message");
        return false;
      },
    );
  }
  if (typeof expected === "function" && expected.prototype !== undefined) {
    return buildMatcher(
      (negated) => `${negated ? "is not" : "is"} an instance of ${expected.name || "an anonymous class"}`,
      (thrown) => thrown instanceof expected,
    );
  }
  const wrapper = typeof expected === "function" ? "truly(predicate)" : "eq(value) or hasFields({ ... })";
  throw new TypeError(
    `An expected error is a class, a substring, a RegExp or a matcher, not ${printToString(expected)}. Write ${wrapper}.`,
  );
}

/** Matches a thrown value whose message matches. */
export function messageMatcher(matcher: Matcher<unknown>): Matcher<unknown> {
  return buildMatcher(
    (negated) => `${negated ? "has no" : "has a"} message that ${matcher.describe()}`,
    (thrown, explain) => {
      const message = messageOf(thrown);
      if (typeof message === "string") return judgePart(matcher, message, () => "whose message is", explain);
      explain?.("which has no message");
      return undefined;
    },
  );
}

/** A thrown string is its own message. */
function messageOf(thrown: unknown): unknown {
  return isObject(thrown) ? (thrown as Error).message : thrown;
}

/** `search` ignores `lastIndex`, so a global RegExp gives the same answer every time. */
export function hasText(text: string, wanted: string | RegExp): boolean {
  return typeof wanted === "string" ? text.includes(wanted) : text.search(wanted) >= 0;
}

export function describeText(wanted: string | RegExp): string {
  return `${typeof wanted === "string" ? "contains" : "matches"} ${printToString(wanted)}`;
}
