import { defineConfig } from "@ttest/core";

export default defineConfig({
  include: ["packages/*/src/**/*.test.ts", "examples/**/*.test.ts"],
  // These run on node:test, so that a ttest that passed everything could not pass itself.
  exclude: ["packages/e2e/**"],
});
