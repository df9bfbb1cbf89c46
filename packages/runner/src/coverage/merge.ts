import { type Counted, type Coverage, countTests, type FileCoverage, type RunResult, testsOf } from "@ttest/events";
import type { Invocation } from "../cli/commands/table.ts";
import type { Settings } from "../cli/settings.ts";
import type { NamedRun } from "../plan/check-reports.ts";
import { groupBy } from "../plan/group-by.ts";
import { mergeRuns } from "../plan/merge-runs.ts";
import { compareText } from "../plan/paths.ts";
import { UsageError } from "../plan/usage-error.ts";
import { countOf } from "./istanbul-data.ts";
import { isCoverageVerdict, Reporting } from "./reporting.ts";

interface Measured {
  /** The report's file. */
  readonly name: string;
  readonly coverage: FileCoverage;
}

/** Joins the runs and adds up their coverage, whose reports it writes and whose thresholds it judges. */
export function mergeWithCoverage(reports: readonly NamedRun[], settings: Settings, invocation: Invocation): RunResult {
  const reporting = new Reporting(settings, invocation);
  const sum = addUp(reports);
  // The shards' thresholds hold even where the merge has no configuration.
  const thresholds = { ...sum.thresholds, ...reporting.options.thresholds };
  const verdict = reporting.conclude({ ...sum, thresholds }, { isShard: false });
  const merged = mergeRuns(
    reports.map(({ run }) => ({ ...run, results: run.results.filter((result) => !isCoverageVerdict(result)) })),
  );
  const results = [...merged.results, ...verdict.results];
  return { ...merged, results, counts: countTests(testsOf(results)), coverage: verdict.coverage };
}

function addUp(reports: readonly NamedRun[]): Coverage {
  const without = reports.filter(({ run }) => !run.coverage).map(({ name }) => name);
  if (without.length > 0) {
    throw new UsageError(
      `${without.join(", ")} ${without.length === 1 ? "holds" : "hold"} no coverage, so the total is not known. ` +
        "Run every shard to its end with --coverage, or merge with --no-coverage.",
    );
  }
  const parts = reports.map(({ name, run }) => ({ name, ...(run.coverage as Coverage) }));
  const measured = parts.flatMap(({ name, files }) => files.map((coverage) => ({ name, coverage })));
  return {
    files: groupBy(measured, ({ coverage }) => coverage.file)
      .map((copies) => copies.reduce(add).coverage)
      .sort((a, b) => compareText(a.file, b.file)),
    thresholds: Object.assign({}, ...parts.map(({ thresholds }) => thresholds)),
    warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))],
  };
}

function add({ name, coverage: sum }: Measured, { name: otherName, coverage: other }: Measured): Measured {
  if (shapeOf(sum) !== shapeOf(other)) {
    throw new UsageError(
      `${name} and ${otherName} measured different versions of ${sum.file}, so their coverage cannot be added up. ` +
        "Run all shards on the same sources, with the same versions of ttest and Node.",
    );
  }
  const plus = (a: Counted, b: Counted | undefined): Counted => [
    a[0],
    a[1],
    a[2],
    a[3],
    countOf(a) + countOf(b as Counted),
  ];
  const coverage = {
    ...sum,
    statements: sum.statements.map((each, id) => plus(each, other.statements[id])),
    functions: sum.functions.map((each, id) => ({ ...each, body: plus(each.body, other.functions[id]?.body) })),
    branches: sum.branches.map((each, id) => ({
      ...each,
      ways: each.ways.map((counted, way) => plus(counted, other.branches[id]?.ways[way])),
    })),
  };
  return { name, coverage };
}

function shapeOf({ digest, statements, functions, branches }: FileCoverage): string {
  return JSON.stringify([
    digest,
    statements.map(([line]) => line),
    functions.length,
    branches.map(({ ways }) => ways.length),
  ]);
}
