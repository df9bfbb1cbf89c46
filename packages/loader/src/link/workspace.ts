import { Memo } from "../cache/memo.ts";
import { Store } from "../cache/store.ts";
import { TypeInputs } from "../compile/type-inputs.ts";
import { Units } from "../compile/units.ts";
import { Disk } from "../resolve/disk.ts";
import { type Resolution, Resolver } from "../resolve/resolver.ts";
import type { LoaderOptions } from "../types.ts";

/** The project's files as a loader sees them: what specifiers mean, and what files compile to. */
export class Workspace {
  readonly disk: Disk;
  readonly units: Units;
  resolver: Resolver;
  /** Whether any module has had `awaitsInCycle`. Few projects have one, and the rest need not look for it. */
  hasAwaitInCycle = false;
  private readonly store: Store;
  private readonly memo: Memo;

  constructor(readonly options: LoaderOptions) {
    this.disk = new Disk(options.root);
    this.store = new Store(options.cacheDir);
    this.memo = new Memo(this.store, `memo ${options.root}`, (path) => this.disk.fingerprint(path));
    this.units = new Units(this.store, options, new TypeInputs(() => this.resolver));
    this.resolver = new Resolver(options, this.disk, this.memo);
  }

  /** Looks again before it gives up, since a test may have just written the file. */
  resolveAfresh(specifier: string, importer: string): Resolution | undefined {
    const known = this.resolver.resolve(specifier, importer);
    if (known) return known;
    this.refresh();
    return this.resolver.resolve(specifier, importer);
  }

  refresh(): void {
    this.disk.forget();
    this.store.reopen();
    this.resolver = new Resolver(this.options, this.disk, this.memo);
  }

  flush(): void {
    this.memo.flush();
    this.units.flush();
  }
}
