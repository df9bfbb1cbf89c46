import type { LoaderOptions } from "../types.ts";
import type { Compiled, Shape } from "./compiled.ts";
import { type ModuleFunction, ModuleScript } from "./module-script.ts";
import type { Variant } from "./wrapper.ts";

/** V8's bytecode for one variant of a module. */
export interface CodeCache {
  readonly variant: string;
  readonly data: Buffer;
}

/** One version of one file, compiled. Every evaluation in this process calls the same function. */
export class Unit {
  readonly shape: Shape;
  /** Only ever grows, so a module is compiled again a few times at most. */
  private readonly guarded = new Set<number>();
  private pausing = false;
  private function: ModuleFunction | undefined;
  private usedCodeCache = false;
  script: ModuleScript | undefined;

  constructor(
    readonly file: string,
    /** Stands for the source and the options that it was compiled with. */
    readonly version: string,
    readonly compiled: Compiled,
    private readonly options: LoaderOptions,
    private readonly codeCache?: CodeCache,
  ) {
    this.shape = compiled.shape;
    if (options.coverage) this.guarded = this.allGuarded();
  }

  guard(importIndex: number): void {
    if (this.guarded.has(importIndex)) return;
    this.guarded.add(importIndex);
    this.function = undefined;
  }

  /** The module's function, and whether it pauses. It does whenever that is asked for, and may otherwise. */
  functionFor(mustPause: boolean): [ModuleFunction, pauses: boolean] {
    // Resuming an async generator takes a few ticks, which would change the order that modules start in.
    const pausing = mustPause || (this.pausing && !this.shape.async);
    if (this.function === undefined || pausing !== this.pausing) {
      const variant = { pausing, guarded: new Set(this.guarded) };
      const { codeCache, options } = this;
      const cachedData = this.takesCodeCache() && codeCache?.variant === keyOf(variant) ? codeCache.data : undefined;
      this.script = new ModuleScript(this.file, this.compiled, variant);
      this.function = this.script.compile(options.debuggable === true, cachedData);
      this.usedCodeCache ||= this.script.usedCodeCache;
      this.pausing = pausing;
    }
    return [this.function, pausing];
  }

  scriptForCoverage(): ModuleScript {
    return new ModuleScript(this.file, this.compiled, { pausing: false, guarded: this.allGuarded() });
  }

  /** Undefined if the one on disk served. */
  newCodeCache(): CodeCache | undefined {
    if (!this.script || this.usedCodeCache || !this.takesCodeCache()) return undefined;
    const data = this.script.createCodeCache();
    return data && { variant: keyOf(this.script.variant), data };
  }

  private takesCodeCache(): boolean {
    // Text that is evaluated by code from V8's cache cannot call `import()`.
    return !this.options.debuggable && !this.options.coverage && !this.shape.evaluatesText;
  }

  private allGuarded(): Set<number> {
    return new Set(this.shape.imports.flatMap(({ name }, index) => (name === null ? [] : [index])));
  }
}

function keyOf({ pausing, guarded }: Variant): string {
  return `${pausing} ${[...guarded].sort()}`;
}
