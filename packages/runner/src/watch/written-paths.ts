import type { FileAccess } from "../messages.ts";
import { ancestorsOf } from "../plan/paths.ts";

/** `mkdtemp` appends this many characters to the name that it is given. */
const RANDOM_LENGTH = 6;

/** A set of the paths that some writes may have changed. */
export class WrittenPaths {
  /** With the folders above them, which may have been made on the way. */
  readonly #paths = new Set<string>();
  readonly #trees = new Set<string>();
  readonly #temporaryPrefixes = new Set<string>();

  add({ kind, path }: FileAccess): void {
    for (const each of ancestorsOf(path)) this.#paths.add(each);
    if (kind === "writeTree" || kind === "remove") this.#trees.add(path);
    if (kind === "writeTemporary") this.#temporaryPrefixes.add(path);
  }

  has(path: string): boolean {
    // A prefix that ended in a separator has lost it.
    const isTemporary = (each: string) =>
      this.#temporaryPrefixes.has(each.slice(0, -RANDOM_LENGTH).replace(/[\\/]$/, ""));
    return this.#paths.has(path) || ancestorsOf(path).some((each) => this.#trees.has(each) || isTemporary(each));
  }
}
