import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ModuleNode } from "../link/module-node.ts";
import { codeOf } from "../load-error.ts";
import { withRealBuiltins } from "../patches.ts";
import type { LoaderOptions } from "../types.ts";

/** Node's refusals of imports that bundlers accept. They come before any of the package has run. */
const WRITTEN_FOR_BUNDLERS =
  /^ERR_(?:MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT|IMPORT_(?:ASSERTION_TYPE|ATTRIBUTE)_MISSING)$/;

/** A module that could not be loaded synchronously. Wrapped, as a package's exports may themselves be a promise. */
export class Loading {
  constructor(readonly namespace: Promise<unknown>) {}
}

/** Loads what is not evaluated afresh for each registry: packages, built-ins and the runner's own modules. */
export class Externals {
  private nativeRequire: NodeJS.Require | undefined;
  private isProviding = false;
  /** The modules that a plain `require` cannot give. */
  private readonly imported = new Map<string, unknown>();

  constructor(
    private readonly options: LoaderOptions,
    private readonly loadShared: (file: string) => Promise<unknown> | object,
  ) {}

  /** The module's exports, or a `Loading`. */
  load(node: ModuleNode): unknown {
    const { provided, aroundNativeLoad = (_id, load) => load() } = this.options;
    if (node.kind === "replaced") return node.replacement;
    if (node.kind === "types") return {};
    if (node.kind === "provided") return provided[node.id]?.();
    let loading: Loading | undefined;
    // The hook gets a promise to wait on when the load is asynchronous.
    const result = aroundNativeLoad(node.id, () => {
      const loaded = withRealBuiltins(() => this.loadOnce(node));
      loading = loaded instanceof Loading ? loaded : undefined;
      return loading ? loading.namespace : loaded;
    });
    return loading ? new Loading(result as Promise<unknown>) : result;
  }

  private loadOnce({ kind, id, otherBuild }: ModuleNode): unknown {
    if (this.imported.has(id)) return this.imported.get(id);
    if (id.startsWith("data:")) return this.awaited(id, import(id));
    if (kind !== "builtin") this.provideToPackages();
    if (kind === "shared") return this.evaluateOnce(id);
    try {
      return this.require(id);
    } catch (error) {
      if (WRITTEN_FOR_BUNDLERS.test(String(codeOf(error)))) return this.evaluateOnce(id);
      if (otherBuild === undefined) throw error;
      // Some packages have a CommonJS entry only to say that they must be imported.
      return this.kept(id, this.require(otherBuild));
    }
  }

  private evaluateOnce(id: string): unknown {
    const loaded = this.loadShared(id);
    return loaded instanceof Promise ? this.awaited(id, loaded) : this.kept(id, loaded);
  }

  private kept(id: string, loaded: unknown): unknown {
    if (loaded instanceof Loading) return this.awaited(id, loaded.namespace);
    this.imported.set(id, loaded);
    return loaded;
  }

  private require(id: string): unknown {
    if (this.imported.has(id)) return this.imported.get(id);
    this.nativeRequire ??= createRequire(join(this.options.root, "package.json"));
    try {
      return this.nativeRequire(id);
    } catch (error) {
      const code = codeOf(error);
      if (code !== "ERR_REQUIRE_ASYNC_MODULE" && code !== "ERR_REQUIRE_ESM") throw error;
      return this.awaited(id, import(pathToFileURL(id).href));
    }
  }

  private awaited(id: string, loading: Promise<unknown>): Loading {
    return new Loading(loading.then((namespace) => this.kept(id, namespace)));
  }

  /** A package that requires a provided module gets the running copy too. */
  private provideToPackages(): void {
    if (this.isProviding) return;
    this.isProviding = true;
    const { provided } = this.options;
    const nodeModule = require("node:module") as { _load(request: string, ...rest: unknown[]): unknown };
    const load = nodeModule._load;
    nodeModule._load = function (request, ...rest) {
      return Object.hasOwn(provided, request) ? provided[request]?.() : load.call(this, request, ...rest);
    };
  }
}
