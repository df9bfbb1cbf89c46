import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { RunResult } from "@ttest/events";
import type { FileSelection, WorkerSettings } from "../messages.ts";
import { type FailedTests, Failures } from "./failures.ts";

type Place = Pick<WorkerSettings, "root" | "cacheDir">;

const FILE = "failed.json";
const VERSION = 1;

/** Undefined if the record is there but cannot be understood. */
export function readFailures({ root, cacheDir }: Place): Failures | undefined {
  const path = cacheDir && join(cacheDir, FILE);
  if (!path || !existsSync(path)) return new Failures(root);
  try {
    const { version, files } = JSON.parse(readFileSync(path, "utf8"));
    const entries = Object.entries<FailedTests>(files);
    const isValid = (failed: FailedTests) => failed === "all" || failed.every((name) => typeof name === "string");
    if (version === VERSION && entries.every(([, failed]) => isValid(failed)))
      return new Failures(root, new Map(entries));
  } catch {
    // The same as another version's.
  }
  return undefined;
}

/** Keeps the record that `--failed` reads. With no failures there is no file, so a green run only looks for it. */
export function recordFailures(place: Place, files: readonly FileSelection[], run: RunResult): void {
  if (place.cacheDir === undefined) return;
  const path = join(place.cacheDir, FILE);
  if (run.counts.failed === 0 && !existsSync(path)) return;
  const stored = readFailures(place);
  const failures = stored ?? new Failures(place.root);
  const before = stored && serialize(stored);
  failures.update(files, run);
  for (const file of failures.byFile.keys()) if (!existsSync(file)) failures.byFile.delete(file);
  const text = serialize(failures);
  if (text === before) return;
  try {
    if (failures.byFile.size === 0) rmSync(path, { force: true });
    else {
      const draft = `${path}.${process.pid}`;
      mkdirSync(place.cacheDir, { recursive: true });
      writeFileSync(draft, text);
      renameSync(draft, path);
    }
  } catch {
    // A cache that cannot be written must not fail a run.
  }
}

function serialize({ byFile }: Failures): string {
  return JSON.stringify({ version: VERSION, files: Object.fromEntries(byFile) });
}
