import { collectValues } from "./instances.ts";

/**
 * The numbers from `start` up to, but not including, `end`. A negative step counts down.
 *
 * @example
 * instantiate("Even", SizeTest, range(0, 10, 2)); // 0, 2, 4, 6, 8
 */
export function range(start: number, end: number, step = 1): Iterable<number> {
  if (!Number.isFinite(start) || typeof end !== "number" || Number.isNaN(end) || !Number.isFinite(step) || step === 0) {
    throw new RangeError(`range(${start}, ${end}, ${step}) needs a start, an end, and a step other than 0.`);
  }
  return {
    *[Symbol.iterator]() {
      // Multiplying keeps the error of a fractional step from adding up.
      for (let index = 0; (end - (start + index * step)) * Math.sign(step) > 0; index++) yield start + index * step;
    },
  };
}

/**
 * `false`, then `true`.
 *
 * @example
 * instantiate("", CacheTest, bool());
 */
export function bool(): Iterable<boolean> {
  return [false, true];
}

/**
 * Every tuple with one value from each iterable. The last varies fastest.
 *
 * @example
 * instantiate("All", CodecTest, combine(["gzip", "br"], bool())); // ["gzip", false], ["gzip", true], ...
 */
export function combine<Tuple extends readonly unknown[]>(
  ...sources: { [Index in keyof Tuple]: Iterable<Tuple[Index]> }
): Iterable<Tuple>;
export function combine(...sources: Iterable<unknown>[]): Iterable<unknown[]> {
  const columns = sources.map((source) => collectValues(source, "combine"));
  function* extend(head: unknown[]): Generator<unknown[]> {
    const column = columns[head.length];
    if (!column) yield head;
    else for (const value of column) yield* extend([...head, value]);
  }
  return columns.some((column) => column.length === 0) ? [] : { [Symbol.iterator]: () => extend([]) };
}
