import { printToString } from "../printing/print.ts";
import { requireArgument } from "./arguments.ts";
import { buildMatcher, type Describe } from "./build-matcher.ts";
import { valueAndReason, wrongKind } from "./explanation.ts";
import type { Explain, Matcher } from "./matcher.ts";
import { toMatcher } from "./to-matcher.ts";
import { rethrowIfOurs } from "./user-code.ts";
import type { Verdict } from "./verdict.ts";

export type Elements = ArrayLike<unknown>;

/** An endless generator is refused here, before it takes all memory. */
const MOST_GENERATED = 5_000_000;

type Reading = { readonly elements: unknown[] } | { readonly failure: () => string };

/** An iterator yields its elements once, but may be matched many times. */
const readings = new WeakMap<object, Reading>();

/** The elements of any iterable. Undefined, with the reason explained, when there are none to be had. */
export function elementsOf(value: unknown, explain?: Explain): Elements | undefined {
  let reading: Reading;
  try {
    if (Array.isArray(value)) return value;
    const iterable = value as Iterable<unknown> | undefined;
    if (typeof iterable?.[Symbol.iterator] !== "function") return wrongKind(value, "an iterable", explain);
    if (ArrayBuffer.isView(value)) return value as Uint8Array;
    if (typeof value === "string" || value instanceof Set || value instanceof Map) return [...iterable];
    const iterator = iterable[Symbol.iterator]();
    reading = readings.get(iterator) ?? read(iterator);
    readings.set(iterator, reading);
  } catch (error) {
    reading = failedReading(error);
  }
  if ("elements" in reading) return reading.elements;
  explain?.(reading.failure());
  return undefined;
}

function read(iterator: Iterator<unknown>): Reading {
  const elements: unknown[] = [];
  try {
    for (const element of { [Symbol.iterator]: () => iterator }) {
      if (elements.push(element) > MOST_GENERATED) {
        return { failure: () => `which had not ended after ${MOST_GENERATED} elements` };
      }
    }
  } catch (error) {
    return failedReading(error);
  }
  return { elements };
}

function failedReading(error: unknown): Reading {
  rethrowIfOurs(error);
  return { failure: () => `whose iteration threw ${printToString(error)}` };
}

export function containerMatcher(
  describe: Describe,
  judgeElements: (elements: Elements, explain?: Explain) => Verdict,
): Matcher<unknown> {
  return buildMatcher(describe, (value, explain) => {
    const elements = elementsOf(value, explain);
    return elements && judgeElements(elements, explain);
  });
}

/** A matcher for each item of the iterable that the matcher `name` was given. */
export function matchersFrom<Item>(
  name: string,
  items: Iterable<Item>,
  toExpected: (item: Item) => unknown = (item) => item,
): Matcher<unknown>[] {
  const elements = elementsOf(items);
  requireArgument(elements !== undefined, name, "an array or another finite iterable", items);
  return Array.from(elements, (item) => toMatcher(toExpected(item as Item)));
}

export function explainElement(matcher: Matcher<never>, elements: Elements, index: number): string {
  return `whose element #${index} is ${valueAndReason(matcher, elements[index])}`;
}

/** The indexes below `length` that pass `test`. */
export function indexesWhere(length: number, test: (index: number) => boolean): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < length; index++) if (test(index)) indexes.push(index);
  return indexes;
}
