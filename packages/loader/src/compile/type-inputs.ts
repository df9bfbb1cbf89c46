import { resolve } from "node:path";
import type { Resolver } from "../resolve/resolver.ts";

/** An import that was followed for its types, and the project file that it led to, if any. */
export interface TypeInput {
  readonly specifier: string;
  readonly importer: string;
  readonly file?: string;
  readonly fingerprint?: string;
}

/** Tracks the other files that went into a module's decorator metadata. */
export class TypeInputs {
  constructor(private readonly resolver: () => Resolver) {}

  follow(specifier: string, importer: string): TypeInput {
    const resolver = this.resolver();
    const found = resolver.resolve(specifier, resolve(importer));
    if (found?.kind !== "project") return { specifier, importer };
    return { specifier, importer, file: found.id, fingerprint: resolver.disk.fingerprint(found.id) };
  }

  areCurrent(inputs: readonly TypeInput[] | undefined): boolean {
    return (inputs ?? []).every(({ specifier, importer, file, fingerprint }) => {
      const now = this.follow(specifier, importer);
      return now.file === file && now.fingerprint === fingerprint;
    });
  }
}
