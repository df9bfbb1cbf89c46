import { isMock } from "./mock-names.ts";

/** The second form admits a class whose constructor is private. */
export type Class<T = unknown> =
  (abstract new (...args: never) => T) | { readonly prototype: T; readonly name: string };

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  if (!isObject(value) || isMock(value)) return false;
  try {
    return typeof (value as PromiseLike<unknown>).then === "function";
  } catch {
    return false;
  }
}

/** For a promise that an assertion refuses: its rejection would only repeat the failure, in a worse place. */
export function abandon(promise: PromiseLike<unknown>): void {
  Promise.resolve(promise).catch(() => {});
}
