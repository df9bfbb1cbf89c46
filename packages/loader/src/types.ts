export interface LoaderOptions {
  /** The project's folder, absolute. */
  readonly root: string;
  /** Undefined: nothing is read from or written to disk. */
  readonly cacheDir: string | undefined;
  /** Specifiers, or their leading segments, mapped to an absolute path or another specifier. */
  readonly alias: Readonly<Record<string, string>>;
  /** Export conditions beyond Node's own. */
  readonly conditions: readonly string[];
  /** Modules that the runner supplies, by specifier. They win over anything installed. */
  readonly provided: Readonly<Record<string, () => object>>;
  /** Gives scripts inline source maps, for a debugger. */
  readonly debuggable?: boolean;
  /** Wraps each load of a package or built-in by project code, also one that Node has cached. `id` is its path or `node:` name. */
  readonly aroundNativeLoad?: <T>(id: string, load: () => T) => T;
}

/** One evaluation of the project's modules. Each test file gets its own. */
export interface Registry {
  /** Evaluates the module at the absolute path `file`, with what it imports, and gives its namespace. */
  import(file: string): Promise<Record<string, unknown>>;
  /** Makes every module here see `value` as the export `name` of `target`. Undefined if `target` is no module. */
  replaceExport(target: object, name: string, value: unknown): (() => void) | undefined;
  /** Loads a fresh copy of `specifier` with other modules replaced. All are resolved from the file `importer`. */
  importWith(specifier: string, importer: string, replacements: Readonly<Record<string, unknown>>): Promise<unknown>;
  /** The project files that were loaded or failed to load, absolute. */
  files(): string[];
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Lives as long as its process, and keeps what is the same for every registry: resolutions and compiled code. */
export interface Loader {
  createRegistry(): Registry;
  /** Makes `error.stack` name positions in the sources. The work is done when a stack is read. */
  mapStackTraces(): void;
  /** The source line of a position in the running code of `file`. Cheap enough to call for every test. */
  sourceLine(file: string, position: Position): number;
  /** Forgets what may have changed on disk, so that the next registry sees today's files. */
  refresh(): void;
  /** Writes what is new to the disk cache. */
  flush(): void;
}
