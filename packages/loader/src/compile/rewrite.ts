import type { AnyNode, Program } from "acorn";
import { acorn, mappingsCodec } from "../libraries.ts";
import { placed } from "../load-error.ts";
import { isTypeScript } from "../resolve/find-file.ts";
import { COMMONJS_NAMES, CONTEXT, type Compiled, type Import, type Shape } from "./compiled.ts";
import { type Edit, EditedCode } from "./edits.ts";
import { guardsFor, isCalled, isMemberAccess, mayBeType } from "./import-uses.ts";
import { labelledCalls } from "./labelled-calls.ts";
import { lineTable } from "./line-table.ts";
import { ModuleSyntax } from "./module-syntax.ts";
import { Origins } from "./origins.ts";
import { restoreNames } from "./restore-names.ts";
import { Analysis, isShorthand, type Use } from "./scopes.ts";
import type { Source, Transpiled } from "./transpile.ts";

/** Turns a module into statements that can be the body of a function, and tables of what it imports and exports. */
export function rewrite({ file, text }: Source, transpiled: Transpiled): Compiled {
  const { code } = transpiled;
  const origins = new Origins(transpiled);
  const program = parse(code, file, origins);
  const analysis = new Analysis(program);
  const syntax = new ModuleSyntax(program, code, analysis, origins);
  const usesOf = (local: string): Use[] => analysis.top.variables.get(local)?.uses ?? [];
  const globals = new Set(analysis.uses.filter((use) => !use.variable).map((use) => use.node.name));
  const callsEval = globals.has("eval");

  const imports = [...syntax.imports].map(([local, taken]): Import => {
    const uses = usesOf(local);
    const needed = !isTypeScript(file) || !uses.every(mayBeType);
    const called = taken.name === null && isTypeScript(file) && uses.some(isCalled);
    return { ...taken, local, needed, escapes: callsEval || !uses.every(isMemberAccess), ...(called && { called }) };
  });
  const locals = [...new Set(syntax.exports.map(([, local]) => local))];
  const slots = new Map(locals.map((local, slot) => [local, slot]));
  const canChange = (local: string) => callsEval || usesOf(local).some((u) => u.role === "write" && u.scope.deferred);
  const format = formatOf(file, program, syntax, analysis, globals);
  const isHidden = (name: string) => analysis.top.variables.get(name)?.isVar === false;
  const shape: Shape = {
    ...format,
    async: analysis.hasTopLevelAwait,
    requests: syntax.requests,
    imports,
    locals,
    exports: syntax.exports.map(([name, local]) => [name, slots.get(local) as number]),
    mutable: locals.flatMap((local, slot) => (canChange(local) ? [slot] : [])),
    reexports: syntax.reexports,
    stars: syntax.stars,
    ...lazyImports(analysis),
    callLines: labelledCalls(program, origins),
    typeInputs: transpiled.typeInputs,
    evaluatesText: callsEval || globals.has("Function"),
    hasUnnamedDefaultFunction: syntax.hasUnnamedDefaultFunction,
    commonjsNames: COMMONJS_NAMES.filter((name) => (format.commonjs ? !isHidden(name) : globals.has(name))),
  };

  const edited = new EditedCode(code, [
    ...(code.startsWith("#!") ? [{ start: 0, end: 2, text: "//" }] : []),
    ...restoreNames(analysis, origins, text),
    ...syntax.edits,
    ...analysis.importExpressions.map(toContext),
    ...imports.flatMap(({ local }) => usesOf(local).filter((use) => use.role === "write")).map(refuseWrite),
  ]);
  const guards = imports.flatMap(({ local, name }, index) =>
    usesOf(local).flatMap((use) => (name !== null && use.role === "read" ? guardsFor(use, index, edited) : [])),
  );
  const mappings = edited.remap(origins.mappings);
  return {
    shape,
    code: edited.code,
    mappings: mappingsCodec().encode(mappings),
    lines: lineTable(mappings),
    guards: guards.sort((a, b) => a[0] - b[0]),
  };
}

function parse(code: string, file: string, origins: Origins): Program {
  // acorn knows only the newer spelling of import attributes.
  const text = code.includes('" assert {') ? code.replace(/(?<=^(?:im|ex)port .*" )assert(?= \{)/gm, "with  ") : code;
  // What is not a valid module may be sloppy CommonJS. esbuild has already refused a mixture of the two.
  const attempt = (sourceType: "module" | "commonjs") => acorn().parse(text, { ecmaVersion: "latest", sourceType });
  try {
    return attempt("module");
  } catch (error) {
    try {
      return attempt("commonjs");
    } catch {
      const { message, pos } = error as SyntaxError & { pos: number };
      throw placed(new SyntaxError(message.replace(/ \(\d+:\d+\)$/, "")), { file, ...origins.positionOf(pos) });
    }
  }
}

function formatOf(
  file: string,
  program: Program,
  syntax: ModuleSyntax,
  analysis: Analysis,
  globals: ReadonlySet<string>,
): Pick<Shape, "commonjs" | "strict"> {
  const usesMeta = analysis.importExpressions.some((node) => node.type === "MetaProperty");
  const isModule = syntax.hasExports || syntax.requests.length > 0 || analysis.hasTopLevelAwait || usesMeta;
  const isScript = !isModule && /\.(?:c?js|jsx)$/.test(file);
  const assignsExports = !syntax.hasExports && (globals.has("module") || globals.has("exports"));
  const saysStrict = program.body.some((node) => "directive" in node && node.directive === "use strict");
  return { commonjs: isScript || assignsExports, strict: !isScript || saysStrict };
}

function lazyImports(analysis: Analysis): Pick<Shape, "dynamic" | "required" | "hasComputedImport"> {
  const dynamic = analysis.importExpressions.flatMap((node) => (node.type === "ImportExpression" ? node.source : []));
  // By name alone, since `createRequire` gives one too.
  const required = analysis.uses.flatMap(({ node, parent }) => {
    const call = parent?.node;
    const isRequire = node.name === "require" && call?.type === "CallExpression" && call.callee === node;
    return isRequire ? call.arguments.slice(0, 1) : [];
  });
  const literals = (nodes: AnyNode[]) => [...new Set(nodes.flatMap((node) => literalText(node) ?? []))];
  return {
    dynamic: literals(dynamic),
    required: literals(required),
    hasComputedImport: [...dynamic, ...required].some((node) => literalText(node) === undefined),
  };
}

function literalText(node: AnyNode): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** `import(...)` and `import.meta` become members of the context. */
function toContext({ start, type }: AnyNode): Edit {
  return { start, end: start + "import".length, text: type === "MetaProperty" ? CONTEXT : `${CONTEXT}.import` };
}

function refuseWrite(use: Use): Edit {
  const { start, end, name } = use.node;
  return { start, end, text: `${isShorthand(use) ? `${name}: ` : ""}${CONTEXT}.constant` };
}
