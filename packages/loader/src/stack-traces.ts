import type { ModuleScript } from "./compile/module-script.ts";
import type { Units } from "./compile/units.ts";
import { sourceMapSupport } from "./libraries.ts";
import type { ModuleNode } from "./link/module-node.ts";
import { type Place, startOf } from "./load-error.ts";
import type { Position } from "./types.ts";

type CallSite = NodeJS.CallSite & { getEnclosingLineNumber(): number | null };

/** The line of a script that holds the loader's own code. */
const WRAPPER_LINE = 1;

export function mapStackTraces(units: Units): void {
  const previous = Error.prepareStackTrace as typeof Error.prepareStackTrace | undefined;
  Error.prepareStackTrace = (error, sites) => {
    // Node's formatter puts the code of its own errors into the heading.
    const heading = previous ? previous(error, []) : Error.prototype.toString.call(error);
    return [heading, ...describeFrames(sites as CallSite[], units)].join("\n    at ");
  };
}

/** Where in `node`'s file the running code was called from. */
export function callerIn(node: ModuleNode): Place {
  const holder: { stack?: CallSite[] } = {};
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_error, sites) => sites;
  Error.stackTraceLimit = 20;
  Error.captureStackTrace(holder);
  const site = holder.stack?.find((candidate) => candidate.getFileName() === node.id);
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  const script = node.unit?.script;
  return site && script ? { file: node.id, ...sourcePosition(script, positionOf(site)) } : startOf(node.id);
}

function describeFrames(sites: readonly CallSite[], units: Units): string[] {
  const frames: string[] = [];
  let inLoader = false;
  for (const site of sites) {
    const file = site.getFileName();
    const script = file ? units.lastLoaded(file)?.script : undefined;
    if (!script) {
      inLoader &&= !file || file === __filename;
      if (!inLoader) frames.push(String(site));
      continue;
    }
    // The loader is what calls a module's function, and what its wrapper calls.
    inLoader = site.getEnclosingLineNumber() === WRAPPER_LINE;
    const running = positionOf(site);
    if (running.line === WRAPPER_LINE) continue;
    const { line, column } = sourcePosition(script, running);
    const position = `:${line}:${column}`;
    frames.push(inLoader ? file + position : String(site).replace(/:\d+:\d+(?=\)?$)/, position));
  }
  return frames;
}

function positionOf(site: CallSite): Position {
  return { line: site.getLineNumber() ?? 1, column: site.getColumnNumber() ?? 1 };
}

/** source-map-support keeps each map for ever under its file's name, so each version of a file gets a name of its own. */
const mapNames = new WeakMap<ModuleScript, string>();
/** Another copy of this module in the process would share the library. */
const MAP_PREFIX = `ttest-${Math.random()}`;
let mapCount = 0;
let beingMapped: ModuleScript | undefined;

function sourcePosition(script: ModuleScript, running: Position): Position {
  try {
    if (mapCount === 0) installMapSource();
    const source = mapNames.get(script) ?? `${MAP_PREFIX}-${++mapCount}`;
    mapNames.set(script, source);
    beingMapped = script;
    const found = sourceMapSupport().mapSourcePosition({ source, line: running.line, column: running.column - 1 });
    if (found.source !== source) return { line: found.line, column: found.column + 1 };
  } catch {
    // There may be no stack left to load a library with.
  } finally {
    beingMapped = undefined;
  }
  return { line: script.sourceLine(running), column: 1 };
}

function installMapSource(): void {
  const { prepareStackTrace } = Error;
  sourceMapSupport().install({
    handleUncaughtExceptions: false,
    environment: "node",
    retrieveSourceMap(source) {
      if (!beingMapped) return null;
      const map = { version: 3, sources: ["source"], names: [], mappings: beingMapped.mappings() };
      return { url: source, map: map as never };
    },
  });
  Error.prepareStackTrace = prepareStackTrace;
}
