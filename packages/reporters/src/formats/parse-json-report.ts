import type { RunResult } from "@ttest/events";
import { RECORD_VERSION } from "./run-record.ts";

const REMEDY = "Write it again with `ttest run --output=json:PATH`.";

/** The run that a JSON report was written from. Throws an error that starts with `name` when `text` is no such report. */
export function parseJsonReport(text: string, name: string): RunResult {
  const { isObject, ShapeError } = require("./readers.ts") as typeof import("./readers.ts");
  const { readRunRecord } = require("./read-run-record.ts") as typeof import("./read-run-record.ts");
  const report = parseJson(text.replace(/^\ufeff/, ""), name);
  const record = isObject(report) ? report.ttest : undefined;
  if (!isObject(record) || typeof record.version !== "number") {
    throw new Error(`${name} is not a report of a ttest run: it has no "ttest" key with a version. ${REMEDY}`);
  }
  if (record.version > RECORD_VERSION) {
    throw new Error(
      `${name} is a version ${record.version} report, and this ttest reads up to version ${RECORD_VERSION}. Upgrade @ttest/core.`,
    );
  }
  try {
    return readRunRecord(record, "ttest");
  } catch (error) {
    if (error instanceof ShapeError) throw new Error(`${name} is damaged: ${error.message}. ${REMEDY}`);
    throw error;
  }
}

function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const first = text.trimStart()[0];
    if (first === undefined) throw new Error(`${name} is empty. ${REMEDY}`);
    if (first === "{") throw new Error(`${name} is truncated or damaged: ${(error as Error).message}. ${REMEDY}`);
    throw new Error(`${name} is not a JSON report${first === "<" ? ": it looks like XML" : ""}. ${REMEDY}`);
  }
}
