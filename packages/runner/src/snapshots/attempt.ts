import { currentHost } from "@ttest/assert";
import type { TestInfo } from "@ttest/events";
import type { ScopeInFile } from "./context.ts";
import { replaceFile } from "./disk.ts";
import { type FileLedger, failOnSnapshotError, ledgerOf } from "./file-ledger.ts";
import { type Snapshot, SnapshotError } from "./format.ts";

/**
 * What one attempt at a test has done with snapshots. Nothing is written unless the attempt passes, so neither a
 * retry nor a failed test leaves a doubtful value behind.
 */
export class SnapshotAttempt {
  readonly ledger: FileLedger;
  /** By heading: the value that each snapshot has for the rest of the attempt. */
  readonly snapshots = new Map<string, Snapshot>();
  /** By absolute path: the files that matched, and the `content` of those to write. */
  readonly files = new Map<string, { readonly name: string; readonly content?: Buffer }>();
  unnamedCount = 0;

  constructor(
    readonly scope: ScopeInFile,
    readonly test: TestInfo,
  ) {
    this.ledger = ledgerOf(scope.file);
    scope.onPass = () => failOnSnapshotError(scope, () => this.#keep());
  }

  #keep(): void {
    const { ledger } = this;
    for (const [path, { name, content }] of this.files) {
      ledger.settledFiles.add(path);
      if (!content) continue;
      try {
        replaceFile(path, content);
      } catch (error) {
        throw new SnapshotError(`Cannot write ${name}: ${(error as Error).message}`);
      }
      this.scope.warn(`Wrote the snapshot file ${name}.`);
    }
    let added = 0;
    let updated = 0;
    for (const [heading, snapshot] of this.snapshots) {
      ledger.used.add(heading);
      const stored = ledger.store.snapshots.get(heading);
      if (stored?.text === snapshot.text) continue;
      if (stored) updated++;
      else added++;
      ledger.store.put(snapshot);
    }
    ledger.store.saveIfDue();
    ledger.added += added;
    ledger.updated += updated;
  }
}

const attempts = new WeakMap<object, SnapshotAttempt>();

export function currentAttempt(caller: string): SnapshotAttempt {
  const scope = currentHost()?.currentScope() as ScopeInFile | undefined;
  if (!scope?.test)
    throw new Error(`${caller}() works only inside a test that ttest is running, its setUp or its tearDown.`);
  const attempt = attempts.get(scope) ?? new SnapshotAttempt(scope, scope.test);
  attempts.set(scope, attempt);
  return attempt;
}
