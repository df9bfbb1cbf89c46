import { buildMatcher, describeDifference, type Matcher } from "@ttest/assert";
import { SnapshotError } from "./format.ts";

/** Builds the words for a mismatch. */
export type Mismatch = () => string;

export const MISSING_UNDER_CI =
  "and none is written while CI is set. Run with --update-snapshots and commit the result";
export const TO_ACCEPT = "To accept the new value, run with --update-snapshots.";

/**
 * A mismatch is undecided rather than false, so `not` never passes: it would otherwise pass or fail by whether the
 * snapshot happens to exist, and by the flags.
 */
export function snapshotMatcher(
  subject: () => string,
  check: (value: unknown) => Mismatch | undefined,
): Matcher<unknown> {
  return buildMatcher(
    (negated) => (negated ? `does not match ${subject()} (a snapshot cannot be negated)` : `matches ${subject()}`),
    (value, explain) => {
      try {
        const mismatch = check(value);
        if (!mismatch) return true;
        explain?.(mismatch());
      } catch (error) {
        if (!(error instanceof SnapshotError)) throw error;
        explain?.(`which cannot be checked:\n${error.message}`);
      }
      return undefined;
    },
  );
}

const SHORT_LINE = 100;

export function snapshotDifference(actual: string, stored: string): string {
  const isShort = (text: string) => text.length <= SHORT_LINE && !text.includes("\n");
  if (isShort(actual) && isShort(stored)) return `which differs:\n- ${stored}\n+ ${actual}`;
  // The line ends ask for a diff by lines even where one side has a single line.
  const isOneLine = !actual.includes("\n") && !stored.includes("\n");
  const end = isOneLine || (actual.includes("\n") && stored.includes("\n")) ? "" : "\n";
  return describeDifference(actual + end, stored + end) ?? "which differs";
}
