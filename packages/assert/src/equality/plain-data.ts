import { isMock } from "../core/mock-names.ts";
import { isObject } from "../core/values.ts";
import { customEqualities } from "./custom.ts";
import { isSameValue } from "./difference.ts";
import { isEnumerable, keysOf } from "./kinds.ts";

type Fields = Readonly<Record<PropertyKey, unknown>>;

/** These two stand in for keeping track of cycles and of shared parts. */
const DEEPEST = 50;
const MOST_OBJECTS = 3_000_000;

let objectsLeft = 0;

/** A short cut for most passing assertions, which compare plain objects and arrays. False means "not known". */
export function isEqualPlainData(actual: unknown, expected: unknown): boolean {
  objectsLeft = MOST_OBJECTS;
  try {
    return isEqual(actual, expected, DEEPEST);
  } catch {
    return false;
  }
}

function isEqual(actual: unknown, expected: unknown, depth: number): boolean {
  if (isSameValue(actual, expected)) return true;
  if (!isObject(actual) || !isObject(expected) || depth === 0 || objectsLeft-- <= 0) return false;
  if (isMock(actual) || isMock(expected) || customEqualities.find(actual, expected)) return false;
  const prototype = Array.isArray(expected) ? Array.prototype : Object.prototype;
  if (Object.getPrototypeOf(expected) !== prototype || Object.getPrototypeOf(actual) !== prototype) return false;
  if (Array.isArray(actual) !== Array.isArray(expected)) return false;
  const ours = keysOf(actual, "plain");
  const theirs = keysOf(expected, "plain");
  if (ours.length !== theirs.length) return false;
  if (Array.isArray(expected) && (actual as unknown[]).length !== expected.length) return false;
  for (let index = 0; index < theirs.length; index++) {
    const key = theirs[index] as PropertyKey;
    if (ours[index] !== key && !isEnumerable(actual, key)) return false;
    if (!isEqual((actual as Fields)[key], (expected as Fields)[key], depth - 1)) return false;
  }
  return true;
}
