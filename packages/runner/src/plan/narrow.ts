import type { FileSelection } from "../messages.ts";
import { affectedSince, type ChangeSettings } from "./changed.ts";
import { readFailures } from "./failure-store.ts";
import type { Shard } from "./shards.ts";
import { UsageError } from "./usage-error.ts";

export interface Narrowing extends ChangeSettings {
  readonly changed: string | undefined;
  readonly failed: boolean;
  readonly shard: Shard | undefined;
}

/** Applies `--changed` and `--failed`. Together they select what either does. `ifNone` explains an empty result. */
export async function narrow(
  all: readonly FileSelection[],
  settings: Narrowing,
): Promise<{ files: readonly FileSelection[]; ifNone: string }> {
  const { changed, failed } = settings;
  const failing = failed ? failedAmong(all, settings) : [];
  const affected = changed === undefined ? [] : await affectedSince(changed, all, settings);
  const chosen = new Map([...failing, ...affected].map((selection) => [selection.file, selection]));
  const reasons = [
    changed !== undefined && `No test file is affected by the changes since ${changed}.`,
    failed && "No failed tests are on record for these test files, so there is nothing to rerun.",
  ];
  return { files: all.flatMap(({ file }) => chosen.get(file) ?? []), ifNone: reasons.filter(Boolean).join(" ") };
}

function failedAmong(files: readonly FileSelection[], settings: Narrowing): readonly FileSelection[] {
  if (settings.cacheDir === undefined) {
    throw new UsageError("--failed reads the last failures from the cache. Drop --no-cache, or set --cache-dir.");
  }
  if (settings.shard) {
    throw new UsageError("--failed cannot be sharded: each machine remembers other failures. Drop one of the two.");
  }
  // A damaged record may have held any of them.
  return readFailures(settings)?.select(files) ?? files;
}
