import type {
  AnyNode,
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  Identifier,
  ImportDeclaration,
  Literal,
  Program,
} from "acorn";
import { DEFAULT_LOCAL, type Reexport, type Request, type Taken } from "./compiled.ts";
import { type Edit, insertion } from "./edits.ts";
import type { Origins } from "./origins.ts";
import { naming } from "./restore-names.ts";
import type { Analysis, Use } from "./scopes.ts";

/** Reads a program's import and export statements into tables, and makes the edits that take them out. */
export class ModuleSyntax {
  readonly edits: Edit[] = [];
  readonly requests: Request[] = [];
  /** By local name. */
  readonly imports = new Map<string, Taken>();
  readonly exports: [name: string, local: string][] = [];
  readonly reexports: Reexport[] = [];
  readonly stars: number[] = [];
  hasExports = false;
  hasUnnamedDefaultFunction = false;

  constructor(
    program: Program,
    private readonly code: string,
    analysis: Analysis,
    private readonly origins: Origins,
  ) {
    const exportedLocals: [name: string, local: Identifier][] = [];
    for (const node of program.body) {
      this.hasExports ||= node.type.startsWith("Export");
      if (node.type === "ImportDeclaration") this.import(node);
      else if (node.type === "ExportDefaultDeclaration") this.exportDefault(node);
      else if (node.type === "ExportNamedDeclaration") this.exportNamed(node, exportedLocals);
      else if (node.type === "ExportAllDeclaration") {
        const request = this.request(node.source);
        if (node.exported) this.reexports.push({ ...this.taken(request, null, node), as: nameOf(node.exported) });
        else this.stars.push(request);
        this.remove(node);
      }
    }
    for (const [name, local] of exportedLocals) {
      const imported = this.imports.get(local.name);
      if (imported) this.reexports.push({ ...imported, as: name });
      else this.exports.push([name, local.name]);
    }
    for (const { name, uses } of analysis.top.variables.values()) {
      if (uses.some((use) => use.role === "declaration" && isInExportedDeclaration(use)))
        this.exports.push([name, name]);
    }
  }

  private import(node: ImportDeclaration): void {
    const request = this.request(node.source);
    for (const specifier of node.specifiers) {
      const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : null;
      const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole;
      this.imports.set(specifier.local.name, this.taken(request, name, specifier));
    }
    this.remove(node);
  }

  private exportNamed(node: ExportNamedDeclaration, exportedLocals: [string, Identifier][]): void {
    if (node.declaration) {
      this.edits.push({ start: node.start, end: node.declaration.start, text: "" });
      return;
    }
    const request = node.source ? this.request(node.source) : undefined;
    for (const { local, exported } of node.specifiers) {
      if (request === undefined) exportedLocals.push([nameOf(exported), local as Identifier]);
      else this.reexports.push({ ...this.taken(request, nameOf(local), local), as: nameOf(exported) });
    }
    this.remove(node);
  }

  private exportDefault({ start, declaration }: ExportDefaultDeclaration): void {
    const keywords = { start, end: start + "export default ".length };
    const declaredName = declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id?.name;
    this.exports.push(["default", declaredName || DEFAULT_LOCAL]);
    if (declaredName) {
      this.edits.push({ ...keywords, text: "" });
    } else if (declaration.type === "FunctionDeclaration") {
      // It stays a declaration, to be hoisted.
      this.hasUnnamedDefaultFunction = true;
      const parameters = this.code.indexOf("(", declaration.start);
      this.edits.push({ ...keywords, text: "" }, insertion(parameters, ` ${DEFAULT_LOCAL}`));
    } else {
      this.edits.push({ ...keywords, text: `const ${DEFAULT_LOCAL} = ` }, ...naming(declaration as AnyNode, "default"));
      if (declaration.type === "ClassDeclaration") this.edits.push(insertion(declaration.end, ";"));
    }
  }

  private request(source: Literal): number {
    const specifier = String(source.value);
    const index = this.requests.findIndex((request) => request.specifier === specifier);
    return index >= 0 ? index : this.requests.push({ specifier, ...this.origins.positionOf(source.start) }) - 1;
  }

  private taken(request: number, name: string | null, node: AnyNode): Taken {
    return { request, name, ...this.origins.positionOf(node.start) };
  }

  private remove({ start, end }: AnyNode): void {
    this.edits.push({ start, end, text: "" });
  }
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

function isInExportedDeclaration(use: Use): boolean {
  let path = use.parent;
  while (path && !path.node.type.endsWith("Declaration")) path = path.parent;
  return path?.parent?.node.type === "ExportNamedDeclaration";
}
