import { labelOf } from "./compile/labelled-calls.ts";
import { Graph } from "./link/graph.ts";
import { importGraph } from "./link/import-graph.ts";
import { Workspace } from "./link/workspace.ts";
import { Externals } from "./run/externals.ts";
import { ModuleRegistry } from "./run/registry.ts";
import { mapStackTraces } from "./stack-traces.ts";
import type { Loader, LoaderOptions } from "./types.ts";

/**
 * Makes a loader, which compiles each project module once and evaluates it afresh for every registry.
 *
 * @example
 * const loader = createLoader({ root, cacheDir: undefined, alias: {}, conditions: [], provided: {} });
 * const { total } = await loader.createRegistry().import(join(root, "src/cart.ts"));
 */
export function createLoader(options: LoaderOptions): Loader {
  const workspace = new Workspace(options);
  let graph = new Graph(workspace);
  let sharedPackages: ModuleRegistry | undefined;
  const externals: Externals = new Externals(options, (file) => {
    sharedPackages ??= new ModuleRegistry(new Graph(workspace), externals);
    return sharedPackages.loadAtOnce(file);
  });

  const refresh = () => {
    workspace.refresh();
    graph = new Graph(workspace);
  };

  return {
    createRegistry() {
      if (graph.outdated) refresh();
      return new ModuleRegistry(graph, externals);
    },
    mapStackTraces: () => mapStackTraces(workspace.units),
    sourceLine: (file, position) => workspace.units.lastLoaded(file)?.script?.sourceLine(position) ?? position.line,
    lineOfCall: (file, first, second) =>
      workspace.units.lastLoaded(file)?.shape.callLines?.[labelOf(first, second)] || undefined,
    importGraph: (files) => importGraph(graph, files),
    async compiledScript(file) {
      const script = (await graph.load(graph.entry(file).id)).scriptForCoverage();
      return { code: script.text(), map: script.sourceMap() };
    },
    refresh,
    flush: () => workspace.flush(),
  };
}
