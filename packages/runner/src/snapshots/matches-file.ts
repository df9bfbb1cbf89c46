import { dirname, relative, resolve } from "node:path";
import { describeDifference, printToString } from "@ttest/assert";
import type { Matcher } from "@ttest/core/assert";
import { decodeText } from "@ttest/loader";
import { currentAttempt } from "./attempt.ts";
import { readIfPresent } from "./disk.ts";
import { SnapshotError } from "./format.ts";
import { MISSING_UNDER_CI, snapshotMatcher, TO_ACCEPT } from "./snapshot-matcher.ts";

/**
 * Matches text or bytes that equal the content of the file at `path`, which is relative to the test file. A missing
 * file is written when the test passes, except under CI.
 * @example expect.that(renderPage(), matchesFile("expected/home.html"));
 */
export function matchesFile(path: string): Matcher<string | Uint8Array | null | undefined> {
  if (typeof path !== "string" || path === "") {
    throw new TypeError(`matchesFile() takes a path, but was given ${printToString(path)}.`);
  }
  return snapshotMatcher(
    () => `the file ${path}`,
    (value) => {
      const content = contentOf(value);
      const { scope, test, ledger, files } = currentAttempt("matchesFile");
      const { root } = scope.file.job.settings;
      const absolute = resolve(root, dirname(test.file), path);
      const name = relative(root, absolute);
      const stored = files.get(absolute)?.content ?? read(absolute, name);
      if (stored && isSame(value, content, stored)) {
        if (!files.has(absolute)) files.set(absolute, { name });
        return undefined;
      }
      if (!stored && !ledger.mayAdd) return () => `but ${name} does not exist, ${MISSING_UNDER_CI}`;
      const isSettled = files.has(absolute) || ledger.settledFiles.has(absolute);
      if (stored && (isSettled || !ledger.mayUpdate)) {
        const advice = isSettled ? "Another value has already been matched against this file." : TO_ACCEPT;
        return () => `${difference(value, content, stored)}\n${advice}`;
      }
      files.set(absolute, { name, content });
      return undefined;
    },
  );
}

/** A copy, since it is written later. */
function contentOf(value: unknown): Buffer {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (typeof value !== "string")
    throw new SnapshotError("A file holds a string or a Uint8Array. For other values use matchesSnapshot().");
  if (/\p{Cs}/u.test(value))
    throw new SnapshotError("It has half of a surrogate pair, which UTF-8 cannot hold. Use matchesSnapshot().");
  return Buffer.from(value);
}

function read(path: string, name: string): Buffer | undefined {
  try {
    return readIfPresent(path);
  } catch (error) {
    throw new SnapshotError(`Cannot read ${name}: ${(error as Error).message}`);
  }
}

/** Git or an editor may have given a text file a byte-order mark and CRLF. */
function isSame(value: unknown, content: Buffer, stored: Buffer): boolean {
  return content.equals(stored) || (typeof value === "string" && textLike(value, stored) === value);
}

function textLike(value: string, stored: Buffer): string {
  const text = decodeText(stored);
  return value.includes("\r\n") ? text : text.replaceAll("\r\n", "\n");
}

function difference(value: unknown, content: Buffer, stored: Buffer): string {
  const [actual, expected] = typeof value === "string" ? [value, textLike(value, stored)] : [content, stored];
  return describeDifference(actual, expected) ?? `but the file holds ${printToString(expected)}`;
}
