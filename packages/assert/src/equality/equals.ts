import { TestAbort } from "../core/abort.ts";
import { isMock } from "../core/mock-names.ts";
import { isObject, isThenable } from "../core/values.ts";
import { Matcher } from "../matchers/matcher.ts";
import { Assumptions } from "./assumptions.ts";
import { customEqualities } from "./custom.ts";
import { type Comparison, type Difference, differ, isSameValue } from "./difference.ts";
import { compareObjects } from "./objects.ts";
import { isEqualPlainData } from "./plain-data.ts";

/** Deep equality. A matcher may stand anywhere inside `expected`. */
export function equals(actual: unknown, expected: unknown): boolean {
  if (isSameValue(actual, expected)) return true;
  return isObject(expected) && (isEqualPlainData(actual, expected) || firstDifference(actual, expected) === undefined);
}

interface Level {
  readonly actual: object;
  readonly expected: object;
  readonly comparison: Comparison;
  readonly mark: number;
}

/** Throws only what a matcher or a custom equality throws. A value that cannot be read is a difference. */
export function firstDifference(actual: unknown, expected: unknown): Difference | undefined {
  const levels: Level[] = [];
  const assumptions = new Assumptions();
  let difference = begin(actual, expected, levels, assumptions);
  for (let level = levels.at(-1); level !== undefined; level = levels.at(-1)) {
    const next = resume(level, difference);
    if (next.done) {
      difference = next.value;
      if (difference) assumptions.retract(level.mark);
      levels.pop();
    } else {
      difference = begin(next.value[0], next.value[1], levels, assumptions);
    }
  }
  return difference;
}

/** Settles a pair at once, or adds a level that will. */
function begin(actual: unknown, expected: unknown, levels: Level[], assumptions: Assumptions): Difference | undefined {
  if (isSameValue(actual, expected)) return undefined;
  if (Matcher.is(expected)) return expected.matchAndExplain(actual) ? undefined : differ(actual, expected);
  if (typeof actual === "function" && typeof expected === "function") {
    return differ(actual, expected, { kind: "identity" });
  }
  if (!isObject(actual) || !isObject(expected)) return differ(actual, expected);
  if (isMock(actual) || isMock(expected)) {
    return differ(actual, expected, { kind: "identity" });
  }
  const areEqual = customEqualities.find(actual, expected);
  if (areEqual) {
    const verdict = areEqual(actual as never, expected as never);
    if (isThenable(verdict))
      throw new TypeError("The function given to addEquality returned a promise, not a boolean.");
    return verdict ? undefined : differ(actual, expected, { kind: "custom" });
  }
  const { mark } = assumptions;
  if (assumptions.add(actual, expected)) {
    levels.push({ actual, expected, comparison: compareObjects(actual, expected), mark });
  }
  return undefined;
}

function resume({ actual, expected, comparison }: Level, last: Difference | undefined): ReturnType<Comparison["next"]> {
  try {
    return comparison.next(last);
  } catch (thrown) {
    if (TestAbort.is(thrown)) throw thrown;
    return { done: true, value: differ(actual, expected, { kind: "threw", thrown }) };
  }
}
