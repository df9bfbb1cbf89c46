import { readFileSync } from "node:fs";
import { expect, test } from "@ttest/core";
import { withReference } from "./reference.ts";

/** The formatter aligns the columns of tables. */
const unaligned = (page: string) => page.replace(/ +\|/g, " |").replace(/ ?-{3,} ?/g, "---");

test("Reference", "IsCurrent", () => {
  const page = readFileSync(new URL("../../../../docs/cli.md", import.meta.url), "utf8").replaceAll("\r\n", "\n");
  const remedy = "Run: pnpm tsx packages/runner/src/cli/write-reference.ts && pnpm format";
  expect.eq(unaligned(page), unaligned(withReference(page)), remedy);
});
