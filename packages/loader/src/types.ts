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
  /** Runs every file as the one script that `Loader.compiledScript` gives, and keeps V8's block counters working. */
  readonly coverage?: boolean;
  /** Wraps each load of a package or built-in by project code, also one that Node has cached. `id` is its path or `node:` name. */
  readonly aroundNativeLoad?: <T>(id: string, load: () => T) => T;
  /** Wraps the start of each compilation that the cache could not save. The first one starts esbuild's process. */
  readonly aroundCompile?: <T>(work: () => T) => T;
}

/** One evaluation of the project's modules. Each test file gets its own. */
export interface Registry {
  /** Evaluates the module at the absolute path `file`, with what it imports, and gives its namespace. */
  import(file: string): Promise<Record<string, unknown>>;
  /** Makes every module here see `value` as the export `name` of `target`. Undefined if `target` is no module. */
  replaceExport(target: object, name: string, value: unknown): (() => void) | undefined;
  /** Loads a fresh copy of `specifier` with other modules replaced. All are resolved from the file `importer`. */
  importWith(specifier: string, importer: string, replacements: Readonly<Record<string, unknown>>): Promise<unknown>;
  /** Has the next import of `file` evaluate that one module again. */
  forget(file: string): void;
  /** The project files that were loaded or failed to load, absolute. */
  files(): string[];
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface SourceMap {
  readonly version: 3;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface CompiledScript {
  /** The text that V8's offsets count in. Its first and last lines are the loader's own, and map to nothing. */
  readonly code: string;
  readonly map: SourceMap;
}

/** What one project file imports, as far as its text tells. */
export interface FileImports {
  /** Project files, absolute: static imports, and `import()` and `require()` of a literal. */
  readonly files: readonly string[];
  /** It may import more: it does not compile, or has an import that is computed or resolves to nothing. */
  readonly incomplete: boolean;
}

/** Lives as long as its process, and keeps what is the same for every registry: resolutions and compiled code. */
export interface Loader {
  createRegistry(): Registry;
  /** Makes `error.stack` name positions in the sources. The work is done when a stack is read. */
  mapStackTraces(): void;
  /** The source line of a position in the running code of `file`. Cheap enough to call for every test. */
  sourceLine(file: string, position: Position): number;
  /** The line of the one top-level call in `file` whose first two arguments are written as these strings or names. */
  lineOfCall(file: string, first: string, second: string): number | undefined;
  /** The imports of `files` and of all that they reach, by file. Evaluates nothing, and never rejects. */
  importGraph(files: readonly string[]): Promise<Map<string, FileImports>>;
  /** The script that `file` runs as under the `coverage` option, loaded or not. Rejects on a syntax error. */
  compiledScript(file: string): Promise<CompiledScript>;
  /** Forgets what may have changed on disk, so that the next registry sees today's files. */
  refresh(): void;
  /** Writes what is new to the disk cache. */
  flush(): void;
}
