/** Checks a piece of parsed JSON, which is at the path `at`, and returns it typed. */
export type Reader<T> = (value: unknown, at: string) => T;

export class ShapeError extends Error {}

export function checked<T>(expected: string, accepts: (value: unknown) => boolean): Reader<T> {
  return (value, at) => {
    if (!accepts(value)) throw new ShapeError(`${at} should be ${expected}`);
    return value as T;
  };
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Far enough below the largest `Date` that a start and a duration can be added. */
const LATEST_TIME = 1e14;

export const string = checked<string>("a string", (value) => typeof value === "string");
export const integer = checked<number>("a whole number", Number.isInteger);
export const time = checked<number>("a time", (value) => typeof value === "number" && Math.abs(value) < LATEST_TIME);
export const boolean = checked<boolean>("true or false", (value) => typeof value === "boolean");
export const anyArray = checked<unknown[]>("an array", Array.isArray);
export const anyObject = checked<Record<string, unknown>>("an object", isObject);
export const stringMap = checked<Record<string, string>>(
  "an object of strings",
  (value) => isObject(value) && Object.values(value).every((item) => typeof item === "string"),
);

export function oneOf<const T>(...choices: T[]): Reader<T> {
  return checked(choices.join(" or "), (value) => choices.includes(value as T));
}

export function optional<T>(read: Reader<T>): Reader<T | undefined> {
  return (value, at) => (value === undefined ? undefined : read(value, at));
}

export function arrayOf<T>(read: Reader<T>): Reader<T[]> {
  return (value, at) => anyArray(value, at).map((item, index) => read(item, `${at}[${index}]`));
}

/** Keys that `readers` does not name are dropped, so a later release may add some. */
export function objectOf<T>(readers: { [Key in keyof Required<T>]: Reader<T[Key]> }): Reader<T> {
  const fields = Object.entries<Reader<unknown>>(readers);
  return (value, at) => {
    const source = anyObject(value, at);
    const result: Record<string, unknown> = {};
    for (const [key, read] of fields) {
      const field = read(source[key], `${at}.${key}`);
      if (field !== undefined) result[key] = field;
    }
    return result as T;
  };
}
