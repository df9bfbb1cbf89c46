import { dirname, join, sep } from "node:path";
import type { PathConditions, PathConditionsMap } from "resolve-pkg-maps";
import { parseJson } from "../parse-json.ts";
import { ancestors, type Disk, readText } from "./disk.ts";

/** The fields of package.json that resolution reads. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly main?: unknown;
  readonly module?: unknown;
  readonly source?: unknown;
  readonly types?: unknown;
  readonly typings?: unknown;
  readonly exports?: PathConditions | null;
  readonly imports?: PathConditionsMap;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

export class Manifests {
  private readonly known = new Map<string, Manifest>();

  constructor(private readonly disk: Disk) {}

  /** Empty if `folder` has no package.json. */
  in(folder: string): Manifest {
    let manifest = this.known.get(folder);
    if (manifest === undefined) {
      const file = join(folder, "package.json");
      manifest = this.disk.isFile(file) ? (Object(parseJson(readText(file), file)) as Manifest) : {};
      this.known.set(folder, manifest);
    }
    return manifest;
  }

  /** The folder of the package.json that governs `folder`. */
  scopeOf(folder: string): string | undefined {
    const file = this.disk.findUp(folder, "package.json");
    return file && dirname(file);
  }

  /** The real folder of the package `name`, as seen from `folder`. */
  installed(name: string, folder: string): string | undefined {
    for (const ancestor of ancestors(folder)) {
      const modules = join(ancestor, "node_modules");
      const path = join(modules, name);
      if (this.disk.isFolder(modules) && this.disk.isFolder(path)) return this.disk.realFolder(path);
    }
    return undefined;
  }
}

/** Splits `@scope/name/a/b` into `@scope/name` and `a/b`. */
export function splitPackageSpecifier(specifier: string): [name: string, subpath: string] {
  const segments = specifier.split("/");
  const length = specifier.startsWith("@") ? 2 : 1;
  return [segments.slice(0, length).join("/"), segments.slice(length).join("/")];
}

const NODE_MODULES = `${sep}node_modules${sep}`;

/** The folder of the package in node_modules that holds `file`. The project is no such package, wherever it lies. */
export function installedPackageOf(file: string, root: string): string | undefined {
  const index = file.lastIndexOf(NODE_MODULES);
  if (index < 0 || (index < root.length && file.startsWith(root + sep))) return undefined;
  const start = index + NODE_MODULES.length;
  const [name] = splitPackageSpecifier(file.slice(start).replaceAll(sep, "/"));
  return file.slice(0, start + name.length);
}
