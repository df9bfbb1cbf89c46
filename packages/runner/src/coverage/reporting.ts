import type { Coverage, FileResult } from "@ttest/events";
import { usesColor } from "../cli/color.ts";
import type { Invocation } from "../cli/commands/table.ts";
import { removeStaleReports, requireWritable } from "../cli/report-files.ts";
import type { Settings } from "../cli/settings.ts";
import type { FinalOutcome } from "../host/run-options.ts";
import { RUNNER_SUITE, syntheticFile } from "../host/synthetic-case.ts";
import { displayPath } from "../plan/input-file.ts";
import { messageOf } from "../plan/usage-error.ts";
import { type CoverageOptions, coverageOptions } from "./options.ts";
import { reportPaths, writeReports } from "./report-files.ts";
import { coverageTable } from "./table.ts";
import { shortfalls } from "./tally.ts";

const CASE = "coverage";

/** What a run and `ttest merge` do with coverage once they have it: reports, the table and the verdict. */
export class Reporting {
  readonly options: CoverageOptions;
  readonly #root: string;
  readonly #color: boolean;
  readonly #columns: () => number;

  /** Refuses a folder that cannot be written. */
  constructor(settings: Settings, { terminal, variables }: Invocation) {
    this.options = coverageOptions(settings);
    this.#root = settings.root;
    this.#color = usesColor(settings.color, variables, terminal.isTerminal);
    this.#columns = terminal.columns;
    for (const path of reportPaths(this.options)) requireWritable(path);
  }

  removeStaleReports(): void {
    removeStaleReports(reportPaths(this.options).map((path) => ({ path })));
  }

  conclude(coverage: Coverage, { isShard }: { isShard: boolean }): FinalOutcome {
    const { files, thresholds, warnings } = coverage;
    const failures = isShard ? [] : shortfalls(files, thresholds);
    const hasTable = this.options.reporters.includes("text");
    const lines = [...(hasTable ? [coverageTable(files, this.#color, this.#columns())] : []), ...warnings];
    try {
      lines.push(...writeReports(files, this.options, this.#root));
    } catch (error) {
      failures.push(`Cannot write the coverage reports to ${displayPath(this.options.directory)}: ${messageOf(error)}`);
    }
    if (isShard)
      lines.push("This is the coverage of one shard. ttest merge --coverage adds them up and judges thresholds.");
    const parts = failures.map((message) => ({ kind: "nonfatal" as const, message }));
    return {
      coverage: { ...coverage, summary: lines.join("\n") },
      results: parts.length > 0 ? [syntheticFile(RUNNER_SUITE, CASE, parts)] : [],
    };
  }
}

/** Whether `result` is one that `conclude` gave. */
export function isCoverageVerdict({ file, suites }: FileResult): boolean {
  return file === RUNNER_SUITE && suites.every(({ tests }) => tests.every(({ name }) => name === `(${CASE})`));
}
