import type { Profiler } from "node:inspector";

interface V8Coverage {
  mergeFunctionCovs(functions: readonly Profiler.FunctionCoverage[]): Profiler.FunctionCoverage;
}

// The command line is one bundle, so a plain import would load these for every run.
export const acorn = () => require("acorn") as typeof import("acorn");
export const mappingsCodec = () =>
  require("@jridgewell/sourcemap-codec") as typeof import("@jridgewell/sourcemap-codec");
export const v8Coverage = () => require("@bcoe/v8-coverage") as V8Coverage;
export const libCoverage = () => require("istanbul-lib-coverage") as typeof import("istanbul-lib-coverage");
export const libReport = () => require("istanbul-lib-report") as typeof import("istanbul-lib-report");
export const istanbulReports = () => require("istanbul-reports") as typeof import("istanbul-reports");
export const picocolors = () => require("picocolors") as typeof import("picocolors");
