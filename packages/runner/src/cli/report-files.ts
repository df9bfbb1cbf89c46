import { lstatSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { checkWritable, type ReportFormat, reportPath } from "@ttest/reporters";
import { displayPath } from "../plan/input-file.ts";
import { messageOf, UsageError } from "../plan/usage-error.ts";
import type { Settings } from "./settings.ts";

export interface ReportFile {
  readonly format: ReportFormat;
  /** Absolute. */
  readonly path: string;
}

/** Where the reports go. Refuses a path that cannot be written, is used twice, or is one of the command's `inputs`. */
export function reportFiles(
  { output = [], timings, root }: Settings,
  inputs: readonly { file: string }[],
): ReportFile[] {
  const files = new Map<string, ReportFile>();
  for (const { format, path: given, base } of output) {
    const path = reportPath(format, given, base);
    const earlier = files.get(path)?.format;
    if (earlier && earlier !== format) {
      throw new UsageError(
        `The ${earlier} and ${format} reports would both be ${displayPath(path)}. Give each a path.`,
      );
    }
    if (path === timings || inputs.some(({ file }) => resolve(root, file) === path)) {
      throw new UsageError(
        `The ${format} report would replace ${displayPath(path)}, which this command uses. Choose another path.`,
      );
    }
    requireWritable(path);
    files.set(path, { format, path });
  }
  return [...files.values()];
}

export function requireWritable(path: string): void {
  try {
    checkWritable(path);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** If this process is killed, an earlier run's green report must not be taken for its own. */
export function removeStaleReports(files: readonly Pick<ReportFile, "path">[]): void {
  for (const { path } of files) {
    try {
      if (lstatSync(path).isFile()) rmSync(path);
    } catch {
      // There is none, or it can only be written in place, which the end of the run does.
    }
  }
}
