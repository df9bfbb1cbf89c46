import type { Invocation } from "../cli/commands/table.ts";
import { resolveSettings, type Settings } from "../cli/settings.ts";
import type { FileAccess } from "../messages.ts";
import { isModulePath } from "../plan/module-paths.ts";
import { findUp } from "../plan/paths.ts";
import { isProjectFile } from "../plan/project-files.ts";
import { UsageError } from "../plan/usage-error.ts";
import type { Change } from "./change.ts";
import type { FileWatcher, Watched } from "./file-watcher.ts";
import { Workbench } from "./workbench.ts";

/** Reads the configuration, again and again, and keeps the watcher in step with it. */
export class Configuration {
  /** The last that could be read. */
  workbench: Workbench | undefined;
  /** It must be read before the next run. */
  isStale = true;
  /** No test can run until it is mended. */
  isBroken = false;
  /** `process.env` before any environment of this reading was set up. */
  #variables = { ...process.env };
  readonly #invocation: Invocation;
  readonly #watcher: FileWatcher;
  /** Each reading hooks this anew, on top of the hook before. */
  readonly #prepareStackTrace = Error.prepareStackTrace;

  constructor(invocation: Invocation, watcher: FileWatcher) {
    this.#invocation = invocation;
    this.#watcher = watcher;
  }

  /** Resolves to what is wrong with the configuration, if anything. */
  async load(): Promise<UsageError | undefined> {
    const startedAt = Date.now();
    // Packages may have been installed, and a worker loads each only once.
    if (this.workbench) this.#invocation.pool.retireIdle();
    Error.prepareStackTrace = this.#prepareStackTrace;
    this.#restoreVariables();
    let settings: Settings;
    try {
      settings = await resolveSettings(this.#invocation);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      await this.#watcher.watch(this.workbench?.project.watched() ?? this.#watchedBlindly(), startedAt);
      return error;
    }
    const workbench = new Workbench(settings, this.#invocation, this.workbench?.failures);
    this.close();
    this.workbench = workbench;
    this.isStale = this.isBroken = false;
    this.#variables = { ...process.env };
    await this.#watcher.close();
    await this.#watcher.watch(workbench.project.watched(), startedAt);
    return undefined;
  }

  /** Which of the changes matter, and which files they call for, unless they upset everything. */
  judge(changes: readonly Change[]): { relevant: Change[]; files: string[]; isUpsetting: boolean } {
    const project = this.isStale ? undefined : this.workbench?.project;
    // Nothing tells what a broken configuration imports, so any code may be the mend.
    const upsetting = changes.filter(
      (change) => project?.isUpsetBy(change) ?? (isModulePath(change.path) || isProjectFile(change.path)),
    );
    if (project && upsetting.length === 0) return { ...project.update(changes), isUpsetting: false };
    return { relevant: upsetting, files: [], isUpsetting: upsetting.length > 0 };
  }

  close(): void {
    this.workbench?.close();
  }

  /** Tests must not go on passing by a variable that no environment sets any more. */
  #restoreVariables(): void {
    for (const name of Object.keys(process.env)) if (!(name in this.#variables)) delete process.env[name];
    Object.assign(process.env, this.#variables);
  }

  #watchedBlindly(): Watched {
    const { root, commandLine } = this.#invocation;
    const { config, cacheDir } = commandLine.flags;
    const reads: FileAccess[] = config === undefined ? [] : [{ kind: "read", path: config }];
    return { trees: [findUp(root, ["package.json", ".git"]) ?? root], modules: [], reads, cacheDir };
  }
}
