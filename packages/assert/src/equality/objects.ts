import { compareMaps, compareSets } from "./collections.ts";
import { ABSENT, type Comparison, type Difference, differ, isSameValue, within } from "./difference.ts";
import { bytesOf, isEnumerable, type Kind, keysOf, kindOf, traitsOf } from "./kinds.ts";
import { privateFieldsOf } from "./private-fields.ts";

type Fields = Readonly<Record<PropertyKey, unknown>>;

export function* compareObjects(actual: object, expected: object): Comparison {
  const kind = kindOf(expected);
  if (!isOfSameClass(actual, expected, kind)) return differ(actual, expected, { kind: "prototype" });
  const inContent = kind === "plain" ? undefined : yield* compareContent(actual, expected, kind);
  if (inContent) return inContent;

  const actualKeys = keysOf(actual, kind);
  const expectedKeys = keysOf(expected, kind);
  const compared =
    kind === "array" ? Math.min(denseLength(actual, actualKeys), denseLength(expected, expectedKeys)) : 0;
  for (let index = compared; index < expectedKeys.length; index++) {
    const key = expectedKeys[index] as PropertyKey;
    const isPresent = actualKeys[index] === key || (kind === "error" ? key in actual : isEnumerable(actual, key));
    const ours = isPresent ? (actual as Fields)[key] : ABSENT;
    const theirs = (expected as Fields)[key];
    if (isSameValue(ours, theirs)) continue;
    const difference = isPresent ? yield [ours, theirs] : differ(ABSENT, theirs);
    if (difference) return within(actual, expected, { kind: "property", key }, difference);
  }
  if (actualKeys.length !== expectedKeys.length || kind === "error") {
    const wanted = new Set(expectedKeys);
    const key = actualKeys.find((candidate) => !wanted.has(candidate));
    if (key !== undefined) {
      return within(actual, expected, { kind: "property", key }, differ((actual as Fields)[key], ABSENT));
    }
  }
  if (traitsOf(Object.getPrototypeOf(expected)).privateFields === "none") return undefined;
  return yield* comparePrivateFields(actual, expected);
}

function isOfSameClass(actual: object, expected: object, kind: Kind): boolean {
  if (kindOf(actual) !== kind) return false;
  // A fake clock makes its dates from a subclass, and gives them the real Date as their constructor.
  if (kind === "date" && actual.constructor === expected.constructor) return true;
  return Object.getPrototypeOf(actual) === Object.getPrototypeOf(expected);
}

/** The length of an array without holes, whose first keys are then its indexes; otherwise 0. */
function denseLength(array: object, keys: readonly PropertyKey[]): number {
  const { length } = array as unknown[];
  return keys[length - 1] === String(length - 1) ? length : 0;
}

function* compareContent(actual: object, expected: object, kind: Exclude<Kind, "plain">): Comparison {
  switch (kind) {
    case "array":
      return yield* compareElements(actual as unknown[], expected as unknown[]);
    case "typedArray":
      return compareNumbers(actual as Uint8Array, expected as Uint8Array);
    case "bytes":
      return compareNumbers(bytesOf(actual), bytesOf(expected));
    case "pairs":
      return yield* compareElements([...(actual as Iterable<unknown>)], [...(expected as Iterable<unknown>)]);
    case "map":
      return yield* compareMaps(actual as Map<unknown, unknown>, expected as Map<unknown, unknown>);
    case "set":
      return yield* compareSets(actual as Set<unknown>, expected as Set<unknown>);
    case "error":
      for (const key of ["name", "message"] as const) {
        const difference = yield [(actual as Error)[key], (expected as Error)[key]];
        if (difference) return within(actual, expected, { kind: "property", key }, difference);
      }
      return undefined;
    case "date":
    case "boxed":
      return isSameValue(actual.valueOf(), expected.valueOf()) ? undefined : differ(actual, expected);
    case "regexp":
    case "url":
      return String(actual) === String(expected) ? undefined : differ(actual, expected);
    case "opaque":
      return differ(actual, expected, { kind: "identity" });
  }
}

function* compareElements(actual: readonly unknown[], expected: readonly unknown[]): Comparison {
  const shared = Math.min(actual.length, expected.length);
  for (let index = 0; index < shared; index++) {
    const ours = actual[index];
    const theirs = expected[index];
    // A sparse array may be billions long, so its keys are compared instead.
    if ((ours === undefined && !(index in actual)) || (theirs === undefined && !(index in expected))) {
      if (actual.length === expected.length) return undefined;
      return within(actual, expected, { kind: "property", key: "length" }, differ(actual.length, expected.length));
    }
    if (isSameValue(ours, theirs)) continue;
    const difference = yield [ours, theirs];
    if (difference) return within(actual, expected, { kind: "index", index }, difference);
  }
  return actual.length === expected.length ? undefined : differAt(actual, expected, shared);
}

function compareNumbers(actual: Uint8Array, expected: Uint8Array): Difference | undefined {
  const length = Math.max(actual.length, expected.length);
  for (let index = 0; index < length; index++) {
    if (!isSameValue(actual[index], expected[index])) return differAt(actual, expected, index);
  }
  return undefined;
}

function differAt(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, index: number): Difference {
  const at = (list: ArrayLike<unknown>) => (index < list.length ? list[index] : ABSENT);
  return within(actual, expected, { kind: "index", index }, differ(at(actual), at(expected)));
}

function* comparePrivateFields(actual: object, expected: object): Comparison {
  const ours = privateFieldsOf(actual);
  const theirs = privateFieldsOf(expected);
  if (!ours || !theirs || ours.length !== theirs.length) return differ(actual, expected, { kind: "unreadablePrivate" });
  for (const [index, [name, value]] of theirs.entries()) {
    const difference = yield [ours[index]?.[1], value];
    if (difference) return within(actual, expected, { kind: "private", name }, difference);
  }
  return undefined;
}
