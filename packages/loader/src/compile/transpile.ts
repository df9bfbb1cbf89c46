import type { TransformFailure, TransformOptions, TransformResult } from "esbuild";
import { esbuild } from "../libraries.ts";
import { placed } from "../load-error.ts";
import { withRealBuiltins } from "../patches.ts";
import { isTypeScript } from "../resolve/find-file.ts";
import type { EmitOptions } from "../resolve/tsconfigs.ts";
import { emitLegacyDecorators } from "./legacy-decorators.ts";
import type { TypeInput, TypeInputs } from "./type-inputs.ts";

export interface Source {
  readonly file: string;
  readonly text: string;
  readonly emit: EmitOptions;
}

/** JavaScript that this Node can parse, still with its imports and exports. */
export interface Transpiled {
  readonly code: string;
  readonly mappings: string;
  readonly names: readonly string[];
  readonly typeInputs: readonly TypeInput[] | undefined;
}

/** As long as what it replaces. It outlasts compiling only inside a string, where the original is put back. */
const UNDECLARED_ENUM = "/*dcl*/ const enum ";

export async function transpile(source: Source, types: TypeInputs): Promise<Transpiled> {
  const transform = (text: string, options: TransformOptions) =>
    withRealBuiltins(() => esbuild().transform(text, options));
  try {
    const result = await transform(prepared(source), optionsFor(source));
    if (!needsTypeScript(source, result)) return transpiled(result);
    const [code, options, inputs] = throughTypeScript(source, types);
    return transpiled(await transform(code, options), inputs);
  } catch (error) {
    throw syntaxError(error, source.file);
  }
}

/** For `require`. It starts a thread, so files are compiled ahead of it where they can be. */
export function transpileSync(source: Source, types: TypeInputs): Transpiled {
  const transform = (text: string, options: TransformOptions) =>
    withRealBuiltins(() => esbuild().transformSync(text, options));
  try {
    const result = transform(prepared(source), optionsFor(source));
    if (!needsTypeScript(source, result)) return transpiled(result);
    const [code, options, inputs] = throughTypeScript(source, types);
    return transpiled(transform(code, options), inputs);
  } catch (error) {
    throw syntaxError(error, source.file);
  }
}

function prepared({ file, text }: Source): string {
  // Positions are to be in this file, not in what it was once built from.
  const code = text.includes("sourceMappingURL=")
    ? text.replace(/(?<=^|\n)\/\/[#@] sourceMappingURL=[^\s`]*\s*$/, "")
    : text;
  // tsc inlines an ambient const enum. Compiled file by file, it has to exist.
  if (!isTypeScript(file) || !code.includes("declare const enum ")) return code;
  return code.replaceAll("declare const enum ", UNDECLARED_ENUM);
}

function optionsFor({ file, text, emit }: Source): TransformOptions {
  const jsx = emit.jsx?.toLowerCase();
  const isChosen = jsx === "react" || jsx === "react-jsx" || jsx === "react-jsxdev";
  const hasFactory = emit.jsxFactory !== undefined || /[*/]\s*@jsx\s/.test(text);
  const compilerOptions = { ...emit, strict: false, jsx: isChosen ? jsx : hasFactory ? "react" : "react-jsx" };
  return {
    loader: file.endsWith(".tsx") ? "tsx" : isTypeScript(file) ? "ts" : "jsx",
    sourcefile: file,
    target: `node${process.versions.node}`,
    // The loader implements these itself.
    supported: { "top-level-await": true, "dynamic-import": true, "import-meta": true },
    tsconfigRaw: JSON.stringify({ compilerOptions }),
    sourcemap: "external",
    sourcesContent: false,
    charset: "utf8",
    logLevel: "silent",
  };
}

/** esbuild emits no decorator metadata, and takes every decorator in JavaScript for a standard one. */
function needsTypeScript({ file, emit }: Source, { code }: TransformResult): boolean {
  if (!isTypeScript(file)) return Boolean(emit.experimentalDecorators) && code.includes("__decorateElement(");
  return Boolean(emit.emitDecoratorMetadata) && code.includes("__decorateClass(");
}

/** esbuild lowers what TypeScript leaves, and joins the two source maps. */
function throughTypeScript(source: Source, types: TypeInputs): [string, TransformOptions, TypeInput[]] {
  const [code, inputs] = emitLegacyDecorators({ ...source, text: prepared(source) }, types);
  return [code, { ...optionsFor(source), loader: "jsx" }, inputs];
}

function transpiled({ code, map }: TransformResult, typeInputs?: TypeInput[]): Transpiled {
  const { mappings, names } = JSON.parse(map) as Pick<Transpiled, "mappings" | "names">;
  return { code: code.replaceAll(UNDECLARED_ENUM, "declare const enum "), mappings, names, typeInputs };
}

function syntaxError(error: unknown, file: string): unknown {
  const [first] = (error as Partial<TransformFailure>).errors ?? [];
  if (!first?.location) return error;
  const { line, column: bytes, lineText } = first.location;
  const column = Buffer.from(lineText).toString("utf8", 0, bytes).length + 1;
  return placed(new SyntaxError(first.text), { file, line, column });
}
