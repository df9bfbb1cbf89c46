import { defer, expect, test } from "@ttest/core";
import fc from "fast-check";
import { hostileText, runsWith, SEEDED } from "../test-support/hostile-runs.ts";
import { aFile, aRun, aTest, printed } from "../test-support/runs.ts";
import { githubAnnotations, githubReporter } from "./reporter.ts";

const commandsIn = (log) => log.split(/\r\n?|\n/).filter((line) => /^[\s\p{Cc}\u200b]*::|##\[/u.test(line));
const failing = (part, name = "T") => aTest("S", name, { status: "failed", parts: [{ kind: "fatal", ...part }] });

test("GithubReporter", "WritesNoCommandButItsOwnAnnotations", async () => {
  const holds = async (run) => {
    const own = (await printed(githubAnnotations, run)).split("\n").slice(0, -1);
    expect.eq(commandsIn(await printed(githubReporter, run)), own);
    for (const line of own)
      expect.true(/^::(error|warning) (?:(?:file|line|col|title)=[^:,\r]+,?)+::[^\r]*$/.test(line), line);
  };
  await fc.assert(fc.asyncProperty(runsWith(hostileText), holds), SEEDED);
});

test("GithubReporter", "EscapesPropertiesAndMessage", async () => {
  const run = aRun([
    aFile("a.ts", [failing({ message: "100%\r\na: b, c", file: "x,y.ts", line: 3, column: 4 }, "a::b")]),
  ]);
  expect.eq(
    await printed(githubAnnotations, run),
    "::error file=x%2Cy.ts,line=3,col=4,title=S.a%3A%3Ab::100%25%0D%0Aa: b, c\n",
  );
});

test("GithubReporter", "GivesPathsFromTheTopOfTheCheckout", async () => {
  const before = process.env;
  defer(() => {
    process.env = before;
  });
  process.env = { GITHUB_WORKSPACE: "/repo" };
  const run = aRun([aFile("src/a.ts", [failing({ message: "no" })])]);
  expect.eq(
    await printed(githubAnnotations, run, { root: "/repo/packages/cart" }),
    "::error file=packages/cart/src/a.ts,line=1,title=S.T::no\n",
  );
});
