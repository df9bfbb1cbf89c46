import { resolve } from "node:path";
import type { CoverageThresholds } from "@ttest/events";
import { isRecord } from "../../plan/input-file.ts";
import { didYouMean, UsageError } from "../../plan/usage-error.ts";
import { assign, flagOf } from "../flags/flag.ts";
import { COVERAGE_METRICS, type CoverageReporter } from "../flags/kinds.ts";
import { strings, wrongType } from "./values.ts";

/** The configuration's `coverage`, where that is an object. */
export interface CoverageConfig {
  readonly enabled?: boolean;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly reporters?: readonly CoverageReporter[];
  /** Absolute. */
  readonly directory?: string;
  readonly thresholds?: CoverageThresholds;
}

const KEYS = ["enabled", "include", "exclude", "reporters", "directory", "thresholds"];

export function checkCoverage(config: Readonly<Record<string, unknown>>, folder: string): CoverageConfig {
  checkKeys(config, "coverage", KEYS);
  const { enabled, include, exclude, reporters, directory, thresholds = {} } = config;
  if (enabled !== undefined && typeof enabled !== "boolean")
    throw wrongType("coverage.enabled", "true or false", enabled);
  if (directory !== undefined && (typeof directory !== "string" || directory === "")) {
    throw wrongType("coverage.directory", "a path", directory);
  }
  const reporterNamed = (name: string) =>
    assign(flagOf("coverageReporter"), name, `"coverage.reporters"`, folder).value as CoverageReporter;
  return {
    enabled,
    include: include === undefined ? undefined : strings(include, "coverage.include"),
    exclude: strings(exclude, "coverage.exclude"),
    reporters: reporters === undefined ? undefined : strings(reporters, "coverage.reporters").map(reporterNamed),
    directory: directory && resolve(folder, directory),
    thresholds: checkThresholds(thresholds),
  };
}

function checkThresholds(thresholds: unknown): CoverageThresholds {
  if (!isRecord(thresholds)) throw wrongType("coverage.thresholds", "an object like { lines: 80 }", thresholds);
  checkKeys(thresholds, "coverage.thresholds", COVERAGE_METRICS);
  const given = Object.entries(thresholds).filter(([, value]) => value !== undefined);
  for (const [metric, value] of given) {
    if (typeof value === "number" && value >= 0 && value <= 100) continue;
    throw wrongType(`coverage.thresholds.${metric}`, "a percentage from 0 to 100", value);
  }
  return Object.fromEntries(given);
}

function checkKeys(object: object, name: string, keys: readonly string[]): void {
  const unknown = Object.keys(object).find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  throw new UsageError(
    `Unknown key "${name}.${unknown}".${didYouMean(unknown, keys) || ` The keys are ${keys.join(", ")}.`}`,
  );
}
