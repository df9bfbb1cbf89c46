import type { AnyNode, Class, Function as FunctionNode, Identifier, Pattern, Program } from "acorn";

/** A node and the way up from it. */
export interface Path<N extends AnyNode = AnyNode> {
  readonly node: N;
  readonly parent: Path | undefined;
}

export interface Use extends Path<Identifier> {
  readonly scope: Scope;
  readonly role: "declaration" | "read" | "write";
  variable?: Variable | undefined;
}

export interface Variable {
  name: string;
  readonly scope: Scope;
  readonly isVar: boolean;
  readonly uses: Use[];
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  /** Its code can run after the module's own statements have. */
  readonly deferred: boolean;

  constructor(
    readonly parent: Scope | undefined,
    readonly holdsVars: boolean,
  ) {
    this.deferred = parent !== undefined && (holdsVars || parent.deferred);
  }

  lookUp(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.lookUp(name);
  }

  declare(name: string, isVar = false): void {
    if (isVar && !this.holdsVars) this.parent?.declare(name, true);
    else if (!this.variables.has(name)) this.variables.set(name, { name, scope: this, isVar, uses: [] });
  }
}

/** Finds what every identifier in a program refers to. Names inside `import` and `export { }` are not counted as uses. */
export class Analysis {
  readonly top = new Scope(undefined, true);
  /** In source order. */
  readonly uses: Use[] = [];
  /** Each `import()` and `import.meta`. */
  readonly importExpressions: AnyNode[] = [];
  readonly classExpressions: Path[] = [];
  hasTopLevelAwait = false;

  constructor(program: Program) {
    this.children({ node: program, parent: undefined }, this.top);
    for (const use of this.uses) {
      use.variable = use.scope.lookUp(use.node.name);
      use.variable?.uses.push(use);
    }
  }

  private visit(node: AnyNode | null | undefined, parent: Path, scope: Scope): void {
    if (!node) return;
    if (node.type === "Identifier") {
      this.uses.push({ node, parent, scope, role: "read" });
      return;
    }
    const path: Path = { node, parent };
    switch (node.type) {
      case "Literal":
      case "BreakStatement":
      case "ContinueStatement":
      case "ExportAllDeclaration":
        break;
      case "MemberExpression":
        this.visit(node.object, path, scope);
        if (node.computed) this.visit(node.property, path, scope);
        break;
      case "Property":
      case "MethodDefinition":
      case "PropertyDefinition":
        if (node.computed) this.visit(node.key, path, scope);
        this.visit(node.value, path, node.type === "PropertyDefinition" ? new Scope(scope, true) : scope);
        break;
      case "VariableDeclaration":
        if (node.kind === "await using") this.noteAwait(scope);
        for (const declarator of node.declarations) {
          const inner: Path = { node: declarator, parent: path };
          this.pattern(declarator.id, inner, scope, node.kind === "var" ? "var" : "lexical");
          this.visit(declarator.init, inner, scope);
        }
        break;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        this.function(node, path, this.named(node, path, scope));
        break;
      case "ClassDeclaration":
      case "ClassExpression": {
        if (node.type === "ClassExpression") this.classExpressions.push(path);
        const inner = this.named(node, path, scope);
        this.visit(node.superClass, path, inner);
        this.visit(node.body, path, inner);
        break;
      }
      case "AssignmentExpression":
        this.pattern(node.left, path, scope, "assigned");
        this.visit(node.right, path, scope);
        break;
      case "UpdateExpression":
        this.pattern(node.argument as Pattern, path, scope, "assigned");
        break;
      case "ForInStatement":
      case "ForOfStatement": {
        if (node.type === "ForOfStatement" && node.await) this.noteAwait(scope);
        const inner = new Scope(scope, false);
        this.pattern(node.left as Pattern, path, inner, "assigned");
        this.visit(node.right, path, inner);
        this.visit(node.body, path, inner);
        break;
      }
      case "BlockStatement":
      case "ForStatement":
      case "StaticBlock":
        this.children(path, new Scope(scope, node.type === "StaticBlock"));
        break;
      case "SwitchStatement": {
        this.visit(node.discriminant, path, scope);
        const inner = new Scope(scope, false);
        for (const clause of node.cases) this.visit(clause, path, inner);
        break;
      }
      case "CatchClause": {
        const inner = new Scope(scope, false);
        this.pattern(node.param, path, inner, "lexical");
        this.children({ node: node.body, parent: path }, inner);
        break;
      }
      case "LabeledStatement":
        this.visit(node.body, path, scope);
        break;
      case "ImportDeclaration":
        for (const { local } of node.specifiers) scope.declare(local.name);
        break;
      case "ExportNamedDeclaration":
        this.visit(node.declaration, path, scope);
        break;
      case "MetaProperty":
        if (node.meta.name === "import") this.importExpressions.push(node);
        break;
      default:
        if (node.type === "ImportExpression") this.importExpressions.push(node);
        if (node.type === "AwaitExpression") this.noteAwait(scope);
        this.children(path, scope);
    }
  }

  private children(path: Path, scope: Scope): void {
    for (const value of Object.values(path.node)) {
      if (Array.isArray(value)) for (const child of value) this.visit(child, path, scope);
      else if (typeof value?.type === "string") this.visit(value, path, scope);
    }
  }

  /** Declares the name of a function or class, and gives the scope that its inside sees. */
  private named(node: AnyNode & (FunctionNode | Class), path: Path, scope: Scope): Scope {
    if (!node.id) return scope;
    const home = node.type.endsWith("Expression") ? new Scope(scope, false) : scope;
    this.pattern(node.id, path, home, "lexical");
    return home;
  }

  private function({ params, body }: FunctionNode, path: Path, outer: Scope): void {
    const parameters = new Scope(outer, true);
    for (const parameter of params) this.pattern(parameter, path, parameters, "lexical");
    if (body.type !== "BlockStatement") {
      this.visit(body, path, parameters);
      return;
    }
    // A default value does not see what the body declares.
    const isSimple = params.every((parameter) => parameter.type === "Identifier");
    this.children({ node: body, parent: path }, isSimple ? parameters : new Scope(parameters, true));
  }

  private pattern(
    node: Pattern | null | undefined,
    parent: Path,
    scope: Scope,
    how: "var" | "lexical" | "assigned",
  ): void {
    if (!node) return;
    const path: Path = { node, parent };
    switch (node.type) {
      case "Identifier":
        if (how !== "assigned") scope.declare(node.name, how === "var");
        this.uses.push({ node, parent, scope, role: how === "assigned" ? "write" : "declaration" });
        break;
      case "ObjectPattern":
        for (const property of node.properties) {
          const inner: Path = { node: property, parent: path };
          if (property.type === "Property" && property.computed) this.visit(property.key, inner, scope);
          this.pattern(property.type === "Property" ? property.value : property.argument, inner, scope, how);
        }
        break;
      case "ArrayPattern":
        for (const element of node.elements) this.pattern(element, path, scope, how);
        break;
      case "RestElement":
        this.pattern(node.argument, path, scope, how);
        break;
      case "AssignmentPattern":
        this.pattern(node.left, path, scope, how);
        this.visit(node.right, path, scope);
        break;
      default:
        this.visit(node, parent, scope);
    }
  }

  private noteAwait(scope: Scope): void {
    if (!scope.deferred) this.hasTopLevelAwait = true;
  }
}

/** Whether the identifier is also a key, as in `{ name }` or `{ name = 1 }`. */
export function isShorthand({ node, parent }: Use): boolean {
  const holder = parent?.node.type === "AssignmentPattern" ? parent.parent?.node : parent?.node;
  return holder?.type === "Property" && holder.shorthand && holder.start === node.start;
}
