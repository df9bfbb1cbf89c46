import { readFileSync } from "node:fs";
import { expect, test } from "@ttest/core";
import { withReference } from "./reference.ts";

test("Reference", "IsCurrent", () => {
  const page = readFileSync(new URL("../../../../docs/cli.md", import.meta.url), "utf8").replaceAll("\r\n", "\n");
  expect.eq(page, withReference(page), "Run: pnpm tsx packages/runner/src/cli/write-reference.ts");
});
