import { statSync } from "node:fs";
import { dirname, join } from "node:path";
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
    return this.isEsm(file) && this.reachesOtherBuild(folder, new Set([folder])) ? "shared" : "native";
  }

  /** Such a package registers tests as it loads, so each test file needs its own copy. */
  private usesRunner(folder: string, file: string): boolean {
    const { dependencies, peerDependencies } = this.manifests.in(folder);
    const declared = { ...dependencies, ...peerDependencies };
    return this.runnerPackages.some((name) => name in declared) || this.mentionsRunner(file);
  }

  private mentionsRunner(file: string): boolean {
    // An entry can be megabytes long, so it is known by its times, of which ctime cannot be set back.
    const { size, mtimeMs, ctimeMs } = statSync(file);
    return this.memo.get(`mentions ${this.runnerPackages} ${file} ${size} ${mtimeMs} ${ctimeMs}`, () => {
      const bytes = borrowFile(file);
      return this.runnerPackages.some((name) => bytes.includes(`"${name}`) || bytes.includes(`'${name}`));
    });
  }

  private isEsm(file: string): boolean {
    if (!file.endsWith(".js")) return file.endsWith(".mjs");
    const scope = this.manifests.scopeOf(dirname(file));
    return scope !== undefined && this.manifests.in(scope).type === "module";
  }

  /**
   * Whether this ES package imports one with two builds that the project uses too. Node would give it the ES build,
   * a second instance beside the project's.
   */
  private reachesOtherBuild(folder: string, seen: Set<string>): boolean {
    const { dependencies, peerDependencies = {} } = this.manifests.in(folder);
    const project = this.manifests.in(this.manifests.scopeOf(this.root) ?? this.root);
    const listed = { ...project.dependencies, ...project.devDependencies, ...project.peerDependencies };
    return Object.keys({ ...dependencies, ...peerDependencies }).some((name) => {
      if (!(name in peerDependencies || name in listed)) return false;
      const dependency = this.manifests.installed(name, folder);
      if (dependency === undefined || seen.has(dependency)) return false;
      seen.add(dependency);
      const [chosen = join(dependency, "index.cjs"), other] = this.packages.builds(dependency, "", []);
      return this.isEsm(chosen) ? this.reachesOtherBuild(dependency, seen) : other !== undefined;
    });
  }
}
