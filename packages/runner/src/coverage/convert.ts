import type { Profiler } from "node:inspector";
import type { FileCoverage } from "@ttest/events";
import type { CompiledScript } from "@ttest/loader";
import type { FileCoverageData } from "istanbul-lib-coverage";
import { alignRanges } from "./align-ranges.ts";
import { generatedNodes } from "./generated-code.ts";
import { ignoredIn } from "./ignore-hints.ts";
import { fromIstanbul } from "./istanbul-data.ts";
import { ScriptTree } from "./script-tree.ts";

/** Turns V8's counts for a compiled script into those of the statements, branches and functions of its source. */
export async function convertCounts(
  file: string,
  script: CompiledScript,
  functions: readonly Profiler.FunctionCoverage[],
): Promise<FileCoverage> {
  const { convert } = await import("ast-v8-to-istanbul");
  const { pathToFileURL } = require("node:url") as typeof import("node:url");
  const url = pathToFileURL(script.map.sources[0] as string).href;
  const tree = new ScriptTree(script);
  const ignored = ignoredIn(tree);
  const hidden = new Set<object>([...generatedNodes(tree, /\.[cm]?tsx?$/.test(file)), ...ignored.nodes]);
  const ranges = alignRanges(functions, tree.nodes);
  const converted = await convert({
    code: script.code,
    ast: tree.program,
    sourceMap: { ...script.map, sources: [url] },
    coverage: { url, functions: [{ functionName: "", isBlockCoverage: true, ranges }] },
    // V8 has no counter for a default value, which would pass for used whenever its function is.
    ignoreNode: (node) => hidden.has(node) || node.type === "AssignmentPattern",
  });
  const coverage = fromIstanbul(file, tree.source, Object.values(converted)[0] as FileCoverageData | undefined);

  const ignoredWays = new Map([...ignored.ways].map(([node, way]) => [tree.placeOf(node).join(), way]));
  const branches = coverage.branches.map((branch) => {
    const ignoredWay = branch.type === "if" ? ignoredWays.get(branch.span.slice(0, 2).join()) : undefined;
    return { ...branch, ways: branch.ways.filter((_, way) => way !== ignoredWay) };
  });
  return { ...coverage, branches };
}
