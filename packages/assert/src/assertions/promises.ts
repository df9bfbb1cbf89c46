import { type ExpectedError, errorMatcher } from "../core/error-matching.ts";
import { describeThrownAndWhere } from "../core/thrown.ts";
import { isThenable } from "../core/values.ts";
import { Matcher } from "../matchers/matcher.ts";
import { printToString } from "../printing/print.ts";
import { checkThat } from "./comparison.ts";
import { layout, misuse } from "./complaint.ts";
import { type Checked, call, checkError, type Ending, endingByThrow, errorWanted } from "./exceptions.ts";

export function checkResolves(family: string, source: unknown, expected: unknown): Promise<Checked> {
  return checkPromise(family, "resolves", source, ({ threw, value }) => {
    if (!threw) return { complaint: checkThat(value, expected), value };
    const wanted = Matcher.is(expected) ? `a value that ${expected.describe()}` : printToString(expected);
    const actual = `rejects with ${describeThrownAndWhere(value)}`;
    return { complaint: ([subject]) => layout(subject, `resolves to ${wanted}`, actual) };
  });
}

export function checkRejects(family: string, source: unknown, expected: ExpectedError | undefined): Promise<Checked> {
  return checkPromise(family, "rejects", source, ({ threw, value }) => {
    const matcher = expected === undefined ? undefined : errorMatcher(expected);
    if (threw) return { complaint: checkError("rejects with", value, matcher), value };
    const actual = `resolves to ${printToString(value)}`;
    return { complaint: ([subject]) => layout(subject, errorWanted("rejects with", matcher), actual) };
  });
}

async function checkPromise(family: string, member: string, source: unknown, check: (ending: Ending) => Checked) {
  const { threw, value: promise } =
    typeof source === "function" ? call(source as () => unknown) : { threw: false, value: source };
  if (threw) {
    const actual = `throws at once: ${describeThrownAndWhere(promise)}`;
    const advice = member === "rejects" ? `If it is meant to, write ${family}.throws(fn).` : undefined;
    return { complaint: ([subject]) => layout(subject, "returns a promise", actual, advice) } satisfies Checked;
  }
  if (!isThenable(promise)) {
    const given = printToString(promise);
    return {
      complaint: misuse(`${family}.${member} needs a promise, but got ${given}. Pass the promise, not awaited.`),
    };
  }
  return check(await endingOf(promise));
}

export function endingOf(promise: unknown): Promise<Ending> {
  return Promise.resolve(promise).then((value) => ({ threw: false, value }), endingByThrow);
}
