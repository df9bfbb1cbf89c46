import { printToString } from "@ttest/assert";
import type { Matcher } from "@ttest/core/assert";
import { currentAttempt } from "./attempt.ts";
import { headingOf } from "./format.ts";
import { serialize } from "./serialize.ts";
import { MISSING_UNDER_CI, snapshotDifference, snapshotMatcher, TO_ACCEPT } from "./snapshot-matcher.ts";

/**
 * Matches the value that is stored for this test in `__snapshots__`, beside the test file. A missing snapshot is
 * written when the test passes, except under CI. Snapshots without a `name` are numbered in the order of these calls.
 * @example expect.that(renderInvoice(order), matchesSnapshot());
 */
export function matchesSnapshot(name?: string): Matcher<unknown> {
  if (name !== undefined && (typeof name !== "string" || name === "")) {
    throw new TypeError(`matchesSnapshot() takes a name or nothing, but was given ${printToString(name)}.`);
  }
  const attempt = currentAttempt("matchesSnapshot");
  const { ledger } = attempt;
  const id = { test: attempt.test.fullName, name: name ?? ++attempt.unnamedCount };
  const heading = headingOf(id);
  return snapshotMatcher(
    () => `${heading} in ${ledger.store.name}`,
    (value) => {
      if (!attempt.scope.isOpen) return () => "but the test that called matchesSnapshot() has ended";
      const text = serialize(value);
      const earlier = attempt.snapshots.get(heading)?.text;
      const stored = earlier ?? ledger.store.snapshots.get(heading)?.text;
      if (stored === undefined) {
        if (!ledger.mayAdd) return () => `which has no snapshot, ${MISSING_UNDER_CI}`;
      } else if (text !== stored && (earlier !== undefined || !ledger.mayUpdate)) {
        const advice =
          earlier === undefined ? TO_ACCEPT : "This test has already matched another value against this snapshot.";
        return () => `${snapshotDifference(text, stored)}\n${advice}`;
      }
      attempt.snapshots.set(heading, { ...id, text });
      return undefined;
    },
  );
}
