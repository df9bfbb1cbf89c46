import { dirname } from "node:path";
import type { FileAccess } from "../messages.ts";
import { findUp, isWithin } from "../plan/paths.ts";
import { areasRead, sourceTree } from "./areas.ts";
import type { Change } from "./change.ts";
import { type Area, WatchedFolder } from "./watched-folder.ts";

/** The writes of one save, or of a formatter after it, come closer together than this. */
const QUIET_MS = 8;
const MID_SAVE_MS = 60;
/** A log that is written all the time must not hold changes back. */
const LONGEST_WAIT_MS = 100;

export interface Watched {
  /** Watched whole, but for what git ignores. */
  readonly trees: readonly string[];
  /** One outside the trees brings its whole package under watch. */
  readonly modules: Iterable<string>;
  readonly reads: Iterable<FileAccess>;
  readonly cacheDir: string | undefined;
}

/** Reports changes on disk in batches. */
export class FileWatcher {
  readonly #onChanges: (changes: Change[]) => void;
  readonly #onError: (error: unknown) => void;
  readonly #folders = new Map<string, WatchedFolder>();
  readonly #trees = new Map<string, Area>();
  #timer: NodeJS.Timeout | undefined;
  #busySince: number | undefined;

  constructor(onChanges: (changes: Change[]) => void, onError: (error: unknown) => void) {
    this.#onChanges = onChanges;
    this.#onError = onError;
  }

  /** Watches this and no more. Of what is new under watch, changes from the time `since` on are reported. */
  async watch(watched: Watched, since: number): Promise<void> {
    const chokidar = await import("chokidar");
    const wanted = this.#areasFor(watched);
    const observer = { onActivity: () => this.#onActivity(), onError: this.#onError };
    for (const [key, area] of wanted) {
      if (!this.#folders.has(key)) this.#folders.set(key, new WatchedFolder(chokidar, area, since, observer));
    }
    await Promise.all([...this.#folders.values()].map(({ ready }) => ready));
    await this.#drop([...this.#folders.keys()].filter((key) => !wanted.has(key)));
  }

  /** Stops watching, and forgets what git ignores. */
  async close(): Promise<void> {
    clearTimeout(this.#timer);
    this.#busySince = undefined;
    this.#trees.clear();
    await this.#drop([...this.#folders.keys()]);
  }

  async #drop(keys: readonly string[]): Promise<void> {
    const folders = keys.flatMap((key) => this.#folders.get(key) ?? []);
    for (const key of keys) this.#folders.delete(key);
    await Promise.all(folders.map((folder) => folder.close()));
  }

  #areasFor({ trees, modules, reads, cacheDir }: Watched): Map<string, Area> {
    const inUse: Area[] = [];
    const addTree = (top: string): void => {
      const tree = this.#trees.get(top) ?? sourceTree(top, cacheDir);
      this.#trees.set(top, tree);
      inUse.push(tree);
    };
    const isCovered = ({ kind, path }: FileAccess) => inUse.some((tree) => tree.includes(path, kind !== "read"));
    for (const top of trees) if (!isCovered({ kind: "list", path: top })) addTree(top);
    const files = [...modules].map((path): FileAccess => ({ kind: "read", path }));
    for (const { path } of files.filter((file) => !isCovered(file))) {
      if (inUse.some(({ folder }) => isWithin(folder, path))) continue;
      const linkedPackage = findUp(dirname(path), ["package.json"]);
      // A package that holds the project too may be a whole monorepo, or a home folder.
      if (linkedPackage && !trees.some((top) => isWithin(linkedPackage, top))) addTree(linkedPackage);
    }
    const rest = [...files, ...reads].filter((access) => !isCovered(access));
    return new Map([...inUse.map((tree): [string, Area] => [`tree ${tree.folder}`, tree]), ...areasRead(rest)]);
  }

  #onActivity(): void {
    this.#busySince ??= performance.now();
    if (performance.now() - this.#busySince < LONGEST_WAIT_MS) this.#reportIn(QUIET_MS);
  }

  #reportIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const folders = [...this.#folders.values()];
      const left = MID_SAVE_MS - (performance.now() - (this.#busySince ?? 0));
      if (left > 0 && folders.some((folder) => folder.isMidSave())) return this.#reportIn(left);
      this.#busySince = undefined;
      const changes = folders.flatMap((folder) => folder.takeChanges());
      if (changes.length > 0) this.#onChanges(changes);
    }, delay);
  }
}
