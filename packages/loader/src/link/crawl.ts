import type { Shape } from "../compile/compiled.ts";
import { Unit } from "../compile/unit.ts";
import { isCode } from "./graph.ts";
import type { ModuleNode } from "./module-node.ts";

export interface Crawl {
  /** The specifiers to follow from a module. */
  follow(shape: Shape): readonly string[];
  /** Whether to leave a project module, and what lies behind it, alone. */
  skip?(node: ModuleNode): boolean;
  /** `target` is undefined for a specifier that resolves to nothing. */
  onEdge?(from: ModuleNode, specifier: string, target: ModuleNode | undefined): void;
  onFailure?(node: ModuleNode, error: unknown): void;
}

export function staticSpecifiers(shape: Shape): string[] {
  return [...shape.requests.map((request) => request.specifier), ...shape.required];
}

export function allSpecifiers(shape: Shape): string[] {
  return [...staticSpecifiers(shape), ...shape.dynamic];
}

/** Enough to keep esbuild busy, and few enough that a huge project is not all in memory at once. */
const MOST_AT_ONCE = 64;

/**
 * Compiles the project modules that `roots` reach, many at a time, and goes on past every failure. It adds each to
 * `reached`, and gives a promise only if something had to be compiled.
 */
export function crawl(roots: readonly ModuleNode[], reached: Set<ModuleNode>, how: Crawl): Promise<void> | undefined {
  const queue: ModuleNode[] = [];
  let next = 0;
  let compiling = 0;
  let finish: (() => void) | undefined;

  const add = (node: ModuleNode | undefined) => {
    if (node?.kind !== "project" || reached.has(node) || !isCode(node.id) || how.skip?.(node)) return;
    reached.add(node);
    queue.push(node);
  };
  const expand = (node: ModuleNode, unit: Unit) => {
    node.unit ??= unit;
    for (const specifier of how.follow(unit.shape)) {
      const target = findOrNothing(node, specifier);
      how.onEdge?.(node, specifier, target);
      add(target);
    }
  };
  const start = (node: ModuleNode) => {
    const unit = node.unit ?? node.graph.load(node.id);
    if (unit instanceof Unit) return expand(node, unit);
    compiling++;
    unit
      .then((compiled) => expand(node, compiled))
      .catch((error) => how.onFailure?.(node, error))
      .then(() => {
        compiling--;
        drain();
      });
  };
  const drain = () => {
    while (next < queue.length && compiling < MOST_AT_ONCE) {
      const node = queue[next++] as ModuleNode;
      try {
        start(node);
      } catch (error) {
        how.onFailure?.(node, error);
      }
    }
    if (compiling === 0) finish?.();
  };

  roots.forEach(add);
  drain();
  if (compiling === 0) return undefined;
  return new Promise((resolve) => {
    finish = resolve;
  });
}

/** A broken package.json is reported when the module is linked. */
function findOrNothing(node: ModuleNode, specifier: string): ModuleNode | undefined {
  try {
    return node.graph.find(specifier, node.id);
  } catch {
    return undefined;
  }
}
