import { dirname } from "node:path";
import { findUp } from "../plan/paths.ts";
import { defaultCacheFolder } from "./cache-folder.ts";
import type { Invocation } from "./commands/table.ts";
import { findConfigFile } from "./config/find.ts";
import type { CheckedConfig, ProjectSettings } from "./config/validate.ts";
import { defaultValues } from "./flags/flag.ts";
import type { FlagValues } from "./flags/table.ts";
import { HostModules } from "./host-modules.ts";

/** Flags over variables over the configuration over defaults. `cacheDir` is undefined only when there is no cache. */
export interface Settings extends FlagValues, ProjectSettings {
  /** The working directory, absolute. */
  readonly root: string;
  /** The folder that the configuration's globs are relative to. */
  readonly project: string;
  /** The configuration and the project's files that it imported, absolute. */
  readonly configFiles: readonly string[];
}

const NO_CONFIG: CheckedConfig = {
  flags: {},
  include: undefined,
  exclude: [],
  setupFiles: [],
  environments: [],
  listeners: [],
  alias: {},
  conditions: [],
  isolateByGlob: [],
  coverageConfig: {},
};

export async function resolveSettings({ commandLine, variables, root, terminal }: Invocation): Promise<Settings> {
  const given = commandLine.flags;
  const cacheOf = ({ noCache, cacheDir }: Partial<FlagValues>) =>
    noCache ? undefined : (cacheDir ?? defaultCacheFolder(root, variables));
  const file = "config" in given ? given.config : findConfigFile(root);
  const modules = new HostModules({ root, cacheDir: file && cacheOf(given), alias: {}, conditions: [] }, terminal);
  const { flags, ...project } = file ? await (await import("./config/load.ts")).loadConfig(file, modules) : NO_CONFIG;
  const values = { ...defaultValues(), ...flags, ...given };
  return {
    ...values,
    ...project,
    isolateByGlob: given.isolate ? [] : project.isolateByGlob,
    coverage: given.coverage ?? (values.coverage || Object.keys(given).some((key) => key.startsWith("coverage"))),
    cacheDir: cacheOf(values),
    root,
    project: file ? dirname(file) : (findUp(root, ["package.json", ".git"]) ?? root),
    configFiles: modules.files(),
  };
}
