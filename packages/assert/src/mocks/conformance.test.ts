import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, skip, test } from "@ttest/core";
import { currentHost } from "../core/host.ts";
import { play } from "./scenario.test-support.ts";

const SCENARIOS = fileURLToPath(new URL("../../../../../shared/conformance/gmock-scenarios.jsonl", import.meta.url));

test("MockConformance", "GivesGMocksOutcomeInEveryScenario", { timeout: 120_000 }, () => {
  if (!existsSync(SCENARIOS)) skip("../shared/conformance is not beside the checkout");
  // The scenarios draw thousands of warnings, which would bury the output of every other test.
  Object.assign(currentHost()?.currentScope() ?? {}, { warn() {} });
  const lines = readFileSync(SCENARIOS, "utf8").trim().split("\n");
  expect.eq(lines.length, 1000);
  for (const [index, line] of lines.entries()) {
    const scenario = JSON.parse(line);
    expect.eq(play(scenario), { calls: scenario.calls, unsatisfied: scenario.unsatisfied }, `line ${index + 1}`);
  }
});
