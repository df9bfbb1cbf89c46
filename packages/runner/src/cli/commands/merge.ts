import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseJsonReport, writeAtomically } from "@ttest/reporters";
import { checkShardsAddUp, type NamedRun } from "../../plan/check-reports.ts";
import { displayPath, readInputFile } from "../../plan/input-file.ts";
import { mergeRuns } from "../../plan/merge-runs.ts";
import { statOf } from "../../plan/paths.ts";
import { formatTimings, nextTimings, readTimings, type Timings } from "../../plan/timings.ts";
import { messageOf, UsageError } from "../../plan/usage-error.ts";
import { unlessInterrupted } from "../lifetime.ts";
import { replayRun, withNoTestsFailure } from "../replay-run.ts";
import { reportFiles, requireWritable } from "../report-files.ts";
import { createReporters } from "../reporters.ts";
import { resolveSettings } from "../settings.ts";
import type { Invocation } from "./table.ts";

export async function merge(invocation: Invocation): Promise<number> {
  const { commandLine, root, signal, terminal } = invocation;
  if (commandLine.operands.length === 0) {
    throw new UsageError("ttest merge needs the JSON reports to join, as in: ttest merge shard-1.json shard-2.json");
  }
  const settings = await unlessInterrupted(resolveSettings(invocation), signal);
  const paths = commandLine.operands.flatMap((operand) => reportsAt(resolve(root, operand)));
  const reports = paths.map(readReport);
  checkShardsAddUp(reports);
  const timings = settings.timings && { path: settings.timings, earlier: timingsToReplace(settings.timings) };
  const files = reportFiles(
    settings,
    paths.map((file) => ({ file })),
  );
  const reporters = await unlessInterrupted(createReporters(settings, files, invocation), signal);

  const runs = reports.map(({ run }) => run);
  // A run that found nothing to do has measured nothing.
  const hasCoverage = settings.coverage && runs.some((run) => run.coverage || run.files.length > 0);
  let merged = hasCoverage
    ? (await import("../../coverage/merge.ts")).mergeWithCoverage(reports, settings, invocation)
    : mergeRuns(runs);
  // Shards without any file have judged that themselves: it is no mistake under `--changed`.
  const selectedNothing = merged.files.length > 0 && Object.values(merged.counts).every((count) => count === 0);
  if (selectedNothing && !settings.allowEmpty && !merged.interrupted) {
    const cause = merged.filter === undefined ? "" : ` The filter was "${merged.filter}".`;
    merged = withNoTestsFailure(merged, `No shard ran any test.${cause} Pass --allow-empty if that is expected.`);
  }
  if (timings) writeAtomically(timings.path, formatTimings(nextTimings(timings.earlier, runs, root)));
  return replayRun(merged, reporters, terminal);
}

function reportsAt(path: string): string[] {
  if (!statOf(path)?.isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".json"));
  const files = names
    .sort()
    .map((name) => join(path, name))
    .filter((file) => statOf(file)?.isFile());
  if (files.length === 0) throw new UsageError(`The folder ${displayPath(path)} holds no .json report.`);
  return files;
}

function readReport(path: string): NamedRun {
  const name = displayPath(path);
  const text = readInputFile(path, "the report");
  try {
    return { name, run: parseJsonReport(text, name) };
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** `--timings a.json b.json` is an easy slip, and must not cost a report. */
function timingsToReplace(timings: string): Timings {
  requireWritable(timings);
  const stats = statOf(timings);
  if (!stats?.isFile() || stats.size === 0) return new Map();
  try {
    return readTimings(timings);
  } catch (error) {
    throw new UsageError(`${messageOf(error)}\nIt was left as it is. Delete it, or give --timings another path.`);
  }
}
