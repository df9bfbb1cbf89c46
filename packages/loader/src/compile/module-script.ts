import { pathToFileURL } from "node:url";
import { constants, Script } from "node:vm";
import { mappingsCodec } from "../libraries.ts";
import { readText } from "../resolve/disk.ts";
import type { Position, SourceMap } from "../types.ts";
import type { Compiled, Guard } from "./compiled.ts";
import { EditedCode, insertion, lineStarts } from "./edits.ts";
import { lineAtColumn } from "./line-table.ts";
import { type Variant, WRAPPER_END, wrapperStart } from "./wrapper.ts";

export type ModuleFunction = (this: unknown, ...parameters: unknown[]) => unknown;

/** One variant of a module as a script, and the way from its positions back to the source. */
export class ModuleScript {
  private script: Script | undefined;
  private starts: number[] | undefined;
  private readonly guards: readonly Guard[];

  constructor(
    readonly file: string,
    private readonly compiled: Compiled,
    readonly variant: Variant,
  ) {
    this.guards = variant.guarded.size > 0 ? compiled.guards.filter(([, index]) => variant.guarded.has(index)) : [];
  }

  text(): string {
    const body = this.guards.length > 0 ? this.guarded().code : this.compiled.code;
    return wrapperStart(this.compiled.shape, this.variant) + body + WRAPPER_END;
  }

  mappings(): string {
    if (this.guards.length === 0) return `;${this.compiled.mappings}`;
    const { decode, encode } = mappingsCodec();
    return `;${encode(this.guarded().remap(decode(this.compiled.mappings)))}`;
  }

  sourceMap(source = this.file): SourceMap {
    const sourcesContent = [readText(this.file)];
    return { version: 3, sources: [source], sourcesContent, names: [], mappings: this.mappings() };
  }

  compile(debuggable: boolean, cachedData: Buffer | undefined): ModuleFunction {
    this.script = new Script(debuggable ? this.text() + this.inlineMap() : this.text(), {
      filename: this.file,
      cachedData,
      // Reached only by an `import()` inside `eval` or `new Function`.
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    });
    return this.script.runInThisContext();
  }

  get usedCodeCache(): boolean {
    return this.script?.cachedDataRejected === false;
  }

  /** V8's bytecode for all of the script that has run so far. */
  createCodeCache(): Buffer | undefined {
    return this.script?.createCachedData();
  }

  sourceLine({ line, column }: Position): number {
    const entry = this.compiled.lines[line - 2] ?? 1;
    return typeof entry === "number" ? entry : lineAtColumn(entry, this.unguardedColumn(line - 2, column - 1));
  }

  private unguardedColumn(line: number, column: number): number {
    if (this.guards.length === 0) return column;
    this.starts ??= lineStarts(this.compiled.code);
    const start = this.starts[line] as number;
    let result = column;
    for (const [offset, , text] of this.guards) {
      if (offset >= start + result) break;
      if (offset >= start) result = Math.max(offset - start, result - text.length);
    }
    return result;
  }

  private guarded(): EditedCode {
    return new EditedCode(
      this.compiled.code,
      this.guards.map(([offset, , text]) => insertion(offset, text)),
    );
  }

  private inlineMap(): string {
    const map = Buffer.from(JSON.stringify(this.sourceMap(pathToFileURL(this.file).href)));
    return `\n//# sourceMappingURL=data:application/json;base64,${map.toString("base64")}`;
  }
}
