import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { CompiledScript } from "@ttest/loader";
import type { AnyNode, Program } from "acorn";
import { acorn, mappingsCodec } from "./libraries.ts";

/** How far a look at the source around a node reaches. */
const GLANCE = 80;

/** The syntax of a compiled module without the loader's wrapper, and the way from it back to the source. */
export class ScriptTree {
  readonly program: Program;
  /** Each before its children. */
  readonly nodes: AnyNode[];
  readonly source: string;
  readonly #mappings: SourceMapSegment[][];
  readonly #sourceLines: number[];

  constructor({ code, map }: CompiledScript) {
    const script = acorn().parse(code, { ecmaVersion: "latest", locations: true });
    const [wrapper] = script.body;
    const inside =
      wrapper?.type === "ExpressionStatement" && wrapper.expression.type === "FunctionExpression"
        ? wrapper.expression.body.body
        : [];
    this.program = { ...script, body: inside.filter((statement) => statement.loc?.start.line !== 1) };
    this.nodes = this.program.body.flatMap(subtreeOf);
    for (const node of this.nodes) {
      // The `if` of an `else if` has no mapping, and would be put on the line of whatever comes before it.
      const next = node.type === "IfStatement" ? node.alternate : undefined;
      if (next?.type === "IfStatement") Object.assign(next, { start: next.test.start, loc: next.test.loc });
    }
    this.source = map.sourcesContent[0] as string;
    this.#mappings = mappingsCodec().decode(map.mappings);
    this.#sourceLines = [
      0,
      ...[...this.source.matchAll(/\r\n?|[\n\u2028\u2029]/g)].map((end) => end.index + end[0].length),
    ];
  }

  /** Where the converter takes `node` to start in the source: at the last mapping that is not after its start. */
  placeOf(node: AnyNode): [line: number, column: number] {
    return this.#place(node, (segments, column) => segments.findLast(([start]) => start <= column));
  }

  /** The offset in the source of the first token of `node` that has a mapping of its own; -1 if its line has none. */
  originOf(node: AnyNode): number {
    const [line, column] = this.#place(
      node,
      (segments, column) => segments.find(([start]) => start >= column) ?? segments.at(-1),
    );
    return (this.#sourceLines[line - 1] ?? -1) + column;
  }

  sourceBefore(node: AnyNode): string {
    const origin = Math.max(0, this.originOf(node));
    return this.source.slice(Math.max(0, origin - GLANCE), origin);
  }

  sourceAt(node: AnyNode): string {
    const origin = this.originOf(node);
    return origin < 0 ? "" : this.source.slice(origin, origin + GLANCE);
  }

  #place(
    node: AnyNode,
    pick: (segments: SourceMapSegment[], column: number) => SourceMapSegment | undefined,
  ): [number, number] {
    const { line = 0, column = 0 } = node.loc?.start ?? {};
    const [, , sourceLine = -1, sourceColumn = 0] = pick(this.#mappings[line - 1] ?? [], column) ?? [];
    return [sourceLine + 1, sourceColumn];
  }
}

/** `root` and all below it, each before its children. */
export function subtreeOf(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    nodes.push(node);
    for (const child of Object.values(node).flat().reverse()) if (typeof child?.type === "string") waiting.push(child);
  }
  return nodes;
}
