import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import { ancestorsOf, statOf } from "../plan/paths.ts";
import { installedPackage } from "./compiler.ts";
import type { Program } from "./programs.ts";

type Options = TsConfigJson.CompilerOptions;

/** For files without a tsconfig: strict, and otherwise as the loader treats them. Valid from TypeScript 5.0 on. */
const DEFAULTS: Options = {
  strict: true,
  target: "esnext",
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "preserve",
  esModuleInterop: true,
  resolveJsonModule: true,
  skipLibCheck: true,
};

const RUNNING_COPY = {
  "@ttest/core": [join(__dirname, "index.d.cts")],
  "@ttest/core/assert": [join(__dirname, "assert.d.cts")],
};

/**
 * The path of the tsconfig to check `program` with. That is the project's own, unless it leaves test files out, needs
 * its references built, or cannot find ttest's types. Then one that extends it is written below `scratch`.
 */
export function configFor({ tsconfig, tests, includes }: Program, root: string, scratch: string): string {
  if (tsconfig && !tsconfig.config) return tsconfig.path;
  const folder = tsconfig ? dirname(tsconfig.path) : root;
  const { compilerOptions: own = {}, files, include, exclude } = tsconfig?.config ?? {};
  const leftOut = tests.filter((test) => !includes(test));
  const lacksCore = !own.paths?.["@ttest/core"] && !installedPackage("@ttest/core", folder);
  if (tsconfig && leftOut.length === 0 && tsconfig.references.length === 0 && !lacksCore) return tsconfig.path;

  const absolute = (paths: readonly string[] | undefined) => paths?.map((path) => resolve(folder, path));
  const compilerOptions: Options = {
    ...(!tsconfig && DEFAULTS),
    ...(leftOut.length > 0 && { allowImportingTsExtensions: true }),
    // Nothing is emitted, so a file may lie anywhere.
    rootDir: parse(folder).root,
    composite: false,
    ...(own.composite && { declaration: true }),
    // Said again, since `${configDir}` in them would now mean the scratch folder.
    baseUrl: own.baseUrl === undefined ? undefined : resolve(folder, own.baseUrl),
    rootDirs: absolute(own.rootDirs),
    typeRoots: absolute(own.typeRoots),
    types: own.types?.map((name) => (name.startsWith(".") ? resolve(folder, name) : name)),
    paths: { ...absolutePaths(own, folder), ...(lacksCore && RUNNING_COPY) },
  };
  if (!tsconfig && installedPackage("@types/node", root)) compilerOptions.types = ["node"];
  const config = {
    extends: tsconfig?.path,
    compilerOptions,
    files: [...(absolute(files) ?? []), ...leftOut],
    include: absolute(include ?? (tsconfig && !files ? ["**/*"] : [])),
    exclude: absolute(exclude),
  };
  const path = join(folderWithPackagesOf(folder, scratch), "tsconfig.json");
  // The compiler refuses an empty list of files.
  writeFileSync(path, JSON.stringify({ ...config, files: config.files.length > 0 ? config.files : undefined }));
  return path;
}

function absolutePaths(options: Options, folder: string): Record<string, string[]> {
  // Without a baseUrl, paths count from the tsconfig that has them, which get-tsconfig keeps under a symbol.
  const key = Object.getOwnPropertySymbols(options).find(({ description }) => description === "implicitBaseUrl");
  const base = resolve(folder, options.baseUrl ?? (key && Reflect.get(options, key)) ?? ".");
  const entries = Object.entries(options.paths ?? {});
  return Object.fromEntries(entries.map(([name, paths]) => [name, paths.map((path) => resolve(base, path))]));
}

/** The compiler looks for `types` from the tsconfig's folder up, so the same packages must be found from the scratch. */
function folderWithPackagesOf(folder: string, scratch: string): string {
  const installed = ancestorsOf(folder).map((ancestor) => join(ancestor, "node_modules"));
  let inner = scratch;
  for (const packages of installed.filter(statOf).reverse()) {
    inner = join(inner, "in");
    mkdirSync(inner, { recursive: true });
    if (!existsSync(join(inner, "node_modules"))) symlinkSync(packages, join(inner, "node_modules"), "junction");
  }
  return inner;
}
