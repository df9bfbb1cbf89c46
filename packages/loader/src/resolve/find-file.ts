import { extname, join, resolve, sep } from "node:path";
import type { Disk } from "./disk.ts";
import type { Manifests } from "./manifests.ts";

const TYPESCRIPT_FIRST = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs", ".json", ".node"];
const JAVASCRIPT_FIRST = [".js", ".jsx", ".ts", ".tsx", ".mjs", ".mts", ".cjs", ".cts", ".json", ".node"];

/** The sources that tsc compiles to each extension. */
const SOURCES_OF: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

export function isTypeScript(file: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(file);
}

export function isDeclaration(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

export function isLoadable(file: string): boolean {
  return TYPESCRIPT_FIRST.includes(extname(file));
}

/** Turns a path as imports write it into a file. */
export class FileFinder {
  constructor(
    private readonly disk: Disk,
    private readonly manifests: Manifests,
  ) {}

  /** With `preferSource`, `x.ts` wins over an `x.js` beside it, which is most likely its stale output. */
  find(path: string, preferSource: boolean): string | undefined {
    if (path.endsWith(sep)) return this.inFolder(resolve(path), preferSource);
    return this.asFile(path, preferSource) ?? this.inFolder(path, preferSource);
  }

  /** A module of types only, which a re-export or `verbatimModuleSyntax` can leave an import of. */
  declarations(path: string): string | undefined {
    const candidates = [path.replace(/(?:\.([cm]?)js)?$/, ".d.$1ts"), join(path, "index.d.ts")];
    return candidates.find((file) => this.disk.isFile(file));
  }

  private asFile(path: string, preferSource: boolean): string | undefined {
    const extension = extname(path);
    const sources = (SOURCES_OF[extension] ?? []).map((source) => path.slice(0, -extension.length) + source);
    const named = extension === "" ? [] : preferSource ? [...sources, path] : [path, ...sources];
    for (const file of named) if (this.disk.isFile(file)) return file;
    for (const added of preferSource ? TYPESCRIPT_FIRST : JAVASCRIPT_FIRST) {
      if (this.disk.isFile(path + added)) return path + added;
    }
    return this.disk.isFile(path) ? path : undefined;
  }

  private inFolder(folder: string, preferSource: boolean): string | undefined {
    if (!this.disk.isFolder(folder)) return undefined;
    const { main, module, source, types } = this.manifests.in(folder);
    // The later fields serve a workspace package that has not been built.
    for (const entry of [main, "index", module, source, types]) {
      if (typeof entry !== "string" || isDeclaration(entry)) continue;
      const path = resolve(folder, entry);
      const file = this.asFile(path, preferSource) ?? this.asFile(join(path, "index"), preferSource);
      if (file) return file;
    }
    return undefined;
  }
}
