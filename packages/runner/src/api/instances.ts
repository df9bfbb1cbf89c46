import { checkName } from "./fixture-checks.ts";
import type { Instance } from "./registration.ts";

export interface InstanceOptions<Value> {
  /** Names an instance, in place of its index. */
  readonly name?: (value: Value, index: number) => string;
}

/** How many values one instantiation may have. */
const VALUE_LIMIT = 100_000;

/** Reads an iterable that may be endless. `caller` names the public function in errors. */
export function collectValues<Value>(values: Iterable<Value>, caller: string): Value[] {
  if (typeof values?.[Symbol.iterator] !== "function") {
    throw new TypeError(`${caller} takes its values as an array or another iterable. Await a promise first.`);
  }
  const collected: Value[] = [];
  for (const value of values) {
    if (collected.push(value) > VALUE_LIMIT) {
      throw new RangeError(
        `${caller} was given more than ${VALUE_LIMIT} values, which is the limit. If the generator is endless, end it; otherwise loop over the values inside one test.`,
      );
    }
  }
  return collected;
}

export function nameInstances<Value>(
  values: Iterable<Value>,
  options: InstanceOptions<Value> | undefined,
  caller: string,
): Instance[] {
  const nameOf = options?.name;
  return collectValues(values, caller).map((value, index) => ({
    value,
    name: nameOf ? checkName(nameOf(value, index), `The name of instance ${index}`) : String(index),
  }));
}
