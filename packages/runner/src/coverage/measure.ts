import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Coverage, FileCoverage } from "@ttest/events";
import { createLoader, type Loader } from "@ttest/loader";
import type { Invocation } from "../cli/commands/table.ts";
import type { PreparedRun } from "../cli/prepare-run.ts";
import type { Settings } from "../cli/settings.ts";
import type { RunOptions } from "../host/run-options.ts";
import { relativePath, statOf } from "../plan/paths.ts";
import { messageOf } from "../plan/usage-error.ts";
import { convertCounts } from "./convert.ts";
import { Counts } from "./counts.ts";
import { ignoresFile } from "./ignore-hints.ts";
import { Reporting } from "./reporting.ts";
import { findSources } from "./sources.ts";

/** What the host needs beyond a plain run's options to measure coverage. Refuses bad settings before any test runs. */
export function measuring({ settings, options, discovered }: PreparedRun, invocation: Invocation): Partial<RunOptions> {
  const reporting = new Reporting(settings, invocation);
  const testFiles = discovered.map(({ file }) => resolve(settings.root, file));
  const sources = findSources(settings, reporting.options, testFiles).filter(statOf);
  // The loader knows a file by its real path, unless it is itself a link that leads out of the project.
  const counts = new Counts(sources.flatMap((path) => [path, realpathSync(path)]));
  reporting.removeStaleReports();
  return {
    worker: { ...options.worker, coverage: true },
    onFileRun(record) {
      for (const script of record.coverage.splice(0)) counts.add(script);
    },
    async finalJob() {
      const coverage = { ...(await convertAll(sources, counts, settings)), thresholds: reporting.options.thresholds };
      return reporting.conclude(coverage, { isShard: settings.shard !== undefined && settings.shard.count > 1 });
    },
  };
}

async function convertAll(
  sources: readonly string[],
  counts: Counts,
  { root, cacheDir, alias, conditions }: Settings,
): Promise<Pick<Coverage, "files" | "warnings">> {
  const loader = createLoader({ root, cacheDir, alias, conditions, provided: {}, coverage: true });
  const files: FileCoverage[] = [];
  const warnings: string[] = [];
  for (const path of sources) {
    const file = relativePath(root, path);
    try {
      const coverage = await convertFile(file, path, loader, counts);
      if (coverage && coverage.statements.length + coverage.functions.length > 0) files.push(coverage);
    } catch (error) {
      warnings.push(`${file} is left out of the coverage: ${messageOf(error).replaceAll(path, file)}`);
    }
  }
  loader.flush();
  return { files, warnings };
}

async function convertFile(
  file: string,
  path: string,
  loader: Loader,
  counts: Counts,
): Promise<FileCoverage | undefined> {
  const script = await loader.compiledScript(path);
  if (ignoresFile(script.map.sourcesContent[0] as string)) return undefined;
  const functions = counts.of(script.map.sources[0] as string, script.code.length);
  if (!functions) throw new Error("it changed during the run.");
  return convertCounts(file, script, functions);
}
