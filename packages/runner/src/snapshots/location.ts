import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { readIfPresent } from "./disk.ts";
import { MARK } from "./format.ts";

const FOLDER = "__snapshots__";
const SUFFIX = ".snap";

/** Both paths are relative to the root, with forward slashes. */
export function snapshotFileOf(testFile: string): string {
  return posix.join(posix.dirname(testFile), FOLDER, `${posix.basename(testFile)}${SUFFIX}`);
}

/** A note for each snapshot file, beside these test files, whose own test file is gone. */
export function orphanNotes(root: string, testFiles: readonly string[]): string[] {
  const notes: string[] = [];
  for (const folder of new Set(testFiles.map((file) => posix.dirname(file)))) {
    if (!existsSync(join(root, folder, FOLDER))) continue;
    try {
      for (const name of readdirSync(join(root, folder, FOLDER)).sort()) {
        const testFile = posix.join(folder, name.slice(0, -SUFFIX.length));
        if (!name.endsWith(SUFFIX) || existsSync(join(root, testFile))) continue;
        const file = snapshotFileOf(testFile);
        if (!readIfPresent(join(root, file))?.includes(MARK)) continue;
        notes.push(`${file} is obsolete: ${testFile} does not exist. Delete it, or rename it after its test file.`);
      }
    } catch {
      // A test that needs an unreadable folder fails with the cause.
    }
  }
  return notes;
}
