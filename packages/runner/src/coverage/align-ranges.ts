import type { Profiler } from "node:inspector";
import type { AnyNode } from "acorn";

type Range = Profiler.CoverageRange;

/**
 * The converter gives a node the count of the smallest range around its first character. This changes V8's ranges,
 * and the tree with them, where that count would be another's.
 */
export function alignRanges(functions: readonly Profiler.FunctionCoverage[], nodes: readonly AnyNode[]): Range[] {
  const operands = separateOperands(nodes);
  const initializers: Range[] = [];
  const ranges = functions.flatMap(({ functionName, ranges: [whole, ...blocks] }) => {
    if (!whole) return [];
    if (functionName === "<instance_members_initializer>") initializers.push(whole);
    // V8 stretches the functions that set a class's fields over other parts of the class.
    if (/^<\w+_initializer>$/.test(functionName)) return blocks;
    return [operands.has(whole.startOffset) ? { ...whole, startOffset: whole.startOffset + 1 } : whole, ...blocks];
  });
  initializers.sort((a, b) => b.startOffset - a.startOffset);
  const fields = nodes.flatMap((node): Range[] => {
    if (node.type !== "PropertyDefinition" || node.static || !node.value) return [];
    const { start, end } = node.value;
    const around = initializers.find(({ startOffset, endOffset }) => startOffset <= start && end <= endOffset);
    return [{ startOffset: start - 1, endOffset: end, count: around?.count ?? 0 }];
  });
  return [...fields, ...ranges];
}

/**
 * In `a ?? (() => b)` a branch and a function start together, and the branch is taken whether or not the function is
 * called. Such a function gives up its first character to a node around it. Returns the offsets of those characters.
 */
function separateOperands(nodes: readonly AnyNode[]): Set<number> {
  const offsets = new Set<number>();
  for (const node of nodes) {
    for (const key of OPERANDS[node.type] ?? []) {
      const operand: AnyNode | null = Reflect.get(node, key);
      if (operand?.type !== "ArrowFunctionExpression" && operand?.type !== "FunctionExpression") continue;
      const { start, end } = operand;
      Reflect.set(node, key, { type: "SequenceExpression", start, end, expressions: [operand] });
      offsets.add(operand.start++);
    }
  }
  return offsets;
}

const OPERANDS: Partial<Record<AnyNode["type"], readonly string[]>> = {
  ConditionalExpression: ["consequent", "alternate"],
  LogicalExpression: ["left", "right"],
  PropertyDefinition: ["value"],
};
