import { statSync } from "node:fs";
import { dirname } from "node:path";
import { borrowFile } from "../cache/bytes.ts";
import type { Memo } from "../cache/memo.ts";
import { isTypeScript } from "./find-file.ts";
import { installedPackageOf, type Manifests, splitPackageSpecifier } from "./manifests.ts";
import type { Packages } from "./packages.ts";

/**
 * - `project`: the loader evaluates it, afresh for each registry.
 * - `native`: Node loads it, once.
 * - `shared`: the loader evaluates it, once.
 */
export type Owner = "project" | "native" | "shared";

/** Decides who loads a file. */
export class Ownership {
  private readonly runnerPackages: string[];

  constructor(
    private readonly root: string,
    provided: readonly string[],
    private readonly manifests: Manifests,
    private readonly packages: Packages,
    private readonly memo: Memo,
  ) {
    this.runnerPackages = [...new Set(provided.map((specifier) => splitPackageSpecifier(specifier)[0]))];
  }

  of(file: string, importer: string): Owner {
    if (file.endsWith(".node")) return "native";
    const folder = installedPackageOf(file, this.root);
    if (folder === undefined || isTypeScript(file) || file.endsWith(".jsx")) return "project";
    if (folder === installedPackageOf(importer, this.root) || this.usesRunner(folder, file)) return "project";
    if (!this.isEsm(file)) return "native";
    return this.reachesOtherBuild(folder, file, this.listedFor(importer), new Set([folder])) ? "shared" : "native";
  }

  /** Such a package registers tests as it loads, so each test file needs its own copy. */
  private usesRunner(folder: string, file: string): boolean {
    const { dependencies, peerDependencies } = this.manifests.in(folder);
    const declared = { ...dependencies, ...peerDependencies };
    if (this.runnerPackages.some((name) => name in declared)) return true;
    return this.inEntry(`mentions ${this.runnerPackages}`, file, (bytes) =>
      this.runnerPackages.some((name) => bytes.includes(`"${name}`) || bytes.includes(`'${name}`)),
    );
  }

  private inEntry<T>(question: string, file: string, answer: (bytes: Buffer) => T): T {
    // An entry can be megabytes long, so it is known by its times, of which ctime cannot be set back.
    const { size, mtimeMs, ctimeMs } = statSync(file);
    return this.memo.get(`${question} ${file} ${size} ${mtimeMs} ${ctimeMs}`, () => answer(borrowFile(file)));
  }

  private isEsm(file: string): boolean {
    if (!file.endsWith(".js")) return file.endsWith(".mjs");
    const scope = this.manifests.scopeOf(dirname(file));
    return scope !== undefined && this.manifests.in(scope).type === "module";
  }

  /** The packages that the project lists, at its root and in the workspace package of `importer`. */
  private listedFor(importer: string): Set<string> {
    const folders = installedPackageOf(importer, this.root) ? [this.root] : [this.root, dirname(importer)];
    const names = folders.flatMap((folder) => {
      const { dependencies, devDependencies, peerDependencies } = this.manifests.in(
        this.manifests.scopeOf(folder) ?? folder,
      );
      return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies });
    });
    return new Set(names.filter((name) => !this.runnerPackages.includes(name)));
  }

  /**
   * Whether this ES package imports one with two builds that the project uses too. Node would give it the ES build,
   * a second instance beside the project's. A project that lists no packages may use any.
   */
  private reachesOtherBuild(folder: string, entry: string, listed: Set<string>, seen: Set<string>): boolean {
    const { dependencies, peerDependencies = {} } = this.manifests.in(folder);
    const declared = Object.keys({ ...dependencies, ...peerDependencies });
    return (declared.length > 0 ? declared : this.inEntry("imports", entry, packagesImportedBy)).some((name) => {
      if (!(name in peerDependencies || listed.has(name) || listed.size === 0)) return false;
      const dependency = this.manifests.installed(name, folder);
      if (dependency === undefined || seen.has(dependency)) return false;
      seen.add(dependency);
      const [chosen, other] = this.packages.builds(dependency, "", []);
      if (chosen === undefined) return false;
      return this.isEsm(chosen) ? this.reachesOtherBuild(dependency, chosen, listed, seen) : other !== undefined;
    });
  }
}

function packagesImportedBy(code: Buffer): string[] {
  const matches = code.toString().matchAll(/^(?:im|ex)port\b[^"';]*["']([@\w][^"':]*)["']/gm);
  return [...new Set(Array.from(matches, (match) => splitPackageSpecifier(match[1] as string)[0]))];
}
