import type { Store } from "./store.ts";

interface Entry {
  readonly value: unknown;
  /** Each file that the value was worked out from, with its fingerprint then. */
  readonly inputs: readonly (readonly [path: string, fingerprint: string])[];
}

/** Past this the memo starts again, so that what a project no longer asks for does not pile up. */
const MOST_ENTRIES = 20_000;

/** Answers that take a library to work out, kept between runs for as long as the files behind them are unchanged. */
export class Memo {
  private entries: Map<string, Entry> | undefined;
  private readonly added = new Map<string, Entry>();

  constructor(
    private readonly store: Store,
    private readonly name: string,
    private readonly fingerprint: (path: string) => string,
  ) {}

  /** `compute` returns JSON data, and adds to `inputs` every file that it read or looked for. */
  get<T>(key: string, compute: (inputs: Set<string>) => T): T {
    this.entries ??= this.read();
    const known = this.entries.get(key);
    if (known?.inputs.every(([path, then]) => this.fingerprint(path) === then)) return known.value as T;
    const inputs = new Set<string>();
    const value = compute(inputs);
    const entry: Entry = { value, inputs: [...inputs].map((path) => [path, this.fingerprint(path)]) };
    this.entries.set(key, entry);
    this.added.set(key, entry);
    return value;
  }

  flush(): void {
    if (this.added.size === 0) return;
    // Read again, to keep what other workers have added.
    const stored = this.read();
    const kept = stored.size > MOST_ENTRIES ? [] : stored;
    this.store.write(this.name, "", [JSON.stringify([...new Map([...kept, ...this.added])])]);
    this.added.clear();
  }

  private read(): Map<string, Entry> {
    const [json] = this.store.read(this.name, "") ?? [];
    return new Map(json ? JSON.parse(json.toString()) : []);
  }
}
