import { isObject } from "../core/values.ts";
import { customEqualities } from "../equality/custom.ts";
import type { Difference } from "../equality/difference.ts";
import { equals } from "../equality/equals.ts";
import { lineDiff } from "./line-diff.ts";
import { pathText } from "./path.ts";
import { type Limits, NO_VALUE, oneLine, type Tree, TreeBuilder } from "./tree.ts";

const WHOLE: Limits = { depth: 20, members: 2000, stringLength: 1000, total: 100_000 };
const WINDOW: Limits = { depth: 4, members: 11, stringLength: 200, total: 10_000 };
/** Values that print in this many characters need no diff, and parts that do stay on one line. */
const SHORT = 60;

/** A diff of the whole values, or, where they are too large for that, of the part around the first difference. */
export function objectDiff(actual: object, expected: object, { containers }: Difference): string | undefined {
  const [ours, theirs] = [new TreeBuilder(WHOLE), new TreeBuilder(WHOLE)];
  const trees = [ours.build(actual), theirs.build(expected)] as const;
  if (!ours.isPartial && !theirs.isPartial) {
    return trees.every((tree) => oneLine(tree).length <= SHORT) ? undefined : diffTrees(...trees);
  }
  const [innermost] = containers;
  if (innermost?.step.kind !== "index") return undefined;
  const start = Math.max(0, innermost.step.index - 3);
  const window = (value: object) => new TreeBuilder(WINDOW).build(value, "", start);
  return diffTrees(window(innermost.actual), window(innermost.expected), pathText(containers.slice(1)));
}

function diffTrees(actual: Tree, expected: Tree, subject?: string): string | undefined {
  if (!actual.body || !expected.body) return undefined;
  return lineDiff(linesOf(actual, ""), linesOf(reconcile(expected, actual), ""), subject);
}

/** `expected` with the actual text wherever the two are equal but print differently, as a satisfied matcher does. */
function reconcile(expected: Tree, actual: Tree | undefined): Tree {
  if (actual === undefined || actual.value === NO_VALUE) return expected;
  const [ours, theirs] = [actual.value, expected.value];
  if (!expected.body || (isObject(ours) && isObject(theirs) && customEqualities.find(ours, theirs))) {
    return equals(ours, theirs) ? actual : expected;
  }
  const others = actual.body?.children ?? [];
  const byLabel = new Map(others.map((child) => [child.label, child]));
  const children = expected.body.children.map((child, index) => {
    if (child.label !== "" && others[index]?.label !== child.label) return reconcile(child, byLabel.get(child.label));
    return reconcile(child, others[index]);
  });
  return { ...expected, body: { ...expected.body, children } };
}

function linesOf(tree: Tree, indent: string): string[] {
  const { label, title, body } = tree;
  const comma = indent === "" ? "" : ",";
  if (!body || body.children.length === 0) return [`${indent}${oneLine(tree)}${comma}`];
  const sorted = inOrder(tree);
  if (indent !== "" && oneLine(sorted).length <= SHORT) return [`${indent}${oneLine(sorted)}${comma}`];
  return [
    `${indent}${label}${title && `${title} `}${body.brackets[0]}`,
    ...(sorted.body?.children ?? []).flatMap((child) => linesOf(child, `${indent}  `)),
    `${indent}${body.brackets[1]}${comma}`,
  ];
}

/** Sorts what has no order, so that order makes no difference. */
function inOrder(tree: Tree): Tree {
  if (!tree.body) return tree;
  const children = tree.body.children.map(inOrder);
  if (!tree.body.isOrdered) {
    const texts = new Map(children.map((child) => [child, child.label || oneLine(child)]));
    children.sort((a, b) => ((texts.get(a) as string) < (texts.get(b) as string) ? -1 : 1));
  }
  return { ...tree, body: { ...tree.body, children, isOrdered: true } };
}
