import type { AnyNode } from "acorn";
import { CONTEXT, type Guard } from "./compiled.ts";
import type { EditedCode } from "./edits.ts";
import { isShorthand, type Path, type Use } from "./scopes.ts";

/** Whether a use could be of a type that a file-by-file compiler had to leave in. */
export function mayBeType(use: Use): boolean {
  return use.parent?.node.type === "ExportDefaultDeclaration" || isInMetadata(use);
}

function isInMetadata(use: Use): boolean {
  for (let path = use.parent; path; path = path.parent) {
    const { node } = path;
    if (node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "__metadata") {
      return true;
    }
  }
  return false;
}

export function isCalled({ node, parent }: Use): boolean {
  const outer = parent?.node as { callee?: AnyNode; tag?: AnyNode; superClass?: AnyNode };
  return outer.callee === node || outer.tag === node || outer.superClass === node;
}

export function isMemberAccess({ node, parent }: Use): boolean {
  return parent?.node.type === "MemberExpression" && parent.node.object === node;
}

/**
 * The insertions that make one use read its import afresh: `f(x)` becomes `(f = $ttest.get(0), f(x))`. The call is
 * left as written, so that V8's messages still say `f is not a function`.
 */
export function guardsFor(use: Use, index: number, edited: EditedCode): Guard[] {
  const { name, start, end } = use.node;
  const refresh = `(${name} = ${CONTEXT}.${isInMetadata(use) ? "getIfSet" : "get"}(${index})`;
  const call = callOn(use);
  if (call) {
    return [
      [edited.offsetOf(call.start), index, `${refresh}, `],
      [edited.endOf(call.end), index, ")"],
    ];
  }
  return [
    [edited.offsetOf(start), index, `${isShorthand(use) ? `${name}: ` : ""}${refresh}, `],
    [edited.endOf(end), index, ")"],
  ];
}

/** The call, `new` or tagged template that starts with this identifier, unless brackets would cut an optional chain. */
function callOn(use: Use): AnyNode | undefined {
  for (let path: Path = use; path.parent; path = path.parent) {
    const outer = path.parent.node;
    if ("optional" in outer && outer.optional) break;
    if ((outer.type === "CallExpression" || outer.type === "NewExpression") && outer.callee === path.node) return outer;
    if (outer.type === "TaggedTemplateExpression" && outer.tag === path.node) return outer;
    if (outer.type !== "MemberExpression" || outer.object !== path.node) break;
  }
  return undefined;
}
