import type {
  BranchCoverage,
  Counted,
  Coverage,
  CoverageThresholds,
  FileCoverage,
  FunctionCoverage,
  Span,
} from "@ttest/events";
import { arrayOf, checked, objectOf, optional, type Reader, string } from "./readers.ts";

function wholeNumbers<T>(length: number): Reader<T> {
  const isWhole = (item: unknown) => Number.isInteger(item) && (item as number) >= 0;
  return checked(
    `${length} whole numbers`,
    (value) => Array.isArray(value) && value.length === length && value.every(isWhole),
  );
}

const span = wholeNumbers<Span>(4);
const counted = wholeNumbers<Counted>(5);
const percent = optional(checked<number>("a percentage", (value) => typeof value === "number"));

const file = objectOf<FileCoverage>({
  file: string,
  digest: string,
  statements: arrayOf(counted),
  functions: arrayOf(objectOf<FunctionCoverage>({ name: string, head: span, body: counted })),
  branches: arrayOf(objectOf<BranchCoverage>({ type: string, span, ways: arrayOf(counted) })),
});

export const readCoverage = objectOf<Omit<Coverage, "summary">>({
  files: arrayOf(file),
  thresholds: objectOf<CoverageThresholds>({
    statements: percent,
    branches: percent,
    functions: percent,
    lines: percent,
  }),
  warnings: arrayOf(string),
});
