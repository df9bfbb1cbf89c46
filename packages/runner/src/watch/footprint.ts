import { isWrite } from "../file-access.ts";
import type { FileRecord } from "../host/file-record.ts";
import type { FileAccess } from "../messages.ts";
import type { Change } from "./change.ts";
import { WrittenPaths } from "./written-paths.ts";

/** The most by which the time on a file lags the clock. */
const FILE_CLOCK_LAG_MS = 10;
/** How late the system may tell of a removal, of which no other time is known. */
const NOTICE_DELAY_MS = 500;

/** When one run took place and what it wrote, by which its own changes are told from the user's. */
export class Footprint {
  readonly startedAt = Date.now();
  #endedAt = Number.POSITIVE_INFINITY;
  readonly #written = new WrittenPaths();
  readonly #removed = new WrittenPaths();
  /** The files that are running, and how many of their accesses have been taken in. */
  readonly #followed = new Map<FileRecord, number>();

  get running(): FileRecord[] {
    return [...this.#followed.keys()];
  }

  follow(record: FileRecord): void {
    this.#followed.set(record, 0);
  }

  unfollow(record: FileRecord): void {
    this.#catchUp();
    this.#followed.delete(record);
  }

  add(access: FileAccess): void {
    if (!isWrite(access) || this.#endedAt !== Number.POSITIVE_INFINITY) return;
    this.#written.add(access);
    if (access.kind === "remove" || access.kind === "writeTemporary") this.#removed.add(access);
  }

  end(): void {
    this.#catchUp();
    this.#followed.clear();
    this.#endedAt = Date.now();
  }

  /** Whether the change surely came before the run's end. */
  saw({ noticedAt, changedAt = noticedAt }: Change): boolean {
    return noticedAt < this.#endedAt || changedAt < this.#endedAt - FILE_CLOCK_LAG_MS;
  }

  made({ path, kind, noticedAt, changedAt = noticedAt - NOTICE_DELAY_MS }: Change): boolean {
    this.#catchUp();
    return Math.floor(changedAt) <= this.#endedAt && (kind === "removed" ? this.#removed : this.#written).has(path);
  }

  #catchUp(): void {
    for (const [record, taken] of this.#followed) {
      for (const access of record.accesses.slice(taken)) this.add(access);
      this.#followed.set(record, record.accesses.length);
    }
  }
}
