import { dirname, join, resolve } from "node:path";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import type { Memo } from "../cache/memo.ts";
import { acorn, getTsconfig } from "../libraries.ts";
import { placed, startOf } from "../load-error.ts";
import { withRealBuiltins } from "../patches.ts";
import { type Disk, readText } from "./disk.ts";
import type { Manifests } from "./manifests.ts";

const EMIT_OPTIONS = [
  "target",
  "useDefineForClassFields",
  "experimentalDecorators",
  "emitDecoratorMetadata",
  "verbatimModuleSyntax",
  "preserveValueImports",
  "importsNotUsedAsValues",
  "jsx",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "strict",
  "strictNullChecks",
] as const;

/** The compiler options that change what a file compiles to. */
export type EmitOptions = Pick<TsConfigJson.CompilerOptions, (typeof EMIT_OPTIONS)[number]>;

/** What the loader needs from a tsconfig.json and all that it extends. Paths are absolute. */
export interface Tsconfig {
  readonly file?: string;
  readonly emit: EmitOptions;
  readonly mapsPaths?: boolean;
  readonly conditions?: readonly string[] | undefined;
  readonly references?: readonly string[] | undefined;
  readonly rootDirs?: readonly string[] | undefined;
  readonly rootDir?: string | undefined;
  readonly outDir?: string | undefined;
  /** Its `module` is node16 or later. */
  readonly followsNode?: boolean;
}

const NONE: Tsconfig = { emit: {} };

export class Tsconfigs {
  private readonly byFolder = new Map<string, Tsconfig>();
  private readonly parsed = new Map<string, { result: TsConfigResult; inputs: Set<string> }>();

  constructor(
    private readonly disk: Disk,
    private readonly manifests: Manifests,
    private readonly memo: Memo,
  ) {}

  /** The nearest tsconfig, or the one among its references that includes `file` when it does not itself. */
  of(file: string): Tsconfig {
    const nearest = this.nearest(dirname(file));
    if (!nearest.file || !nearest.references?.length) return nearest;
    const candidates = [nearest.file, ...nearest.references];
    const owner = this.memo.get(`owner ${file} ${candidates}`, (inputs) =>
      candidates.find((path) => this.includes(path, file, inputs)),
    );
    if (owner) return this.read(owner);
    // Test files are often left out of every project; a root that only lists references has no options for them.
    const [first] = nearest.references;
    const isBare = Object.keys(this.readAsWritten(nearest.file).emit).length === 0 && !nearest.mapsPaths;
    return isBare && first && this.disk.isFile(first) ? this.read(first) : nearest;
  }

  nearest(folder: string): Tsconfig {
    let tsconfig = this.byFolder.get(folder);
    if (tsconfig === undefined) {
      const file = this.disk.findUp(folder, "tsconfig.json") ?? this.disk.findUp(folder, "jsconfig.json");
      tsconfig = file ? this.read(file) : NONE;
      this.byFolder.set(folder, tsconfig);
    }
    return tsconfig;
  }

  /** Where `paths` and `baseUrl` say to look for `specifier`. */
  mappedPaths({ file, mapsPaths }: Tsconfig, specifier: string): string[] {
    if (!file || !mapsPaths) return [];
    return this.memo.get(`paths ${file} ${specifier}`, (inputs) => {
      const parsed = this.parse(file, inputs);
      return explained(file, () => getTsconfig().createPathsMatcher(parsed)?.(specifier) ?? []);
    });
  }

  private includes(tsconfig: string, file: string, inputs: Set<string>): boolean {
    inputs.add(tsconfig);
    if (!this.disk.isFile(tsconfig)) return false;
    return getTsconfig().createFilesMatcher(this.parse(tsconfig, inputs))(file) !== undefined;
  }

  private read(file: string): Tsconfig {
    const tsconfig = this.readAsWritten(file);
    if (tsconfig.emit.target !== undefined) return tsconfig;
    // The default target was ES5 before TypeScript 6, and the target decides how class fields behave.
    const compiler = this.manifests.installed("typescript", dirname(file));
    const isOld = compiler !== undefined && /^[0-5]\./.test(this.manifests.in(compiler).version ?? "");
    return isOld ? { ...tsconfig, emit: { ...tsconfig.emit, target: "es5" } } : tsconfig;
  }

  private readAsWritten(file: string): Tsconfig {
    return this.memo.get(`tsconfig ${file}`, (inputs): Tsconfig => {
      const { compilerOptions: options = {}, references } = this.parse(file, inputs).config;
      const absolute = (path: string) => resolve(dirname(file), path);
      return {
        file,
        emit: Object.fromEntries(EMIT_OPTIONS.filter((name) => name in options).map((name) => [name, options[name]])),
        mapsPaths: Boolean(options.paths || options.baseUrl),
        conditions: options.customConditions,
        references: references?.map(({ path }) =>
          absolute(path.endsWith(".json") ? path : join(path, "tsconfig.json")),
        ),
        rootDirs: options.rootDirs?.map(absolute),
        rootDir: options.rootDir && absolute(options.rootDir),
        outDir: options.outDir && absolute(options.outDir),
        followsNode: /^node/i.test(options.module ?? ""),
      };
    });
  }

  private parse(file: string, inputs: Set<string>): TsConfigResult {
    let parsed = this.parsed.get(file);
    if (parsed === undefined) {
      const reads = new RecordedReads();
      const parse = () => getTsconfig().parseTsconfig(file, reads as Map<string, string>);
      // A published package often ships a tsconfig that extends one it does not ship.
      const isPublished = /[\\/]node_modules[\\/]/.test(file);
      const config = isPublished ? orEmpty(parse) : explained(file, parse);
      if (!isPublished) reads.texts.forEach(checkSyntax);
      parsed = { result: { path: file, config }, inputs: reads.paths.add(file) };
      this.parsed.set(file, parsed);
    }
    for (const path of parsed.inputs) inputs.add(path);
    return parsed.result;
  }
}

/**
 * get-tsconfig asks its cache before each system call, by a key such as `readFileSync:PATH:utf8`. That tells which
 * files a result depends on, and lets us supply the text of one that is not plain UTF-8.
 */
class RecordedReads extends Map<string, unknown> {
  readonly paths = new Set<string>();
  readonly texts = new Map<string, string>();

  override get(key: string): unknown {
    const [, call, path] = /^(\w+Sync):(.*?)(?::utf-?8)?$/s.exec(key) ?? [];
    if (path === undefined) return super.get(key);
    this.paths.add(path);
    if (call !== "readFileSync") return super.get(key);
    this.texts.set(path, readText(path));
    return this.texts.get(path);
  }
}

/** get-tsconfig reads past a syntax error and drops options. JSON with comments is a JavaScript expression. */
function checkSyntax(text: string, file: string): void {
  try {
    acorn().parse(`[${text}\n]`, { ecmaVersion: "latest" });
  } catch (error) {
    const line = Math.min((error as { loc: { line: number } }).loc.line, text.trimEnd().split("\n").length);
    throw placed(new SyntaxError(`${file} is not valid JSON. Look for a missing comma, quote or bracket.`), {
      file,
      line,
      column: 1,
    });
  }
}

function explained<T>(file: string, read: () => T): T {
  try {
    return withRealBuiltins(read);
  } catch (error) {
    const { message } = error as Error;
    const hint = /^File .* not found/.test(message) ? ' Install it, or correct "extends".' : "";
    throw placed(new Error(`Cannot use ${file}: ${message}${hint}`), startOf(file));
  }
}

function orEmpty(parse: () => TsConfigResult["config"]): TsConfigResult["config"] {
  try {
    return withRealBuiltins(parse);
  } catch {
    return {};
  }
}
