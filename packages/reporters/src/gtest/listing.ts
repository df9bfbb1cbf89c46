import type { FileResult } from "@ttest/events";
import { wholeSuites } from "../suites.ts";

const LONGEST_PARAM = 250;

/** The text of GoogleTest's `--gtest_list_tests`, which CTest and others parse. */
export function formatListing(results: readonly FileResult[]): string {
  let text = "";
  for (const suite of wholeSuites(results)) {
    text += `${suite.name}.${comment("TypeParam", suite.typeParam)}\n`;
    for (const test of suite.tests) text += `  ${test.name}${comment("GetParam()", test.valueParam)}\n`;
  }
  return text;
}

function comment(label: string, param: string | undefined): string {
  if (param === undefined) return "";
  const line = param.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return `  # ${label} = ${line.length > LONGEST_PARAM ? `${line.slice(0, LONGEST_PARAM)}...` : line}`;
}
