import { extname } from "node:path";
import { borrowFile, digest } from "../cache/bytes.ts";
import type { Store } from "../cache/store.ts";
import { decodeText } from "../decode-text.ts";
import { codeOf, placed, startOf } from "../load-error.ts";
import type { EmitOptions } from "../resolve/tsconfigs.ts";
import type { LoaderOptions } from "../types.ts";
import type { Compiled, Guard, LineTable, Shape } from "./compiled.ts";
import { jsonModule } from "./json-module.ts";
import { rewrite } from "./rewrite.ts";
import { type Source, transpile, transpileSync } from "./transpile.ts";
import type { TypeInputs } from "./type-inputs.ts";
import { type CodeCache, Unit } from "./unit.ts";

interface Missed extends Source {
  readonly version: string;
}

/** Gives the compiled form of a file as it is on disk now: from memory, from the disk cache, or by compiling it. */
export class Units {
  private readonly latest = new Map<string, Unit>();
  /** Units that came from the disk cache. They have been wanted twice, so their bytecode is worth keeping too. */
  private readonly reused = new Set<Unit>();

  constructor(
    private readonly store: Store,
    private readonly options: LoaderOptions,
    private readonly types: TypeInputs,
  ) {}

  /** A promise only when there is compiling to do. */
  load(file: string, emit: EmitOptions): Unit | Promise<Unit> {
    const found = this.find(file, emit);
    if (found instanceof Unit) return found;
    return this.compiling(() => transpile(found, this.types)).then((code) => this.add(found, rewrite(found, code)));
  }

  loadSync(file: string, emit: EmitOptions): Unit {
    const found = this.find(file, emit);
    if (found instanceof Unit) return found;
    const code = this.compiling(() => transpileSync(found, this.types));
    return this.add(found, rewrite(found, code));
  }

  lastLoaded(file: string): Unit | undefined {
    return this.latest.get(file);
  }

  isCurrent(unit: Unit): boolean {
    try {
      return unit.version.startsWith(digest(borrowFile(unit.file)));
    } catch {
      return false;
    }
  }

  flush(): void {
    for (const unit of this.reused) {
      if (!unit.script) continue;
      this.reused.delete(unit);
      const codeCache = unit.newCodeCache();
      if (codeCache && this.latest.get(unit.file) === unit) this.save(unit, codeCache);
    }
  }

  private compiling<T>(work: () => T): T {
    return this.options.aroundCompile ? this.options.aroundCompile(work) : work();
  }

  private find(file: string, emit: EmitOptions): Unit | Missed {
    const settings = JSON.stringify(emit);
    const version = digest(read(file)) + settings;
    const known = this.known(file, version);
    if (known) return known;

    const sections = this.store.read(file, version);
    const stored = sections && new StoredModule(sections);
    if (stored && this.types.areCurrent(stored.shape.typeInputs)) {
      const [variant, data] = sections.slice(5);
      const codeCache = variant && data && { variant: variant.toString(), data };
      const unit = new Unit(file, version, stored, this.options, codeCache);
      this.latest.set(file, unit);
      this.reused.add(unit);
      return unit;
    }

    // The version must be that of the very bytes compiled, should the file be changing.
    const bytes = read(file);
    const missed = { file, emit, text: decodeText(bytes), version: digest(bytes) + settings };
    return extname(file) === ".json" ? this.add(missed, jsonModule(missed)) : missed;
  }

  private known(file: string, version: string): Unit | undefined {
    const unit = this.latest.get(file);
    return unit?.version === version && this.types.areCurrent(unit.shape.typeInputs) ? unit : undefined;
  }

  private add({ file, version }: Missed, compiled: Compiled): Unit {
    const known = this.known(file, version);
    if (known) return known;
    const unit = new Unit(file, version, compiled, this.options);
    this.latest.set(file, unit);
    this.save(unit);
    return unit;
  }

  private save({ file, version, compiled }: Unit, codeCache?: CodeCache): void {
    if (!this.store.takesWrites) return;
    const { shape, code, mappings, lines, guards } = compiled;
    const sections = [JSON.stringify(shape), code, mappings, JSON.stringify(lines), JSON.stringify(guards)];
    this.store.write(file, version, codeCache ? [...sections, codeCache.variant, codeCache.data] : sections);
  }
}

/** A cache entry, of which each part is decoded only if it is asked for. */
class StoredModule implements Compiled {
  readonly shape: Shape;
  private lineTable: LineTable | undefined;

  constructor(private readonly sections: readonly Buffer[]) {
    this.shape = JSON.parse(this.text(0));
  }

  get code(): string {
    return this.text(1);
  }

  get mappings(): string {
    return this.text(2);
  }

  get lines(): LineTable {
    this.lineTable ??= JSON.parse(this.text(3)) as LineTable;
    return this.lineTable;
  }

  get guards(): Guard[] {
    return JSON.parse(this.text(4));
  }

  private text(section: number): string {
    return (this.sections[section] as Buffer).toString();
  }
}

function read(file: string): Buffer {
  try {
    return borrowFile(file);
  } catch (error) {
    const failure = new Error(`Cannot read ${file}: ${(error as Error).message}`);
    throw placed(Object.assign(failure, { code: codeOf(error) }), startOf(file));
  }
}
