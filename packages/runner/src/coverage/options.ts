import { resolve } from "node:path";
import type { CoverageThresholds } from "@ttest/events";
import type { CoverageReporter } from "../cli/flags/kinds.ts";
import type { Settings } from "../cli/settings.ts";

export interface CoverageOptions {
  readonly include: Globs | undefined;
  readonly exclude: readonly Globs[];
  readonly reporters: readonly CoverageReporter[];
  /** Absolute. */
  readonly directory: string;
  readonly thresholds: CoverageThresholds;
}

export interface Globs {
  readonly patterns: readonly string[];
  /** The folder that they are relative to. */
  readonly base: string;
}

/** The flags over the configuration's `coverage` over the defaults. */
export function coverageOptions(settings: Settings): CoverageOptions {
  const {
    coverageConfig: config,
    coverageInclude,
    coverageExclude = [],
    coverageThreshold = [],
    root,
    project,
  } = settings;
  const configured = config.include && { patterns: config.include, base: project };
  return {
    include: coverageInclude ? { patterns: coverageInclude, base: root } : configured,
    exclude: [
      { patterns: config.exclude ?? [], base: project },
      { patterns: coverageExclude, base: root },
    ],
    reporters: [...new Set(settings.coverageReporter ?? config.reporters ?? (["text", "lcov", "html"] as const))],
    directory: settings.coverageDir ?? config.directory ?? resolve(project, "coverage"),
    thresholds: Object.assign({}, config.thresholds, ...coverageThreshold),
  };
}
