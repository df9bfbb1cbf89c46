import { join } from "node:path";
import { test } from "node:test";
import { CHECKOUT, outputOf, Project } from "./support/project.ts";
import { STRICT_PROJECT, tsc } from "./support/typescript.ts";

test("the examples compile against the built declarations", async () => {
  const paths = {
    "@ttest/core": [join(CHECKOUT, "dist/index.d.mts")],
    "@ttest/core/assert": [join(CHECKOUT, "dist/assert.d.mts")],
  };
  const config = { compilerOptions: { ...STRICT_PROJECT, paths }, include: [join(CHECKOUT, "examples")] };
  outputOf(await tsc(new Project(), 7, config));
});
