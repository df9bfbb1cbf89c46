import type { AnyNode, MethodDefinition } from "acorn";
import { type ScriptTree, subtreeOf } from "./script-tree.ts";

const BOOKKEEPING = /^__(decorat|runInitializers|callDispose)/;
const FIELD_DEFINITION = /^__(publicField|privateAdd)/;
const TEMPORARY = /^_|_(fn|get|set|\d+)\d*$/;

/**
 * The nodes that the compilers wrote for enums, namespaces, decorators, class fields and `using`, which are no
 * statement, branch or function of the source. What the source has inside them, such as a decorator's argument, is.
 */
export function generatedNodes(tree: ScriptTree, isTypeScript: boolean): AnyNode[] {
  const finder = new Finder(tree, isTypeScript);
  return tree.nodes.flatMap((node) => finder.generatedAt(node));
}

class Finder {
  readonly #words: ReadonlySet<string>;

  constructor(
    readonly tree: ScriptTree,
    readonly isTypeScript: boolean,
  ) {
    this.#words = new Set(tree.source.match(/[\p{ID_Continue}$]+/gu));
  }

  generatedAt(node: AnyNode): AnyNode[] {
    switch (node.type) {
      case "ExpressionStatement":
        if (this.#isBookkeeping(node.expression) || this.#isParameterProperty(node.expression)) return [node];
        return this.#enumOrNamespace(node, node.expression);
      case "VariableDeclarator":
        if (!node.init) return [];
        if (this.#isInvented(node.id, /^__/)) return subtreeOf(node);
        if (this.#isInvented(node.id, TEMPORARY) || /\bclass\s+$/.test(this.tree.sourceBefore(node.id))) return [node];
        return this.#enumOrNamespace(node, node.init);
      case "CallExpression":
        return this.#calls(node, /^__metadata/) ? subtreeOf(node) : [];
      case "TryStatement": {
        const { handler, finalizer } = node;
        const first = finalizer?.body[0];
        const work =
          first?.type === "VariableDeclaration"
            ? first.declarations[0]?.init
            : first?.type === "ExpressionStatement" && first.expression;
        if (!handler || !finalizer || !work || !this.#calls(work, /^__callDispose/)) return [];
        return [node, ...subtreeOf(handler), ...subtreeOf(finalizer)];
      }
      case "MethodDefinition":
        return this.#method(node);
      case "ConditionalExpression": {
        // `a?.#b`, where `#b` is lowered.
        const { consequent } = node;
        const isVoid = consequent.type === "UnaryExpression" && consequent.operator === "void";
        const isLowered = isVoid && subtreeOf(node.alternate).some((each) => this.#calls(each, /^__private/));
        return isLowered && !/^(undefined|void)\b/.test(this.tree.sourceAt(consequent)) ? [node] : [];
      }
      case "LogicalExpression":
        // `this.#a ??= b`, likewise.
        return this.#calls(node.left, /^__privateGet/) && this.#calls(node.right, /^__privateSet/) ? [node] : [];
      default:
        return [];
    }
  }

  /** esbuild puts a number after a name of the source that is taken. */
  #isInvented(node: AnyNode | null | undefined, pattern: RegExp): boolean {
    if (node?.type !== "Identifier" || !pattern.test(node.name)) return false;
    return !this.#words.has(node.name) && !this.#words.has(node.name.replace(/\d+$/, ""));
  }

  #calls(node: AnyNode, helper: RegExp): boolean {
    return node.type === "CallExpression" && this.#isInvented(node.callee, helper);
  }

  #isBookkeeping(node: AnyNode): boolean {
    if (node.type === "SequenceExpression") return node.expressions.every((each) => this.#isBookkeeping(each));
    if (node.type === "AssignmentExpression")
      return this.#isInvented(node.left, TEMPORARY) || this.#isBookkeeping(node.right);
    if (node.type !== "CallExpression") return false;
    return this.#calls(node, BOOKKEEPING) || (this.#calls(node, FIELD_DEFINITION) && node.arguments.length < 3);
  }

  #isParameterProperty(node: AnyNode): boolean {
    if (node.type !== "AssignmentExpression" || node.right.type !== "Identifier") return false;
    const setsOwnField = node.left.type === "MemberExpression" && node.left.object.type === "ThisExpression";
    return (
      setsOwnField && /\b(public|protected|private|readonly|override)\s+$/.test(this.tree.sourceBefore(node.right))
    );
  }

  #method(node: MethodDefinition): AnyNode[] {
    if (node.kind !== "constructor") {
      return node.kind !== "method" && /\baccessor\s+$/.test(this.tree.sourceBefore(node.key)) ? subtreeOf(node) : [];
    }
    if (/^["']?constructor\b/.test(this.tree.sourceAt(node.key))) return [];
    // It was made to hold the fields.
    const callsSuper = (statement: AnyNode): boolean =>
      statement.type === "ExpressionStatement" &&
      statement.expression.type === "CallExpression" &&
      statement.expression.callee.type === "Super";
    return [node, ...node.value.body.body.filter(callsSuper)];
  }

  /** Both become `((Name) => { ... })(Name || {})`, give or take an assignment. */
  #enumOrNamespace(holder: AnyNode, call: AnyNode): AnyNode[] {
    if (!this.isTypeScript || call.type !== "CallExpression") return [];
    const { callee } = call;
    const [argument] = call.arguments;
    if (!argument || (callee.type !== "ArrowFunctionExpression" && callee.type !== "FunctionExpression")) return [];
    const choice = assigned(argument);
    const [self] = callee.params;
    if (choice.type !== "LogicalExpression" || assigned(choice.right).type !== "ObjectExpression") return [];
    if (self?.type !== "Identifier" || callee.body.type !== "BlockStatement") return [];
    const publishes = (statement: AnyNode): boolean =>
      statement.type === "ReturnStatement" ||
      (statement.type === "ExpressionStatement" && publishesMember(statement.expression, self.name));
    return [holder, callee, choice, ...callee.body.body.filter(publishes)];
  }
}

function assigned(node: AnyNode): AnyNode {
  return node.type === "AssignmentExpression" ? assigned(node.right) : node;
}

/** `Enum[...] = ...` or `Namespace.name = name`. */
function publishesMember(node: AnyNode, self: string): boolean {
  if (node.type !== "AssignmentExpression" || node.left.type !== "MemberExpression") return false;
  const { object, property, computed } = node.left;
  return nameOf(object) === self && (computed || nameOf(property) === nameOf(node.right));
}

function nameOf(node: AnyNode): string | undefined {
  return node.type === "Identifier" ? node.name : undefined;
}
