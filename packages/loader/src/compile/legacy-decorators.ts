import { dirname } from "node:path";
import type TS from "typescript";
import { typescript } from "../libraries.ts";
import { readText } from "../resolve/disk.ts";
import { isTypeScript } from "../resolve/find-file.ts";
import type { Source } from "./transpile.ts";
import type { TypeInput, TypeInputs } from "./type-inputs.ts";

const parsedFiles = new Map<string, TS.SourceFile>();

/**
 * Compiles with TypeScript, which alone emits decorator metadata. What it records for an enum or an alias depends on
 * the file that declares it, so the compiler is shown the project files that the annotations lead to, and no others.
 */
export function emitLegacyDecorators({ file, text, emit }: Source, types: TypeInputs): [code: string, TypeInput[]] {
  const ts = typescript();
  const options = compilerOptions(emit);
  const rootName = file.replaceAll("\\", "/");
  const root = ts.createSourceFile(rootName, text, ts.ScriptTarget.ESNext);
  const inputs: TypeInput[] = [];
  let code = "";
  const host: TS.CompilerHost = {
    getSourceFile: (name) => (name === rootName ? root : parsed(name)),
    resolveModuleNameLiterals(literals, importer, _reference, _options, importing) {
      const followed = specifiersOfTypes(importing, importing === root);
      return literals.map(({ text: specifier }) => {
        if (!followed.has(specifier)) return { resolvedModule: undefined };
        const input = types.follow(specifier, importer);
        inputs.push(input);
        const resolvedFileName = input.file;
        if (resolvedFileName === undefined || !isTypeScript(resolvedFileName)) return { resolvedModule: undefined };
        return { resolvedModule: { resolvedFileName, extension: ts.Extension.Ts } };
      });
    },
    writeFile(_name, output) {
      code = output;
    },
    getDefaultLibFileName: () => ts.getDefaultLibFilePath(options),
    getCurrentDirectory: () => dirname(rootName),
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    fileExists: () => false,
    readFile: () => undefined,
  };
  ts.createProgram([rootName], options, host).emit(root);
  return [code, inputs];
}

function compilerOptions(emit: Source["emit"]): TS.CompilerOptions {
  const { importsNotUsedAsValues: _removed, preserveValueImports: _alsoRemoved, ...kept } = emit;
  const settings = {
    useDefineForClassFields: !/^es(?:[356]|201\d|202[01])$/i.test(emit.target ?? ""),
    strict: false,
    ...kept,
    target: "esnext",
    module: "preserve",
    jsx: "preserve",
    lib: ["es2020"],
    libReplacement: false,
    types: [],
    allowJs: true,
    isolatedModules: true,
    noCheck: true,
    inlineSourceMap: true,
  };
  const { options } = typescript().convertCompilerOptionsFromJson(settings, "");
  return { ...options, allowNonTsExtensions: true, suppressOutputPathCheck: true };
}

function parsed(file: string): TS.SourceFile | undefined {
  const ts = typescript();
  const known = parsedFiles.get(file);
  let text: string;
  try {
    text = readText(file);
  } catch {
    return undefined;
  }
  if (known?.text === text) return known;
  const sourceFile = ts.createSourceFile(file, text, ts.ScriptTarget.ESNext);
  parsedFiles.set(file, sourceFile);
  return sourceFile;
}

/** What a file re-exports from, and where it gets the names that its aliases, enums and class members are typed by. */
function specifiersOfTypes(file: TS.SourceFile, withMembers: boolean): Set<string> {
  const ts = typescript();
  const names = new Set<string>();
  const specifiers = new Set<string>();
  const note = (node: TS.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (ts.isStringLiteral(node)) specifiers.add(node.text);
    else node.forEachChild(note);
  };
  const search = (node: TS.Node): void => {
    const isAlias = ts.isTypeAliasDeclaration(node) || ts.isEnumDeclaration(node);
    if (isAlias || ts.isExportDeclaration(node) || ts.isExportAssignment(node)) note(node);
    else if (withMembers || ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) node.forEachChild(search);
    if (!withMembers || !ts.isClassElement(node)) return;
    for (const { type } of [node, ...(ts.isFunctionLike(node) ? node.parameters : [])] as { type?: TS.Node }[]) {
      if (type) note(type);
    }
  };
  file.forEachChild(search);
  const bindsName = (node: TS.Node): boolean | undefined =>
    ts.isIdentifier(node) ? names.has(node.text) : node.forEachChild(bindsName);
  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    if (importClause && bindsName(importClause)) note(moduleSpecifier);
  }
  return specifiers;
}
