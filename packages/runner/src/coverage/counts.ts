import type { Profiler } from "node:inspector";
import type { ScriptCounts } from "../messages.ts";
import { v8Coverage } from "./libraries.ts";

type FunctionCounts = Map<string, Profiler.FunctionCoverage>;

/** The sum of all workers' readings of V8's counters for some files. */
export class Counts {
  /** By file, by the length of its script, and by function. */
  readonly #files: Map<string, Map<number, FunctionCounts>>;

  /** `files` are real paths. */
  constructor(files: Iterable<string>) {
    this.#files = new Map([...files].map((file) => [file, new Map()]));
  }

  add({ url, length, functions }: ScriptCounts): void {
    const { fileURLToPath } = require("node:url") as typeof import("node:url");
    const versions = this.#files.get(fileURLToPath(url));
    if (!versions) return;
    const sums: FunctionCounts = versions.get(length) ?? new Map();
    versions.set(length, sums);
    // A reading leaves out functions that did not run in its time, so only sums by function are right.
    for (const counted of functions) {
      const key = `${counted.functionName} ${counted.ranges[0]?.startOffset} ${counted.ranges[0]?.endOffset}`;
      const sum = sums.get(key);
      sums.set(key, sum ? v8Coverage().mergeFunctionCovs([sum, counted]) : counted);
    }
  }

  /** Empty for a file that was never loaded. Undefined if it ran as another script than one of this length. */
  of(file: string, length: number): Profiler.FunctionCoverage[] | undefined {
    const versions = this.#files.get(file);
    if ([...(versions?.keys() ?? [])].some((other) => other !== length)) return undefined;
    return [...(versions?.get(length)?.values() ?? [])];
  }
}
