import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { brokenLinks } from "./support/docs/links.ts";
import { checkPage } from "./support/docs/page.ts";
import { CHECKOUT } from "./support/project.ts";

const pages = [".", "docs"]
  .flatMap((folder) => readdirSync(join(CHECKOUT, folder)).map((name) => join(folder, name)))
  .filter((path) => path.endsWith(".md"));

for (const page of pages) {
  const path = join(CHECKOUT, page);
  test(`${page}: the examples hold`, () => checkPage(page, readFileSync(path, "utf8")));
  test(`${page}: the links resolve`, () => assert.deepEqual(brokenLinks(path), []));
}
