import { lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { borrowFile, digest } from "../cache/bytes.ts";
import { decodeText } from "../decode-text.ts";

type Kind = "file" | "folder" | "missing";

/** What the file system has said since the last `forget`. Each question costs a system call once. */
export class Disk {
  private readonly kinds = new Map<string, Kind>();
  private readonly links = new Set<string>();
  private readonly realFolders = new Map<string, string>();
  private readonly fingerprints = new Map<string, string>();

  constructor(private readonly root: string) {}

  forget(): void {
    for (const known of [this.kinds, this.links, this.realFolders, this.fingerprints]) known.clear();
  }

  isFile(path: string): boolean {
    return this.kindOf(path) === "file";
  }

  isFolder(path: string): boolean {
    return this.kindOf(path) === "folder";
  }

  isLink(path: string): boolean {
    this.kindOf(path);
    return this.links.has(path);
  }

  /**
   * The one name of a file. Links are followed, except a file's own link that leads out of the project: in a tree
   * of such links, like Bazel's runfiles, a file's neighbours and packages are those beside the link.
   */
  canonical(file: string): string {
    if (this.isFile(file) && this.isLink(file)) {
      const real = this.real(file);
      if (real.startsWith(this.realFolder(this.root) + sep)) return real;
    }
    const folder = dirname(file);
    const realFolder = this.realFolder(folder);
    return realFolder === folder ? file : join(realFolder, basename(file));
  }

  real(path: string): string {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  }

  realFolder(folder: string): string {
    let real = this.realFolders.get(folder);
    if (real === undefined) {
      real = this.real(folder);
      this.realFolders.set(folder, real);
    }
    return real;
  }

  /** The first file called `name` in `folder` or above it. The search does not leave a package in node_modules. */
  findUp(folder: string, name: string): string | undefined {
    for (const ancestor of ancestors(folder)) {
      if (basename(ancestor) === "node_modules") break;
      const path = join(ancestor, name);
      if (this.isFile(path)) return path;
    }
    return undefined;
  }

  /** Changes whenever what is at `path` does. It goes by content, since times can be equal or set back. */
  fingerprint(path: string): string {
    let fingerprint = this.fingerprints.get(path);
    if (fingerprint === undefined) {
      try {
        fingerprint = this.isFile(path) ? digest(borrowFile(path)) : this.kindOf(path);
      } catch {
        fingerprint = "unreadable";
      }
      if (this.links.has(path)) fingerprint += this.real(path);
      this.fingerprints.set(path, fingerprint);
    }
    return fingerprint;
  }

  private kindOf(path: string): Kind {
    let kind = this.kinds.get(path);
    if (kind === undefined) {
      let stats: Stats | undefined;
      try {
        stats = lstatSync(path, { throwIfNoEntry: false });
        if (stats?.isSymbolicLink()) {
          this.links.add(path);
          stats = statSync(path, { throwIfNoEntry: false });
        }
      } catch {
        stats = undefined;
      }
      kind = stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "missing";
      this.kinds.set(path, kind);
    }
    return kind;
  }
}

/** `folder`, then each folder above it. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function readText(file: string): string {
  return decodeText(borrowFile(file));
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
