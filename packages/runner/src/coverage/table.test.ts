import { expect, test } from "@ttest/core";
import { coverageTable } from "./table.ts";

const statements = [
  [1, 0, 1, 5, 1],
  [2, 0, 2, 5, 0],
];
const files = [{ file: "src/shipping.ts", digest: "", statements, functions: [], branches: [] }];

test("CoverageTable", "FitsANarrowTerminal", () => {
  expect.eq(coverageTable(files, false, 40).split("\n"), [
    "Coverage",
    "   Stmts  Branch   Funcs   Lines",
    "  Uncovered lines",
    "src/shipping.ts",
    "   50.0%       -       -   50.0%",
    "  2",
    "All files",
    "   50.0%       -       -   50.0%",
  ]);
});
