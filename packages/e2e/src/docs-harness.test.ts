import assert from "node:assert/strict";
import { test } from "node:test";
import { brokenLinks } from "./support/docs/links.ts";
import { checkPage } from "./support/docs/page.ts";
import { Project } from "./support/project.ts";

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const testOf = (body: string) => `import { expect, test } from "@ttest/core";\ntest("A", "B", () => { ${body} });`;
const passing = testOf("expect.eq(1, 1)");
const failing = testOf("expect.eq(1, 2)");
const usesOne = `import { one } from "./one.ts";\n${testOf("expect.eq(one, 1)")}`;
const one = (value: number) => fence("ts file=one.ts", `export const one: number = ${value};`);

test("a page whose examples hold is accepted", async () => {
  const page = [
    one(2),
    fence("ts fails", usesOne),
    one(1),
    fence("ts", usesOne),
    fence("sh", "no-such-program\nGTEST_COLOR=no ttest run"),
    fence("text", "...\n[       OK ] A.B (999 ms)"),
    fence("sh fails", "ttest run --filter=Nothing"),
  ];
  await checkPage("page.md", page.join(""));
});

const REFUSED: Record<string, [page: string, complaint: RegExp]> = {
  "a failing test": [fence("ts", failing), /test files exited with 1/],
  "a failing test in a list": [`- item\n\n${fence("typescript", failing).replace(/^/gm, "  ")}`, /exited with 1/],
  "a test that only a later file mends": [one(2) + fence("ts", usesOne) + one(1), /test files exited with 1/],
  "a fragment with no test": [fence("ts", "export const one = 1;"), /exited with 1/],
  "a passing test marked to fail": [fence("ts fails", passing), /page.md:1: .* exited with 0/],
  "a test that fails only by not loading": [fence("ts fails", usesOne), /did not load/],
  "a type error": [fence("ts file=a.ts", "export const a: string = 1;"), /TS2322/],
  "output that was not printed": [fence("ts", passing) + fence("text", "2 passed"), /not printed:\n2 passed/],
  "a failing command": [fence("sh", "ttest run --no-such-flag"), /exited with 2/],
  "an excerpt that has drifted": [fence("ts from=bin/ttest.js", "const drifted = 1;"), /not word for word/],
  "an unknown attribute": [fence("ts skip", passing), /"skip" is none of/],
  "an unclosed fence": [`\`\`\`ts\n${passing}`, /not closed/],
};

for (const [fault, [page, complaint]] of Object.entries(REFUSED)) {
  test(`a page with ${fault} is refused`, () => assert.rejects(checkPage("page.md", page), complaint));
}

test("links to missing files and headings are found", () => {
  const project = new Project({
    "a.md": "[1](b.md#the-run-command) [2](b.md#other) [3](c.md) [4](#top) `[5](d.md)`\n# Top",
    "b.md": "## The `run` command",
  });
  assert.deepEqual(brokenLinks(project.path("a.md")), ["b.md#other", "c.md"]);
});
