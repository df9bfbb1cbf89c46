import type { FileResult, Listener } from "@ttest/events";
import { jsonListing, jsonReport } from "../formats/gtest-json.ts";
import { xmlListing, xmlReport } from "../formats/gtest-xml.ts";
import { junitReport } from "../formats/junit.ts";
import type { ReportFormat } from "./report-path.ts";
import { writeAtomically } from "./write-atomically.ts";

/** Writes the report when the run ends, however it ends. */
export function fileReporter(format: ReportFormat, path: string): Listener {
  const report = { xml: xmlReport, json: jsonReport, junit: junitReport }[format];
  return { onProgramEnd: (run) => writeAtomically(path, report(run)) };
}

/** GoogleTest's listing as a file. JUnit has no way to list tests without passing them, so it gets the XML form. */
export function writeListing(format: ReportFormat, path: string, results: readonly FileResult[]): void {
  writeAtomically(path, format === "json" ? jsonListing(results) : xmlListing(results));
}
