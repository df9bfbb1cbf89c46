import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { decodeText } from "@ttest/loader";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { findUp } from "./paths.ts";

export interface Tsconfig {
  /** Absolute. */
  readonly path: string;
  /** With what it extends merged in. Undefined if it cannot be read. */
  readonly config: TsConfigJsonResolved | undefined;
  /** Itself and the files that it extends. */
  readonly sources: readonly string[];
  readonly references: readonly string[];
}

/** The tsconfig.json that governs each folder. A folder without one is left out. */
export function nearestTsconfigs(folders: Iterable<string>): Map<string, string> {
  const found = new Map<string, string>();
  for (const folder of new Set(folders)) {
    const holder = findUp(folder, ["tsconfig.json"]);
    if (holder) found.set(folder, join(holder, "tsconfig.json"));
  }
  return found;
}

/** These tsconfigs and all that they refer to, each once. */
export function readTsconfigs(paths: Iterable<string>): Tsconfig[] {
  const wanted = new Set(paths);
  const tsconfigs: Tsconfig[] = [];
  for (const path of wanted) {
    const tsconfig = readTsconfig(path);
    tsconfigs.push(tsconfig);
    for (const reference of tsconfig.references) wanted.add(reference);
  }
  return tsconfigs;
}

function readTsconfig(path: string): Tsconfig {
  const { parseTsconfig } = require("get-tsconfig") as typeof import("get-tsconfig");
  const sources = new Set([path]);
  // get-tsconfig asks its cache before it reads a file, which tells us the file and lets us decode it.
  const cache = new (class extends Map<string, string> {
    override get(key: string): string | undefined {
      const file = /^readFileSync:(.*?)(?::utf-?8)?$/s.exec(key)?.[1];
      if (file === undefined) return super.get(key);
      sources.add(file);
      return decodeText(readFileSync(file));
    }
  })();
  try {
    const config = parseTsconfig(path, cache);
    const references = (config.references ?? []).map((reference) =>
      resolve(dirname(path), reference.path, reference.path.endsWith(".json") ? "" : "tsconfig.json"),
    );
    return { path, config, sources: [...sources], references };
  } catch {
    // The loader or the compiler says what is wrong with it.
    return { path, config: undefined, sources: [...sources], references: [] };
  }
}
