import type { AnyNode, Program } from "acorn";
import type { Origins } from "./origins.ts";

export function labelOf(first: string, second: string): string {
  return `${first}\n${second}`;
}

/**
 * The source line of each top-level statement like `f("first", "second", ...)` or `f(First, "second", ...)`, by its
 * label. Asking V8 for the line of such a call takes time in proportion to all the statements before it.
 */
export function labelledCalls(program: Program, origins: Origins): Record<string, number> {
  const lines: Record<string, number> = {};
  for (const statement of program.body) {
    if (statement.type !== "ExpressionStatement" || statement.expression.type !== "CallExpression") continue;
    const [first, second] = statement.expression.arguments;
    const firstText = first?.type === "Identifier" ? first.name : stringOf(first);
    const secondText = stringOf(second);
    if (firstText === undefined || secondText === undefined) continue;
    const label = labelOf(firstText, secondText);
    // A label that recurs says nothing about which call is running.
    lines[label] = label in lines ? 0 : origins.positionOf(statement.start).line;
  }
  return lines;
}

function stringOf(node: AnyNode | undefined): string | undefined {
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}
