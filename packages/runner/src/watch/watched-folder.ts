import { lstatSync, type Stats } from "node:fs";
import { resolve } from "node:path";
import type { FSWatcher } from "chokidar";
import type { Change } from "./change.ts";

export interface Area {
  readonly folder: string;
  /** How many levels of folders below it are entered. */
  readonly depth: number;
  includes(path: string, isFolder: boolean): boolean;
}

export interface FolderObserver {
  /** Something may have happened: `takeChanges` will tell. */
  onActivity(): void;
  onError(error: unknown): void;
}

/** Watches one area. Chokidar says where to look; whether anything changed is judged from the disk. */
export class WatchedFolder {
  readonly ready: Promise<void>;
  readonly #area: Area;
  readonly #watcher: FSWatcher;
  readonly #signatures = new Map<string, string>();
  /** When each was first suspected. */
  readonly #suspects = new Map<string, number>();

  /** What has changed from the time `since` on is reported, though the watch begins later. */
  constructor(chokidar: typeof import("chokidar"), area: Area, since: number, observer: FolderObserver) {
    this.#area = area;
    const suspect = (path: string): void => {
      if (!this.#suspects.has(path)) this.#suspects.set(path, Date.now());
      observer.onActivity();
    };
    let isScanning = true;
    this.#watcher = chokidar.watch(area.folder, {
      depth: area.depth,
      ignored: (path, stats) => stats !== undefined && !this.#includes(resolve(path), stats),
      alwaysStat: true,
      atomic: false,
      followSymlinks: false,
      ignorePermissionErrors: true,
    });
    this.#watcher.on("all", (event, name, stats) => {
      const path = resolve(name);
      const isScanned = isScanning && stats !== undefined && event.startsWith("add") && !this.#suspects.has(path);
      if (isScanned && (stats.isDirectory() || Number(stats.ctimeMs) < since)) {
        this.#signatures.set(path, signatureOf(stats));
      } else suspect(path);
    });
    // Chokidar holds back a second change to a file for 50 ms, and drops it if size and time are the same.
    this.#watcher.on("raw", (_event, name, details) => {
      const { watchedPath } = details as { watchedPath?: string };
      if (name && watchedPath) suspect(resolve(watchedPath, name));
    });
    this.#watcher.on("error", observer.onError);
    this.ready = new Promise((done) =>
      this.#watcher.once("ready", () => {
        isScanning = false;
        done();
      }),
    );
  }

  /** Whether a file has just vanished or been emptied, as happens halfway through a save. */
  isMidSave(): boolean {
    return [...this.#suspects.keys()].some((path) => this.#signatures.has(path) && !linkStatOf(path)?.size);
  }

  takeChanges(): Change[] {
    const changes: Change[] = [];
    for (const [path, noticedAt] of this.#suspects) {
      const stats = linkStatOf(path);
      const before = this.#signatures.get(path);
      const after = stats && this.#includes(path, stats) ? signatureOf(stats) : undefined;
      if (after === before) continue;
      if (after === undefined) this.#signatures.delete(path);
      else this.#signatures.set(path, after);
      const kind = after === undefined ? "removed" : before === undefined ? "added" : "edited";
      changes.push({ path, kind, noticedAt, changedAt: stats?.ctimeMs });
    }
    this.#suspects.clear();
    return changes;
  }

  close(): Promise<void> {
    return this.#watcher.close();
  }

  #includes(path: string, stats: Stats): boolean {
    return path === this.#area.folder || this.#area.includes(path, stats.isDirectory());
  }
}

function signatureOf(stats: Stats): string {
  return stats.isDirectory() ? "folder" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function linkStatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
