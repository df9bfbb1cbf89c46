import { isObject } from "../core/values.ts";
import { ABSENT, type Comparison, differ, within } from "./difference.ts";
import { findUnpaired } from "./pairing.ts";

export function* compareSets(actual: ReadonlySet<unknown>, expected: ReadonlySet<unknown>): Comparison {
  const ours = [...actual].filter((element) => !expected.has(element));
  const theirs = [...expected].filter((element) => !actual.has(element));
  const unpaired = yield* findUnpaired(ours, theirs);
  return unpaired && differ(actual, expected, { ...unpaired, noun: "element" });
}

/** Entries with primitive keys are looked up. The rest are paired like the elements of a Set. */
export function* compareMaps(
  actual: ReadonlyMap<unknown, unknown>,
  expected: ReadonlyMap<unknown, unknown>,
): Comparison {
  const theirs: unknown[] = [];
  for (const [key, value] of expected) {
    if (isObject(key)) {
      theirs.push([key, value]);
      continue;
    }
    const difference = actual.has(key) ? yield [actual.get(key), value] : differ(ABSENT, value);
    if (difference) return within(actual, expected, { kind: "mapKey", key }, difference);
  }
  const ours = [...actual].filter(([key]) => isObject(key) || !expected.has(key));
  const unpaired = yield* findUnpaired(ours, theirs);
  return unpaired && differ(actual, expected, { ...unpaired, noun: "entry" });
}
