import { TestAbort } from "../core/abort.ts";
import { type ExpectedError, errorMatcher } from "../core/error-matching.ts";
import { describeThrownAndWhere } from "../core/thrown.ts";
import { abandon, isThenable } from "../core/values.ts";
import { explained } from "../matchers/explanation.ts";
import type { Matcher } from "../matchers/matcher.ts";
import { printToString } from "../printing/print.ts";
import { type Complaint, layout, misuse } from "./complaint.ts";

/** How a call or a promise ended: `value` was thrown, or else returned. */
export interface Ending {
  readonly threw: boolean;
  readonly value: unknown;
}

/** A complaint, if there is one, and what the assertion returns if there is none. */
export interface Checked {
  readonly complaint: Complaint | undefined;
  readonly value?: unknown;
}

/** The end of the test is not the code's exception, so it passes through. */
export function endingByThrow(thrown: unknown): Ending {
  if (TestAbort.is(thrown)) throw thrown;
  return { threw: true, value: thrown };
}

export function call(fn: () => unknown): Ending {
  try {
    return { threw: false, value: fn() };
  } catch (thrown) {
    return endingByThrow(thrown);
  }
}

export function checkThrows(family: string, fn: unknown, expected: ExpectedError | undefined): Checked {
  const matcher = expected === undefined ? undefined : errorMatcher(expected);
  return checkCall(`${family}.throws`, `${family}.rejects`, fn, ({ threw, value }) => {
    if (threw) return { complaint: checkError("throws", value, matcher), value };
    const actual = `throws nothing, and returns ${printToString(value)}`;
    return { complaint: ([subject]) => layout(subject, errorWanted("throws", matcher), actual) };
  });
}

export function checkNoThrow(family: string, fn: unknown): Checked {
  return checkCall(`${family}.noThrow`, `${family}.resolves`, fn, ({ threw, value }) => {
    if (!threw) return { complaint: undefined, value };
    return { complaint: ([subject]) => layout(subject, "throws nothing", `throws ${describeThrownAndWhere(value)}`) };
  });
}

function checkCall(form: string, asyncForm: string, fn: unknown, check: (ending: Ending) => Checked): Checked {
  const ending = typeof fn === "function" ? call(fn as () => unknown) : { threw: false, value: fn };
  if (!ending.threw && isThenable(ending.value)) {
    abandon(ending.value);
    return {
      complaint: misuse(`${form} is synchronous, and cannot see how a promise ends. Write await ${asyncForm}(...).`),
    };
  }
  if (typeof fn === "function") return check(ending);
  return {
    complaint: misuse(`${form} takes a function, but was given ${printToString(fn)}. Write ${form}(() => ...).`),
  };
}

export function checkError(verb: string, error: unknown, matcher: Matcher<unknown> | undefined): Complaint | undefined {
  if (matcher === undefined || matcher.matchAndExplain(error)) return undefined;
  return ([subject]) => {
    const { clause } = explained(matcher, error);
    const actual = `${verb} ${describeThrownAndWhere(error)}${clause && `\n${clause}`}`;
    return layout(subject, errorWanted(verb, matcher), actual);
  };
}

export function errorWanted(verb: string, matcher: Matcher<unknown> | undefined): string {
  return `${verb} an error${matcher ? ` that ${matcher.describe()}` : ""}`;
}
