// Writes the type declarations of dist/. They are CommonJS, and the ES module entries re-export them,
// so that a class has one identity however it is imported.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { ENTRIES } from "./bundle/entries.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** What the declarations need beyond a user's own `lib` and `types`. */
const AMBIENT = `/// <reference lib="es2022" />
/// <reference lib="esnext.disposable" />
declare global {
  // Merges with the full declaration of @types/node or the DOM, where there is one.
  interface AbortSignal {
    readonly aborted: boolean;
    throwIfAborted(): void;
  }
}
`;

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile("tsconfig.base.json", ts.sys.readFile).config,
  ts.sys,
  process.cwd(),
  {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    newLine: ts.NewLineKind.LineFeed,
  },
);
const program = ts.createProgram(
  ENTRIES.map(({ source }) => source),
  options,
);

function write(path, text) {
  mkdirSync(posix.dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** `packages/assert/src/public.ts` becomes `dist/types/assert/public`. */
const outputStem = (source) => source.replace(/^packages\/([^/]+)\/src\/(.*)\.ts$/, "dist/types/$1/$2");
const specifierOf = (source, fromFolder) => `./${posix.relative(fromFolder, outputStem(source))}.js`;

function declarationOf(source) {
  let declaration;
  const { diagnostics } = program.emit(program.getSourceFile(source), (_path, text) => {
    declaration = text;
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return declaration;
}

function ownSourceOf(specifier, importer) {
  if (specifier.startsWith(".")) return posix.join(posix.dirname(importer), specifier);
  const [path] = options.paths[specifier] ?? [];
  if (!path) throw new Error(`The public types of ${importer} need "${specifier}", whose types users may not have.`);
  return posix.normalize(path);
}

rmSync("dist/types", { recursive: true, force: true });

// The set grows as the loop finds imports, so only what the entries' types reach is shipped.
const reached = new Set(ENTRIES.map(({ source }) => source));
for (const source of reached) {
  let text = declarationOf(source);
  for (const { fileName: specifier } of ts.preProcessFile(text).importedFiles) {
    const imported = ownSourceOf(specifier, source);
    reached.add(imported);
    const replacement = specifierOf(imported, posix.dirname(outputStem(source)));
    text = text
      .replaceAll(`from "${specifier}"`, `from "${replacement}"`)
      .replaceAll(`import("${specifier}")`, `import("${replacement}")`);
  }
  write(`${outputStem(source)}.d.ts`, text);
}

write("dist/types/ambient.d.ts", `${AMBIENT}export {};\n`);
for (const { name, source } of ENTRIES) {
  write(`dist/${name}.d.cts`, `import "./types/ambient.js";\nexport * from "${specifierOf(source, "dist")}";\n`);
  write(`dist/${name}.d.mts`, `export * from "./${name}.cjs";\n`);
}
