import { mockNameOf } from "./mock-names.ts";

export type Class<T = unknown> = abstract new (...args: never[]) => T;

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  if (!isObject(value) || mockNameOf(value) !== undefined) return false;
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
