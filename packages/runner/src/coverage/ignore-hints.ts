import type { AnyNode, IfStatement } from "acorn";
import { type ScriptTree, subtreeOf } from "./script-tree.ts";

// The compiler drops comments, so these are read from the source. The converter does that itself for the hints that
// count in lines: `start`, `stop` and `next 3`.
const FILE_HINT = /^[ \t]*\/[/*]+\s*(?:istanbul|[cv]8)\s+ignore\s+file\b/m;
const NODE_HINT =
  /\/\/\s*(?:istanbul|[cv]8)\s+ignore\s+(next|if|else)\b(?! \d).*|\/\*+\s*(?:istanbul|[cv]8)\s+ignore\s+(next|if|else)\b(?! \d)[\s\S]*?\*\//g;

export interface Ignored {
  readonly nodes: AnyNode[];
  /** The way of an `if` that is not to count: 0 for its own, 1 for its `else`. */
  readonly ways: Map<IfStatement, number>;
}

export function ignoresFile(source: string): boolean {
  return FILE_HINT.test(source);
}

/** What comments such as `v8 ignore next` take out. */
export function ignoredIn(tree: ScriptTree): Ignored {
  const hints = [...tree.source.matchAll(NODE_HINT)];
  const origins = hints.length > 0 ? tree.nodes.map((node) => tree.originOf(node)) : [];
  const ways = new Map<IfStatement, number>();
  const nodes = hints.flatMap((hint) => {
    const end = hint.index + hint[0].length;
    const next = origins.reduce((least, origin) => (origin >= end && origin < least ? origin : least), Infinity);
    const node = tree.nodes[origins.indexOf(next)];
    // A hint before a type must not reach the code after that.
    if (!node || /[;{}]/.test(tree.source.slice(end, next).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, ""))) return [];
    const kind = hint[1] ?? hint[2];
    if (kind === "next") return subtreeOf(node);
    if (node.type !== "IfStatement") return [];
    ways.set(node, kind === "if" ? 0 : 1);
    const way = kind === "if" ? node.consequent : node.alternate;
    return way ? subtreeOf(way) : [];
  });
  return { nodes, ways };
}
