import { nearest } from "@ttest/events";

/** Bad usage, configuration or input. Its message is all that the user sees, and the exit code is 2. */
export class UsageError extends Error {}

/** A sentence to append to a message, with its leading space; empty when nothing is near. */
export function didYouMean(wanted: string, candidates: Iterable<string>): string {
  return suggest(nearest(wanted, candidates, 1));
}

export function suggest(names: readonly string[]): string {
  return names.length === 0 ? "" : ` Did you mean ${names.join(" or ")}?`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
