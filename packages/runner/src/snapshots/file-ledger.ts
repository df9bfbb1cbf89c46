import { existsSync } from "node:fs";
import { join } from "node:path";
import type { FileSummary, RunningFile, ScopeInFile } from "./context.ts";
import { headingOf, SnapshotError, type SnapshotId } from "./format.ts";
import { snapshotFileOf } from "./location.ts";
import { SnapshotFile } from "./snapshot-file.ts";

const MOST_LISTED = 10;

/** What the passed tests of one test file have done with snapshots. */
export class FileLedger {
  readonly store: SnapshotFile;
  /** By heading. */
  readonly used = new Set<string>();
  /** The files of `matchesFile` that a test has relied on. Another test must not rewrite them. */
  readonly settledFiles = new Set<string>();
  added = 0;
  updated = 0;
  /** Later iterations of `--repeat` check what the first one wrote. */
  readonly mayUpdate: boolean;
  readonly mayAdd: boolean;
  readonly #mayRemove: boolean;

  constructor({ job: { settings, selection, iteration } }: RunningFile) {
    const isNarrowed = settings.filter !== undefined || settings.isSharded || selection.lines || selection.names;
    this.store = new SnapshotFile(settings.root, snapshotFileOf(selection.file));
    this.mayUpdate = settings.updateSnapshots && iteration === 0;
    this.mayAdd = settings.updateSnapshots || !settings.isCi;
    this.#mayRemove = this.mayUpdate && !isNarrowed;
  }

  finish(scope: ScopeInFile, summary: FileSummary): void {
    const { store } = this;
    const obsolete = this.#obsolete(scope, summary);
    const removes = this.#mayRemove && summary.isWhole;
    if (removes) for (const id of obsolete) store.remove(id);
    if (!failOnSnapshotError(scope, () => store.save())) return;

    const counts = { written: this.added, updated: this.updated, removed: removes ? obsolete.length : 0 };
    const changes = Object.entries(counts).flatMap(([verb, count]) => (count > 0 ? [`${count} ${verb}`] : []));
    if (changes.length > 0) scope.warn(`Snapshots in ${store.name}: ${changes.join(", ")}.`);
    if (obsolete.length === 0 || removes) return;
    const lines = obsolete.slice(0, MOST_LISTED).map(headingOf);
    if (obsolete.length > MOST_LISTED) lines.push(`… and ${obsolete.length - MOST_LISTED} more`);
    const advice = "A run of the whole test file with --update-snapshots removes them.";
    scope.warn(`${store.name} has obsolete snapshots, which no test uses. ${advice}\n  ${lines.join("\n  ")}`);
  }

  /** A test that failed, was skipped or did not run may need any of its snapshots. */
  #obsolete(scope: ScopeInFile, { declared, passed, isWhole }: FileSummary): SnapshotId[] {
    if (scope.hasFailure || (!isWhole && passed.length === 0)) return [];
    const unproven = new Set(declared);
    for (const test of passed) unproven.delete(test);
    try {
      const stored = [...this.store.snapshots];
      return stored.filter(([heading, { test }]) => !unproven.has(test) && !this.used.has(heading)).map(([, id]) => id);
    } catch (error) {
      if (!(error instanceof SnapshotError)) throw error;
      scope.warn(error.message);
      return [];
    }
  }
}

/** Whether `work` succeeded. */
export function failOnSnapshotError(scope: ScopeInFile, work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (!(error instanceof SnapshotError)) throw error;
    scope.fail(error.message);
    return false;
  }
}

const ledgers = new WeakMap<RunningFile, FileLedger>();

export function ledgerOf(file: RunningFile): FileLedger {
  const ledger = ledgers.get(file) ?? new FileLedger(file);
  ledgers.set(file, ledger);
  return ledger;
}

/** True also of a test file that no longer takes the snapshots it once stored. */
export function hasSnapshots(file: RunningFile): boolean {
  return ledgers.has(file) || existsSync(join(file.job.settings.root, snapshotFileOf(file.job.selection.file)));
}
