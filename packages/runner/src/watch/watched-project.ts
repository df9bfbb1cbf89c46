import { basename, dirname, resolve } from "node:path";
import type { Settings } from "../cli/settings.ts";
import type { FileRecord } from "../host/file-record.ts";
import type { FileAccess, FileSelection } from "../messages.ts";
import { fileNamesIn, importGraphOf } from "../plan/changed.ts";
import { discover } from "../plan/discover.ts";
import { isModulePath, isTypeScriptPath } from "../plan/module-paths.ts";
import { explainNothingFound } from "../plan/nothing-found.ts";
import { isWithin, statOf } from "../plan/paths.ts";
import { isProjectFile, projectFilesOf } from "../plan/project-files.ts";
import { snapshotFileOf } from "../snapshots/location.ts";
import type { Change } from "./change.ts";
import type { Watched } from "./file-watcher.ts";
import { Inputs } from "./inputs.ts";

/** The test files under one configuration, and what each depends on. */
export class WatchedProject {
  files: readonly FileSelection[] = [];
  /** What is wrong with the paths on the command line, or that there are no test files. */
  nothingFound: string | undefined;
  readonly #paths: readonly string[];
  readonly #inputs = new Map<string, Inputs>();
  /** The configuration, tsconfigs and manifests. */
  readonly #settingFiles: Set<string>;
  readonly #foldersSeen = new Set<string>();

  constructor(
    readonly settings: Settings,
    paths: readonly string[],
  ) {
    this.#paths = paths;
    this.#settingFiles = new Set(settings.configFiles);
    this.#discover();
  }

  /** Takes in what a file used. A run of only some of its tests says nothing about the others. */
  learn(record: FileRecord, isWhole: boolean): void {
    const earlier = isWhole ? undefined : this.#inputs.get(record.file);
    this.#inputs.set(record.file, (earlier ?? new Inputs()).add(record));
  }

  /** Guesses the inputs of files that have not run, as `--changed` does. */
  async guessInputs(files: readonly FileSelection[]): Promise<void> {
    const { root, setupFiles } = this.settings;
    const graph = await importGraphOf([...setupFiles, ...files.map(({ file }) => resolve(root, file))], this.settings);
    const namesByModule = new Map([...graph.keys()].map((module) => [module, fileNamesIn(module)]));
    for (const { file } of files) {
      const inputs = new Inputs();
      inputs.dataNames.push(new Set([basename(snapshotFileOf(file))]));
      for (const entry of [...setupFiles, resolve(root, file)]) inputs.modules.add(entry);
      for (const module of inputs.modules) {
        for (const imported of graph.get(module)?.files ?? []) inputs.modules.add(imported);
        inputs.dataNames.push(namesByModule.get(module) ?? new Set());
        if (graph.get(module)?.incomplete) inputs.mayImportMore = inputs.hasUnknownModules = true;
      }
      this.#inputs.set(file, inputs);
    }
  }

  /** Whether the change calls for reading the configuration again and running everything. */
  isUpsetBy({ path }: Change): boolean {
    if (this.#settingFiles.has(path)) return true;
    // A package.json among the fixtures is only data.
    return (isProjectFile(path) || basename(path) === ".gitignore") && this.#hasCodeIn(dirname(path));
  }

  isAffectedBy(change: Change): boolean {
    return this.isUpsetBy(change) || this.files.some(({ file }) => this.#dependsOn(file, change));
  }

  /** Finds new and deleted test files. Gives the files to run, and those of the changes that matter. */
  update(changes: readonly Change[]): { files: string[]; relevant: Change[] } {
    const known = new Set(this.files.map(({ file }) => file));
    const matteredBefore = new Set(changes.filter((change) => this.isAffectedBy(change)));
    if (changes.some(({ kind, path }) => kind !== "edited" && isModulePath(path))) this.#discover();
    const isNew = (file: string) => !known.has(file);
    const files = this.files
      .map(({ file }) => file)
      .filter((file) => isNew(file) || changes.some((change) => this.#dependsOn(file, change)));
    const added = new Set(files.filter(isNew).map((file) => resolve(this.settings.root, file)));
    const matters = (change: Change) =>
      matteredBefore.has(change) ||
      added.has(change.path) ||
      (this.settings.typecheck && isTypeScriptPath(change.path));
    const relevant = changes.filter(matters);
    // A new test file may have come in through a link.
    return { files, relevant: relevant.length === 0 && files.length > 0 ? [...changes] : relevant };
  }

  watched(): Watched {
    const { root, project, setupFiles, cacheDir } = this.settings;
    const modules = new Set([...setupFiles, ...this.files.map(({ file }) => resolve(root, file))]);
    const reads = new Map<string, FileAccess>();
    for (const inputs of this.#inputs.values()) {
      for (const module of inputs.modules) modules.add(module);
      for (const [key, access] of inputs.reads) reads.set(key, access);
    }
    const inNewFolders = [...modules].filter((module) => !this.#foldersSeen.has(dirname(module)));
    for (const module of inNewFolders) this.#foldersSeen.add(dirname(module));
    if (inNewFolders.length > 0) for (const file of projectFilesOf(root, inNewFolders)) this.#settingFiles.add(file);
    for (const path of this.#settingFiles) reads.set(`read${path}`, { kind: "read", path });
    const named = this.#paths.map((path) => resolve(root, path)).filter((path) => statOf(path)?.isDirectory());
    return { trees: [project, root, ...named], modules, reads: reads.values(), cacheDir };
  }

  #discover(): void {
    const discovery = discover(this.#paths, this.settings);
    this.files = discovery.files;
    this.nothingFound = explainNothingFound(discovery, this.settings, this.settings.allowEmpty);
    const present = new Set(this.files.map(({ file }) => file));
    for (const file of this.#inputs.keys()) if (!present.has(file)) this.#inputs.delete(file);
  }

  #dependsOn(file: string, change: Change): boolean {
    return this.#inputs.get(file)?.isAffectedBy(change) || resolve(this.settings.root, file) === change.path;
  }

  #hasCodeIn(folder: string): boolean {
    return [this.settings.root, ...this.#foldersSeen].some((each) => isWithin(folder, each));
  }
}
