import { abandon, isThenable } from "../core/values.ts";
import { Matcher } from "../matchers/matcher.ts";

import { printToString } from "../printing/print.ts";
import { type Complaint, labelled, layout, lines, misuse, sourceLine } from "./complaint.ts";
import { asResult } from "./result.ts";

export function checkTruth(family: string, value: unknown, wanted: boolean): Complaint | undefined {
  if (value === wanted) return undefined;
  const form = `${family}.${wanted}`;
  if (isThenable(value)) {
    abandon(value);
    const forms = `${form}(await promise), or await ${family}.resolves(promise, ${wanted})`;
    return misuse(`${form} was given a promise, which is truthy whatever it resolves to. Write ${forms}.`);
  }
  if (typeof value === "function") {
    return misuse(`${form} was given a function, which is always truthy. Call it, or write ${family}.notNull(fn).`);
  }
  if (Matcher.is(value)) {
    return misuse(`${form} was given a matcher, which is always truthy. Write ${family}.that(value, matcher).`);
  }
  if (truthOf(value) === wanted) return undefined;
  return ([subject]) => layout(subject, String(wanted), verdictText(value));
}

export function checkPredicate(family: string, predicate: unknown, args: readonly unknown[], shown: number) {
  if (typeof predicate !== "function") {
    return misuse(
      `${family}.pred takes a function and then its arguments. For a result, write ${family}.true(result).`,
    );
  }
  const verdict: unknown = predicate(...args);
  if (isThenable(verdict)) {
    abandon(verdict);
    return misuse(`The predicate returned a promise, which is always truthy. Write ${family}.true(await fn(...)).`);
  }
  if (truthOf(verdict)) return undefined;
  return ([callee = predicate.name || "predicate", ...texts]: readonly string[]) => {
    const values = args.slice(0, shown).map((value) => printToString(value));
    const names = values.map((value, index) => texts[index] ?? value);
    const where = values.flatMap((value, index) => (names[index] === value ? [] : [`${names[index]} is ${value}`]));
    const call = `${/^[\w$.#]+$/.test(callee) ? callee : `(${callee})`}(${names.join(", ")})`;
    return lines(
      sourceLine("Value of", call),
      labelled("Expected", "true"),
      labelled("Actual", verdictText(verdict)),
      where.length > 0 ? labelled("Where", where.join("\n")) : undefined,
    );
  };
}

function truthOf(value: unknown): boolean {
  return asResult(value)?.passed ?? Boolean(value);
}

function verdictText(value: unknown): string {
  const result = asResult(value);
  return result ? `${result.passed}${result.note ? ` (${result.note})` : ""}` : printToString(value);
}
