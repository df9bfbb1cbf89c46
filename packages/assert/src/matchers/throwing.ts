import { type ExpectedError, errorMatcher, messageMatcher } from "../core/error-matching.ts";
import { abandon, isThenable } from "../core/values.ts";
import { printToString } from "../printing/print.ts";
import { buildMatcher } from "./build-matcher.ts";
import { judgePart, wrongKind } from "./explanation.ts";

import type { Expected, Matcher } from "./matcher.ts";
import { mustBeCalled, toMatcher } from "./to-matcher.ts";
import type { MatcherOf } from "./types.ts";
import { calledOnce, rethrowIfOurs } from "./user-code.ts";

/**
 * Matches a function that throws when called. `expected` is a class, a substring or RegExp of the message, or a matcher.
 * @example expect.that(() => parse("{"), throwsError(SyntaxError));
 */
export function throwsError(expected?: ExpectedError): MatcherOf<() => unknown> {
  return throwing(expected === undefined ? undefined : errorMatcher(expected));
}

/**
 * Matches a function that throws an error whose whole message matches `message`, or has a match of a RegExp.
 * @example expect.that(() => withdraw(-1), throwsMessage(startsWith("negative")));
 */
export function throwsMessage(message: Expected<string> | RegExp): MatcherOf<() => unknown> {
  return throwing(message instanceof RegExp ? errorMatcher(message) : messageMatcher(toMatcher<unknown>(message)));
}

function throwing(matcher: Matcher<never> | undefined): Matcher<unknown> {
  const call = calledOnce((fn) => (fn as () => unknown)());
  return buildMatcher(
    (negated) => `${negated ? "does not throw" : "throws"}${matcher ? ` an error that ${matcher.describe()}` : ""}`,
    (value, explain) => {
      if (typeof value !== "function") return wrongKind(value, "a function", explain);
      let result: unknown;
      try {
        result = call(value);
      } catch (thrown) {
        rethrowIfOurs(thrown);
        if (matcher) return judgePart(matcher, thrown, () => "which throws", explain);
        explain?.(`which throws ${printToString(thrown)}`);
        return true;
      }
      if (!isThenable(result)) {
        explain?.(`which returns ${printToString(result)}`);
        return false;
      }
      abandon(result);
      explain?.("which returns a promise: use expect.rejects or expect.resolves");
      return undefined;
    },
  );
}

mustBeCalled(throwsError);
