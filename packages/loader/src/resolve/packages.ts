import { join, relative, sep } from "node:path";
import type { Memo } from "../cache/memo.ts";
import { packageMaps } from "../libraries.ts";
import { type FileFinder, isDeclaration } from "./find-file.ts";
import { installedPackageOf, type Manifests } from "./manifests.ts";
import type { Tsconfigs } from "./tsconfigs.ts";

const ALWAYS = ["node", "node-addons", "module-sync"];
/** What a package offers to tools, tried when nothing that it offers to Node exists. */
const UNBUILT = ["import", "source", "development", "types"];
/** Where a bundler usually puts what it makes of `src/NAME`. */
const BUNDLED = /^(?:dist|lib|build|out)[\\/](?:(?:esm?|cjs)[\\/])?(.+?)(?:\.[cm]?js)?$/;

/** Resolves within one package, by its `exports`, `imports` or plain files. */
export class Packages {
  constructor(
    private readonly root: string,
    private readonly manifests: Manifests,
    private readonly tsconfigs: Tsconfigs,
    private readonly finder: FileFinder,
    private readonly memo: Memo,
  ) {}

  /**
   * The files that `subpath` can mean, best first. The order does not depend on whether it is imported or required,
   * so a package with two builds has one instance. An installed package gives its CommonJS build, the only one
   * that other CommonJS packages can share.
   */
  builds(folder: string, subpath: string, conditions: readonly string[], isOwn = false): string[] {
    const installed = installedPackageOf(join(folder, "package.json"), this.root) !== undefined;
    const find = (path: string) =>
      installed ? this.finder.find(path, false) : this.sourceOrBuilt(folder, path, isOwn);
    const { exports, main } = this.manifests.in(folder);
    if (exports === undefined || exports === null) {
      const unbuiltMain = !subpath && typeof main === "string" ? main : subpath;
      const file = this.finder.find(join(folder, subpath), !installed) ?? find(join(folder, unbuiltMain));
      return file ? [file] : [];
    }
    const filesFor = (...ways: string[][]) =>
      this.targets(folder, "exports", subpath, conditions, ways).flatMap((target) => find(join(folder, target)) ?? []);
    const files = installed ? filesFor(["require"], ["import"]) : filesFor(["import"], ["require"]);
    return [...new Set(files.length > 0 ? files : filesFor(UNBUILT))];
  }

  /** What the `imports` field maps `specifier` to, best first: files, and the names of other packages. */
  imported(folder: string, specifier: string, conditions: readonly string[]): string[] {
    return this.targets(folder, "imports", specifier, conditions, [["import"], ["require"], UNBUILT]).flatMap(
      (target) => (target.startsWith(".") ? (this.sourceOrBuilt(folder, join(folder, target), true) ?? []) : target),
    );
  }

  private targets(
    folder: string,
    field: "exports" | "imports",
    request: string,
    conditions: readonly string[],
    ways: readonly (readonly string[])[],
  ): string[] {
    const map = this.manifests.in(folder)[field];
    if (!map) return [];
    return this.memo.get(`${field} ${folder} ${request} ${conditions} ${ways}`, (inputs) => {
      inputs.add(join(folder, "package.json"));
      const resolve = field === "exports" ? packageMaps().resolveExports : packageMaps().resolveImports;
      return ways.flatMap((way) => {
        try {
          return resolve(map as never, request, [...ALWAYS, ...way, ...conditions]).filter((t) => !isDeclaration(t));
        } catch {
          return [];
        }
      });
    });
  }

  /** As tsc does, a package's own imports of its `outDir` mean the sources. Others get them when it is not built. */
  private sourceOrBuilt(folder: string, path: string, isOwn: boolean): string | undefined {
    const built = this.finder.find(path, true);
    if (built && !isOwn) return built;
    const { outDir, rootDir } = this.tsconfigs.nearest(folder);
    if (outDir && path.startsWith(outDir + sep)) {
      for (const sources of rootDir ? [rootDir] : [join(folder, "src"), folder]) {
        const source = this.finder.find(join(sources, relative(outDir, path)), true);
        if (source) return source;
      }
    }
    const [, name] = BUNDLED.exec(relative(folder, path)) ?? [];
    return built ?? (name === undefined ? undefined : this.finder.find(join(folder, "src", name), true));
  }
}
