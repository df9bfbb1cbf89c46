import { resolve } from "node:path";
import type { Listener } from "@ttest/events";
import type { Environment } from "../../api/environment.ts";
import { checkEnvironment, checkListener } from "../../extension-checks.ts";
import type { Isolation } from "../../host/run-options.ts";
import { isRecord } from "../../plan/input-file.ts";
import { statOf } from "../../plan/paths.ts";
import { didYouMean, messageOf, UsageError } from "../../plan/usage-error.ts";
import { ALL_FLAGS, type Assignment, assign, type Flag, valuesOf } from "../flags/flag.ts";
import type { FlagValues } from "../flags/table.ts";
import { type CoverageConfig, checkCoverage } from "./coverage.ts";
import { strings, wrongType } from "./values.ts";

/** The part of the configuration that no flag can set. */
export interface ProjectSettings {
  readonly include: readonly string[] | undefined;
  readonly exclude: readonly string[];
  /** Absolute. */
  readonly setupFiles: readonly string[];
  readonly environments: readonly Environment[];
  readonly listeners: readonly Listener[];
  readonly alias: Readonly<Record<string, string>>;
  readonly conditions: readonly string[];
  /** Where several match a file, the first wins. */
  readonly isolateByGlob: readonly (readonly [Isolation, readonly string[]])[];
  readonly coverageConfig: CoverageConfig;
}

export interface CheckedConfig extends ProjectSettings {
  readonly flags: Partial<FlagValues>;
}

const PROJECT_KEYS = ["include", "exclude", "setupFiles", "environments", "listeners", "alias", "conditions"];
const STRICTEST_FIRST: readonly Isolation[] = ["process", "modules", "none"];

/** `folder` is the one that the configuration's paths are relative to. */
export function checkConfig(config: Readonly<Record<string, unknown>>, folder: string): CheckedConfig {
  const { include, exclude, setupFiles, environments, listeners, alias, conditions, ...rest } = config;
  const byGlob = isRecord(rest.isolate) ? rest.isolate : undefined;
  const coverageConfig = isRecord(rest.coverage) ? checkCoverage(rest.coverage, folder) : {};
  const flags: Partial<FlagValues> = {};
  for (const [key, value] of Object.entries(
    isRecord(rest.coverage) ? { ...rest, coverage: coverageConfig.enabled } : rest,
  )) {
    const flag = configFlag(key);
    if (value === undefined || value === byGlob) continue;
    const values = flag.repeatable && Array.isArray(value) ? value : [value];
    Object.assign(flags, { [key]: [] }, valuesOf(values.map((item) => assignKey(flag, item, folder))));
  }
  return {
    flags,
    include: include === undefined ? undefined : strings(include, "include"),
    exclude: strings(exclude, "exclude"),
    setupFiles: strings(setupFiles, "setupFiles").map((path) => setupFile(path, folder)),
    environments: extensions<Environment>(environments, "environments", checkEnvironment),
    listeners: extensions<Listener>(listeners, "listeners", checkListener),
    alias: aliases(alias ?? {}, folder),
    conditions: strings(conditions, "conditions"),
    isolateByGlob: isolationGlobs(byGlob ?? {}),
    coverageConfig,
  };
}

function configFlag(key: string): Flag {
  const flag = ALL_FLAGS.find((candidate) => candidate.key === key);
  if (flag && !flag.notInConfig) return flag;
  if (flag?.group === "Coverage")
    throw new UsageError(`"${key}" is not a key. Set it inside "coverage", which takes an object.`);
  if (flag) throw new UsageError(`"${key}" is not a key. Pass --${flag.gtest ?? key} on the command line.`);
  const keys = [...PROJECT_KEYS, ...ALL_FLAGS.filter(({ notInConfig }) => !notInConfig).map((known) => known.key)];
  const ending = keys.filter((known) => key.length > 3 && known.toLowerCase().endsWith(key.toLowerCase()));
  const inside = keys.filter((known) => key.toLowerCase().includes(known.toLowerCase()));
  const sure = ending[0] ?? inside[0];
  throw new UsageError(`Unknown key "${key}".${sure ? ` Did you mean ${sure}?` : didYouMean(key, keys)}`);
}

function assignKey(flag: Flag, value: unknown, folder: string): Assignment {
  const { types, expected, on, off } = flag.kind;
  if (!types.includes(typeof value)) throw wrongType(flag.key, expected, value);
  return assign(flag, String(value === true ? on : value === false ? off : value), `"${flag.key}"`, folder);
}

function setupFile(path: string, folder: string): string {
  const absolute = resolve(folder, path);
  if (statOf(absolute)?.isFile()) return absolute;
  const near = [".ts", ".tsx", ".mts", ".js", ".mjs"].find((extension) => statOf(absolute + extension));
  throw new UsageError(
    `"setupFiles" names ${path}, which is not a file.${near ? ` Did you mean ${path}${near}?` : ""}`,
  );
}

function extensions<T>(value: unknown, key: string, check: (item: unknown) => void): T[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw wrongType(key, "an array", value);
  value.forEach((item, index) => {
    try {
      check(item);
    } catch (error) {
      throw new UsageError(`${key}[${index}]: ${messageOf(error)}`);
    }
  });
  return value;
}

function aliases(value: unknown, folder: string): Record<string, string> {
  if (!isRecord(value)) throw wrongType("alias", `an object like { "@": "./src" }`, value);
  const entries = Object.entries(value).map(([name, target]) => {
    if (typeof target !== "string") throw wrongType(`alias.${name}`, "a path or a package's name", target);
    return [name, /^\.\.?([/\\]|$)/.test(target) ? resolve(folder, target) : target];
  });
  return Object.fromEntries(entries);
}

function isolationGlobs(byMode: Readonly<Record<string, unknown>>): ProjectSettings["isolateByGlob"] {
  for (const mode of Object.keys(byMode)) {
    if (STRICTEST_FIRST.includes(mode as Isolation)) continue;
    throw new UsageError(
      `"isolate" has the keys process, modules and none, not "${mode}".${didYouMean(mode, STRICTEST_FIRST)}`,
    );
  }
  return STRICTEST_FIRST.filter((mode) => byMode[mode]).map((mode) => [mode, strings(byMode[mode], `isolate.${mode}`)]);
}
