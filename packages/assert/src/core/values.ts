/** The second form admits a class whose constructor is private. */
export type Class<T = unknown> = (abstract new (...args: never) => T) | { readonly prototype: T; readonly name: string };

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
