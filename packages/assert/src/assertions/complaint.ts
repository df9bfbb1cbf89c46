import { printToString } from "../printing/print.ts";
import { clipText, indentRest } from "../printing/text.ts";

/** Words a failure, given the source text of the assertion's arguments. A check that passes returns none. */
export type Complaint = (texts: readonly string[]) => string;

const LABEL_WIDTH = "Value of: ".length;
const LONGEST_SOURCE = 600;

export function labelled(label: string, text: string): string {
  return `${label}: `.padStart(LABEL_WIDTH) + indentRest(text, LABEL_WIDTH);
}

export function sourceLine(label: string, text: string | undefined): string | undefined {
  return text === undefined ? undefined : labelled(label, clipText(text, LONGEST_SOURCE));
}

export function lines(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n");
}

export function layout(
  subject: string | undefined,
  expected: string,
  actual: string,
  ...notes: (string | undefined)[]
) {
  return lines(sourceLine("Value of", subject), labelled("Expected", expected), labelled("Actual", actual), ...notes);
}

/** Adds the expression that `value` came from to its description, unless that is just the value written out. */
export function withSource(description: string, value: unknown, text: string | undefined): string {
  const bare = (code: string) => code.replace(/[\s"'`_,]|\bnew\b/g, "");
  if (text === undefined || /^-?[\d.][\w.]*$/.test(text) || bare(text) === bare(printToString(value)))
    return description;
  const isShort = !`${description}${text}`.includes("\n") && description.length + text.length < 100;
  return `${description}${isShort ? " " : "\n"}(from ${clipText(text, LONGEST_SOURCE)})`;
}

/** For an assertion that is used wrongly, and so could not say anything true. */
export function misuse(advice: string): Complaint {
  return ([subject]) => lines(sourceLine("Value of", subject), advice);
}
