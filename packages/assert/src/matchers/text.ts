import type { Matcher } from "./matcher.ts";

const LONGEST_TEXT = 8000;
const LONGEST_LIST = 10;

/** Keeps both ends of an overlong text: the end of a nested explanation holds its cause. */
export function clip(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  const kept = LONGEST_TEXT / 2 - 50;
  const head = text.slice(0, kept).replace(/[\ud800-\udbff]$/, "");
  const tail = text.slice(-kept).replace(/^[\udc00-\udfff]/, "");
  return `${head} … (${text.length - head.length - tail.length} more characters) … ${tail}`;
}

/** The text of the first few items, then how many are left. */
export function firstFew<T>(items: readonly T[], text: (item: T, index: number) => string): string[] {
  const shown = items.slice(0, LONGEST_LIST).map(text);
  return items.length > LONGEST_LIST ? [...shown, `… and ${items.length - LONGEST_LIST} more`] : shown;
}

/** A heading, then each item on an indented line. */
export function outline(heading: string, items: readonly string[]): string {
  return [heading, ...items.map((item) => item.replaceAll("\n", "\n  "))].join("\n  ");
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function is(negated: boolean): string {
  return negated ? "is not" : "is";
}

export function described(matcher: Matcher<never>, negated: boolean): string {
  return negated ? matcher.describeNegation() : matcher.describe();
}

export function listMatchers(heading: string, matchers: readonly Matcher<never>[]): string {
  return outline(
    heading,
    firstFew(matchers, (matcher, index) => `#${index} ${matcher.describe()}`),
  );
}
