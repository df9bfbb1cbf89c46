import { rmSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "@ttest/loader";
import { readIfPresent, replaceFile, whileLocked } from "./disk.ts";
import {
  formatSnapshots,
  headingOf,
  parseSnapshots,
  type Snapshot,
  SnapshotError,
  type SnapshotId,
  type Snapshots,
} from "./format.ts";

/** Up to this size, a file is saved after every test that changes it. */
const SMALL_FILE = 32_768;
/** A larger one waits until this share of it is unsaved, which keeps the total work in step with its size. */
const UNSAVED_SHARE = 1 / 16;

/** The snapshots of one test file. Saving applies this process's changes to whatever is on disk by then. */
export class SnapshotFile {
  readonly #path: string;
  readonly #changes = new Map<string, Snapshot | undefined>();
  #content: Snapshots | undefined;
  #size = 0;
  #unsavedSize = 0;

  /** `name` is relative to `root`. */
  constructor(
    root: string,
    readonly name: string,
  ) {
    this.#path = join(root, name);
  }

  /** Throws a `SnapshotError` when the file cannot be understood. */
  get snapshots(): Snapshots {
    this.#content ??= this.#read();
    return this.#content;
  }

  put(snapshot: Snapshot): void {
    const heading = headingOf(snapshot);
    this.snapshots.set(heading, snapshot);
    this.#changes.set(heading, snapshot);
    this.#unsavedSize += heading.length + snapshot.text.length;
  }

  remove(id: SnapshotId): void {
    this.snapshots.delete(headingOf(id));
    this.#changes.set(headingOf(id), undefined);
  }

  /** Saves early, so that a later crash loses little or nothing. */
  saveIfDue(): void {
    if (this.#size <= SMALL_FILE || this.#unsavedSize >= this.#size * UNSAVED_SHARE) this.save();
  }

  save(): void {
    if (this.#changes.size === 0) return;
    try {
      whileLocked(this.#path, () => this.#merge());
    } catch (error) {
      this.#content = undefined;
      throw error instanceof SnapshotError
        ? error
        : new SnapshotError(`Cannot write ${this.name}: ${(error as Error).message}`);
    } finally {
      this.#changes.clear();
      this.#unsavedSize = 0;
    }
  }

  #merge(): void {
    const merged = this.#read();
    for (const [heading, snapshot] of this.#changes) {
      if (snapshot) merged.set(heading, snapshot);
      else merged.delete(heading);
    }
    const text = formatSnapshots(merged);
    if (merged.size > 0) replaceFile(this.#path, text);
    else rmSync(this.#path, { force: true });
    this.#content = merged;
    this.#size = text.length;
  }

  #read(): Snapshots {
    let bytes: Buffer | undefined;
    try {
      bytes = readIfPresent(this.#path);
    } catch (error) {
      throw new SnapshotError(`Cannot read ${this.name}: ${(error as Error).message}`);
    }
    this.#size = bytes?.length ?? 0;
    return bytes ? parseSnapshots(decodeText(bytes), this.name) : new Map();
  }
}
