import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ModuleNode } from "../link/module-node.ts";
import { callerIn } from "../stack-traces.ts";
import type { ModuleRegistry } from "./registry.ts";

export interface CommonJsModule {
  readonly id: string;
  readonly filename: string;
  readonly path: string;
  readonly require: NodeJS.Require;
  /** Never null: code that takes that to mean it is the program would start itself. */
  readonly parent: object;
  readonly children: unknown[];
  readonly paths: string[];
  exports: unknown;
  loaded: boolean;
}

export function createModule(node: ModuleNode, registry: ModuleRegistry): CommonJsModule {
  const { id } = node;
  const require = projectRequire(node, registry);
  return {
    id,
    filename: id,
    path: dirname(id),
    require,
    parent: {},
    children: [],
    paths: [],
    exports: {},
    loaded: false,
  };
}

/** `node:module`, with a `createRequire` that loads project files into `registry`. */
export function withProjectRequire(nodeModule: object, registry: ModuleRegistry): object {
  const createProjectRequire = (from: string | URL) => {
    // For Node's own check of the argument.
    createRequire(from);
    const path = String(from).startsWith("file:") ? fileURLToPath(from) : String(from);
    return projectRequire(registry.importerAt(/[\\/]$/.test(path) ? join(path, "index.js") : path), registry);
  };
  return new Proxy(nodeModule, {
    get(target, key) {
      const value = Reflect.get(target, key);
      return key === "createRequire" && value === createRequire ? createProjectRequire : value;
    },
  });
}

function projectRequire(importer: ModuleNode, registry: ModuleRegistry): NodeJS.Require {
  const native = () => createRequire(importer.id);
  const find = (specifier: string) =>
    importer.graph.get(specifier, importer.id, () => callerIn(importer), "MODULE_NOT_FOUND");
  const resolve = (specifier: string, options?: { paths?: string[] }) => {
    if (options?.paths) return native().resolve(specifier, options);
    const { kind, id } = importer.graph.workspace.resolveAfresh(specifier, importer.id) ?? find(specifier);
    return kind === "builtin" ? specifier : id;
  };
  resolve.paths = (specifier: string) => native().resolve.paths(specifier);
  const require = (specifier: string) => {
    if (typeof specifier !== "string" || specifier === "") return native()(specifier);
    return registry.require(find(specifier), importer.unit?.shape.required.includes(specifier) === true);
  };
  return Object.defineProperties(require, {
    resolve: { value: resolve, writable: true },
    main: { get: () => native().main },
    extensions: { get: () => native().extensions },
    cache: { get: () => requireCache(native().cache, importer, registry) },
  }) as NodeJS.Require;
}

/** Node's cache with the registry's modules over it, so that deleting an entry has a project file loaded again. */
function requireCache(cache: object, importer: ModuleNode, registry: ModuleRegistry): object {
  const moduleAt = (key: string | symbol) =>
    typeof key === "string" ? registry.commonJsModule(importer.graph.entry(key)) : undefined;
  return new Proxy(cache, {
    get: (target, key) => moduleAt(key) ?? Reflect.get(target, key),
    has: (target, key) => moduleAt(key) !== undefined || Reflect.has(target, key),
    deleteProperty(target, key) {
      if (typeof key === "string") registry.drop(importer.graph.entry(key));
      return Reflect.deleteProperty(target, key);
    },
  });
}
