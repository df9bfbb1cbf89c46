import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Memo } from "../cache/memo.ts";
import type { LoaderOptions } from "../types.ts";
import type { Disk } from "./disk.ts";
import { FileFinder, isTypeScript } from "./find-file.ts";
import { Manifests, splitPackageSpecifier } from "./manifests.ts";
import { type Owner, Ownership } from "./ownership.ts";
import { Packages } from "./packages.ts";
import { type Tsconfig, Tsconfigs } from "./tsconfigs.ts";

export interface Resolution {
  /** `types` is a package of declarations only, which exports no values. */
  readonly kind: Owner | "builtin" | "provided" | "types";
  /** An absolute path, a `node:` name, a `data:` URL, or the specifier of a provided module. */
  readonly id: string;
  /** The `?query` of the specifier. As in Node, each gives an instance of its own. */
  readonly query?: string;
  /** The package's other build, for when this one refuses to be required. */
  readonly otherBuild?: string | undefined;
}

export function isPath(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

/** Finds what a specifier means, as tsc and bundlers do. It sees the files as they were when it first looked. */
export class Resolver {
  readonly manifests: Manifests;
  readonly tsconfigs: Tsconfigs;
  private readonly finder: FileFinder;
  private readonly packages: Packages;
  private readonly ownership: Ownership;
  private readonly aliases: [string, string][];
  private readonly resolved = new Map<string, Resolution>();

  constructor(
    readonly options: LoaderOptions,
    readonly disk: Disk,
    memo: Memo,
  ) {
    const root = disk.realFolder(options.root);
    this.manifests = new Manifests(disk);
    this.tsconfigs = new Tsconfigs(disk, this.manifests, memo);
    this.finder = new FileFinder(disk, this.manifests);
    this.packages = new Packages(root, this.manifests, this.tsconfigs, this.finder, memo);
    this.ownership = new Ownership(root, Object.keys(options.provided), this.manifests, this.packages, memo);
    this.aliases = Object.entries(options.alias).sort(([a], [b]) => b.length - a.length);
  }

  resolve(specifier: string, importer: string): Resolution | undefined {
    if (Object.hasOwn(this.options.provided, specifier)) return { kind: "provided", id: specifier };
    const tsconfig = this.tsconfigs.of(importer);
    const key = `${dirname(importer)}\0${specifier}\0${isTypeScript(importer)}\0${tsconfig.file}`;
    let resolution = this.resolved.get(key);
    if (resolution === undefined) {
      const aliased = this.aliased(specifier);
      resolution = this.search(aliased, importer, tsconfig) ?? this.searchBesideTarget(aliased, importer, tsconfig);
      if (resolution) this.resolved.set(key, resolution);
    }
    return resolution;
  }

  aliased(specifier: string): string {
    for (const [from, to] of this.aliases) {
      const matches = specifier === from || specifier.startsWith(from.endsWith("/") ? from : `${from}/`);
      if (matches) return (from.endsWith("/") && !to.endsWith("/") ? `${to}/` : to) + specifier.slice(from.length);
    }
    return specifier;
  }

  /** Whether a default import in `file` is always `module.exports`, as in Node, even beside `__esModule`. */
  takesWholeExports(file: string): boolean {
    if (isTypeScript(file) && !this.tsconfigs.of(file).followsNode) return false;
    if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
    const scope = this.manifests.scopeOf(dirname(file));
    return scope !== undefined && this.manifests.in(scope).type === "module";
  }

  /** Whether declarations are installed for a package, in itself or in `@types`. */
  hasTypes(specifier: string, importer: string): boolean {
    if (isPath(specifier)) return false;
    const [name] = splitPackageSpecifier(specifier);
    const typesName = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
    return [name, typesName].some((candidate) => {
      const folder = this.manifests.installed(candidate, dirname(importer));
      if (folder === undefined) return false;
      const { types, typings, exports } = this.manifests.in(folder);
      return (
        /\.d\.[cm]?ts"/.test(JSON.stringify([types, typings, exports])) || this.disk.isFile(join(folder, "index.d.ts"))
      );
    });
  }

  private searchBesideTarget(specifier: string, importer: string, tsconfig: Tsconfig): Resolution | undefined {
    return this.disk.isLink(importer) ? this.search(specifier, this.disk.real(importer), tsconfig) : undefined;
  }

  private search(specifier: string, importer: string, tsconfig: Tsconfig): Resolution | undefined {
    if (Object.hasOwn(this.options.provided, specifier)) return { kind: "provided", id: specifier };
    if (specifier.startsWith("data:")) return { kind: "native", id: specifier };
    if (specifier.startsWith("file:")) {
      const url = new URL(specifier);
      return this.atPath(fileURLToPath(url), importer, url.search + url.hash);
    }
    if (isPath(specifier)) return this.byPath(specifier, importer, tsconfig);
    if (isBuiltin(specifier)) return { kind: "builtin", id: specifier.replace(/^(?:node:)?/, "node:") };
    for (const path of this.tsconfigs.mappedPaths(tsconfig, specifier)) {
      const file = this.finder.find(resolve(path), true);
      if (file) return this.toFile(file, importer);
    }
    return this.inPackages(specifier, importer, tsconfig) ?? this.mappedDeclarations(specifier, importer, tsconfig);
  }

  private byPath(specifier: string, importer: string, { rootDirs = [] }: Tsconfig): Resolution | undefined {
    const path = resolve(dirname(importer), specifier) + (/(?:^|\/)\.{0,2}$/.test(specifier) ? sep : "");
    const found = this.atPath(path, importer);
    if (found) return found;
    const home = rootDirs.find((folder) => path.startsWith(folder + sep));
    for (const folder of home ? rootDirs : []) {
      const merged = this.atPath(join(folder, relative(home as string, path)), importer);
      if (merged) return merged;
    }
    const [, bare, query] = /^([^?#]+)([?#].*)$/.exec(specifier) ?? [];
    return bare ? this.atPath(resolve(dirname(importer), bare), importer, query) : undefined;
  }

  private atPath(path: string, importer: string, query?: string): Resolution | undefined {
    const file = this.finder.find(path, isTypeScript(importer)) ?? this.finder.declarations(path);
    if (file === undefined) return undefined;
    return query ? { ...this.toFile(file, importer), query } : this.toFile(file, importer);
  }

  private mappedDeclarations(specifier: string, importer: string, tsconfig: Tsconfig): Resolution | undefined {
    const [file] = this.tsconfigs.mappedPaths(tsconfig, specifier).flatMap((p) => this.finder.declarations(p) ?? []);
    return file ? this.toFile(file, importer) : undefined;
  }

  private inPackages(specifier: string, importer: string, tsconfig: Tsconfig): Resolution | undefined {
    const conditions = [...this.options.conditions, ...(tsconfig.conditions ?? [])];
    const scope = this.manifests.scopeOf(dirname(importer));
    if (specifier.startsWith("#")) {
      const [target] = scope ? this.packages.imported(scope, specifier, conditions) : [];
      return target && !target.startsWith("#") ? this.search(target, importer, tsconfig) : undefined;
    }
    const [name, subpath] = splitPackageSpecifier(specifier);
    const own = scope !== undefined && this.manifests.in(scope).name === name ? scope : undefined;
    const installed = this.manifests.installed(name, dirname(importer));
    const folder = own && (this.manifests.in(own).exports || !installed) ? own : installed;
    if (folder === undefined) return undefined;
    const [file, otherBuild] = this.packages.builds(folder, subpath, conditions, folder === own);
    return file ? { ...this.toFile(file, importer), otherBuild } : undefined;
  }

  private toFile(file: string, importer: string): Resolution {
    const id = this.disk.canonical(file);
    return { kind: this.ownership.of(id, importer), id };
  }
}
