import { abandon, isObject, isThenable } from "../core/values.ts";
import { equals } from "../equality/equals.ts";
import { explained } from "../matchers/explanation.ts";
import { ne } from "../matchers/identity.ts";
import { Matcher } from "../matchers/matcher.ts";
import { toMatcher } from "../matchers/to-matcher.ts";
import { describeDifference } from "../printing/difference.ts";
import { printBriefly, printToString } from "../printing/print.ts";
import { type Complaint, layout, misuse, withSource } from "./complaint.ts";

/** Values longer than this are cut short when a diff follows. */
const LONG = 200;

export function checkEqual(actual: unknown, expected: unknown): Complaint | undefined {
  if (Matcher.is(expected)) return checkThat(actual, expected);
  return equals(actual, expected) ? undefined : inequality(actual, expected);
}

function inequality(actual: unknown, expected: unknown): Complaint {
  return ([subject, expectedText]) => {
    const difference = isThenable(actual) && !isThenable(expected) ? AWAIT_IT : describeDifference(actual, expected);
    const print = (value: unknown) => {
      const text = printToString(value);
      return text.length > LONG && difference?.includes("\n") ? printBriefly(value) : text;
    };
    // A diff says more than the source of a large literal would.
    const isSpelledOut = /^[[{"'`]/.test(expectedText ?? "") && difference?.includes("\n");
    const wanted = withSource(print(expected), expected, isSpelledOut ? undefined : expectedText);
    return layout(subject, wanted, print(actual), difference?.replace(/^which differs/, "Differs"));
  };
}

const AWAIT_IT = "The actual value is a promise: await it first.";

export function checkUnequal(family: string, actual: unknown, unwanted: unknown): Complaint | undefined {
  if (isThenable(actual) && unwanted != null && !isThenable(unwanted)) {
    abandon(actual);
    return misuse(
      `A promise differs from every value, whatever it resolves to. Write ${family}.ne(await promise, ...).`,
    );
  }
  if (!isObject(unwanted) && !Object.is(actual, unwanted) && actual !== unwanted) return undefined;
  return checkAgainst(actual, ne<unknown>(unwanted), unwanted);
}

/** For `that` and its async relatives, where a plain value stands for `eq(value)`. */
export function checkThat(actual: unknown, expected: unknown): Complaint | undefined {
  const matcher = toMatcher<unknown>(expected);
  if (matcher.matchAndExplain(actual)) return undefined;
  if (matcher !== expected) return inequality(actual, expected);
  return ([subject]) => layout(subject, matcher.describe(), explainedValue(actual, matcher));
}

/** For an assertion whose second argument, `operand`, made the matcher. */
export function checkAgainst(actual: unknown, matcher: Matcher<never>, operand: unknown): Complaint | undefined {
  if (matcher.matchAndExplain(actual as never)) return undefined;
  return ([subject, operandText]) => {
    const text = Matcher.is(operand) ? undefined : operandText;
    return layout(subject, withSource(matcher.describe(), operand, text), explainedValue(actual, matcher));
  };
}

export function explainedValue(value: unknown, matcher: Matcher<never>): string {
  const { clause } = explained(matcher, value);
  return clause === "" ? printToString(value) : `${printToString(value)}, ${clause}`;
}
