import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { SaxesParser } from "saxes";
import { lcovOf } from "./support/coverage.ts";
import { tsconfig } from "./support/loading.ts";
import { outcomeIn, testFile } from "./support/outcome.ts";
import { outputOf, Project } from "./support/project.ts";

const SIGN = `export function sign(n: number): string {
  if (n < 0) {
    return "<minus>";
  }
  if (n === 0) {
    return "zero";
  }
  return "plus";
}
`;

const signs = (n: number) =>
  testFile(`import { sign } from "./sign"; test("Sign${n}", "Works", () => expect.true(sign(${n})));`);
const config = (value: object) => ({ "ttest.config.ts": `export default ${JSON.stringify(value)};` });

const FILES = {
  "package.json": "{}",
  "src/sign.ts": SIGN,
  "src/never.ts": "export const a = 1;\nexport const b = 2;\n",
  "src/minus.test.ts": signs(-1),
  "src/plus.test.ts": signs(1),
};

const TABLE = `Coverage       Stmts  Branch   Funcs   Lines  Uncovered lines
src/never.ts    0.0%       -       -    0.0%  1-2
src/sign.ts    80.0%   75.0%  100.0%   80.0%  6
All files      57.1%   75.0%  100.0%   57.1%
`;

for (const reporter of ["gtest", "pretty"]) {
  test(`the ${reporter} console shows the table before its closing line`, async () => {
    const stdout = outputOf(await new Project(FILES).run(["--coverage", `--reporter=${reporter}`]));
    assert.ok(stdout.includes(`${TABLE}Coverage reports: coverage/lcov.info, coverage/html/index.html\n`), stdout);
    assert.match(stdout, /\n2 passed, 0 failed, 0 skipped\n$/);
  });
}

test("reports are written beside whatever else is in their folder", async () => {
  const others = { "out/index.html": "mine", "out/html/notes.txt": "mine" };
  const project = new Project({
    ...FILES,
    ...others,
    "src/a&b.ts": "export const c = 3;",
    ...config({ coverage: { enabled: true, directory: "out", reporters: ["cobertura", "html"] } }),
  });
  assert.doesNotMatch(outputOf(await project.run()), /All files/);
  for (const name of Object.keys(others)) assert.equal(project.read(name), "mine");
  assert.ok(!existsSync(project.path("out/lcov.info")));
  assert.match(project.read("out/html/sign.ts.html"), /cstat-no[^>]*>\s*return "zero";/);
  assert.match(project.read("out/html/sign.ts.html"), /&lt;minus&gt;/);

  const tags: Record<string, string>[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ attributes }) => tags.push(attributes as Record<string, string>));
  parser.write(project.read("out/cobertura.xml")).close();
  assert.deepEqual([tags[0]["lines-covered"], tags[0]["lines-valid"]], ["4", "8"]);
  assert.deepEqual(
    tags.flatMap(({ filename }) => filename ?? []),
    ["src/a&b.ts", "src/never.ts", "src/sign.ts"],
  );
});

test("by default the sources are measured, and no tests, configuration or build output", async () => {
  const sources = ["lib/a.js", "src/app.config.ts", "src/build/a.ts", "src/db.ts", "src/never.ts", "src/sign.ts"];
  const others = [
    ...["dist/a.js", "pkg/build/a.js", "emitted/a.js", "src/sign.js", "src/a.min.js", "src/a.d.ts", "ignored/a.ts"],
    ...["vite.config.ts", ".storybook/a.ts", "test/helper.ts", "src/__mocks__/a.ts", "setup.ts", "node_modules/a/a.js"],
  ];
  const project = new Project({
    ...Object.fromEntries([...sources, ...others].map((name) => [name, "export const a = 1;"])),
    ...FILES,
    ".gitignore": "ignored/",
    "pkg/package.json": "{}",
    "tsconfig.json": tsconfig({ outDir: "emitted" }),
    "custom.ts": `import "./src/db"; export default { setupFiles: "setup.ts" };`,
  });
  const measured = async (...args: string[]) => {
    outputOf(await project.run(["--coverage", "--config=custom.ts", "--allow-empty", ...args]));
    return Object.keys(lcovOf(project)).sort();
  };
  assert.deepEqual(await measured(), sources);
  assert.deepEqual(await measured("src/plus.test.ts"), sources, "also with the last run's report in the project");
  assert.deepEqual(
    await measured("--coverage-include=src/*.ts", "--coverage-include=dist", "--coverage-exclude=**/{db,never}.ts"),
    ["dist/a.js", "src/app.config.ts", "src/sign.ts"],
  );
});

test("the configuration's globs are relative to it, and the report's paths to the working directory", async () => {
  const project = new Project({
    ...FILES,
    "b.ts": "1 + 1;",
    ...config({ coverage: { include: "src", exclude: "src/never.ts" } }),
  });
  outputOf(await project.run());
  assert.ok(!existsSync(project.path("coverage")), "an object without enabled only holds settings");
  outputOf(await project.run(["--coverage"], { cwd: "src" }));
  assert.deepEqual(Object.keys(lcovOf(project)), ["sign.ts"]);
});

test("a source behind a link is measured", async () => {
  const outside = new Project({ "sign.ts": SIGN, "lib/one.ts": "export const one = 1;" });
  const project = new Project({ "a.test.ts": `import "./lib/one"; ${signs(1)}` });
  project.link("sign.ts", outside.path("sign.ts"));
  project.link("lib", outside.path("lib"));
  outputOf(await project.run(["--coverage"]));
  const counts = lcovOf(project);
  assert.deepEqual([counts["sign.ts"].functions, counts["lib/one.ts"].lines], [["1 sign: 1"], { 1: 1 }]);
});

test("a source that does not compile, or changes during the run, is named", async () => {
  const rewrite = `import { writeFileSync } from "node:fs"; import "./moving";
    test("A", "Rewrites", () => writeFileSync("src/moving.ts", "export const longer = 1;"));`;
  const project = new Project({
    ...FILES,
    "src/broken.ts": "let = = 1",
    "src/moving.ts": "export const a = 1;",
    "src/a.test.ts": testFile(rewrite),
  });
  const stdout = outputOf(await project.run(["--coverage"]));
  assert.ok(stdout.includes(TABLE), stdout);
  assert.match(stdout, /^src\/broken.ts is left out of the coverage: .*Unexpected/m);
  assert.match(stdout, /^src\/moving.ts is left out of the coverage: it changed during the run/m);
});

test("a threshold that is missed is a failed case in every report", async () => {
  const project = new Project({
    ...FILES,
    ...config({ coverage: { enabled: true, thresholds: { lines: 57.15, branches: 75 } } }),
  });
  const { code, stdout, statuses, failure } = await outcomeIn(project, ["--output=junit:junit.xml"]);
  assert.equal(code, 1);
  assert.equal(statuses["ttest.(coverage)"], "failed");
  assert.match(
    failure("ttest.(coverage)"),
    /^.*\n?Coverage of lines is 57.14% \(4 of 7\), below the threshold of 57.15%.$/,
  );
  assert.match(project.read("junit.xml"), /<failure[^>]*Coverage of lines/);
  assert.match(stdout, /\n2 passed, 1 failed, 0 skipped\n$/);
  outputOf(await project.run(["--coverage-threshold=lines:57.14"]));
  outputOf(await project.run(["--no-coverage"]));
  const all = await new Project(FILES).run(["--coverage-threshold=80"]);
  assert.deepEqual(all.stdout.match(/(?<=^Coverage of )\w+/gm), ["statements", "branches", "lines"]);
});

test("bad settings are refused before any test runs", async () => {
  const refusals: [object, string[], RegExp][] = [
    [{ coverage: { threshold: {} } }, [], /Unknown key "coverage.threshold". Did you mean thresholds\?/],
    [{ coverage: { thresholds: { line: 1 } } }, [], /"coverage.thresholds.line". Did you mean lines\?/],
    [
      { coverage: { thresholds: { lines: 101 } } },
      [],
      /"coverage.thresholds.lines" must be a percentage from 0 to 100/,
    ],
    [{ coverage: { thresholds: 80 } }, [], /"coverage.thresholds" must be an object like/],
    [{ coverage: { reporters: ["lcv"] } }, [], /"coverage.reporters" must be text, .* Did you mean lcov\?/],
    [{ coverage: { enabled: "yes" } }, [], /"coverage.enabled" must be true or false/],
    [{ coverageDir: "a" }, [], /Set it inside "coverage"/],
    [{}, ["--coverage-threshold=line:5"], /--coverage-threshold must be a percentage/],
    [{}, ["--coverage-include=srk"], /no source file matches srk/],
    [{}, ["--coverage-dir=package.json/a"], /package\.json/],
    [{}, ["watch", "--coverage"], /ttest watch does not take --coverage/],
  ];
  for (const [settings, args, message] of refusals) {
    const { code, stdout, stderr } = await new Project({ ...FILES, ...config(settings) }).run(args);
    assert.match(stderr, message);
    assert.deepEqual([code, stdout], [2, ""]);
  }
});

test("a plain run loads no coverage library", async () => {
  const project = new Project({
    ...FILES,
    "spy.cjs": `process.on("exit", () => { if (/istanbul/.test(Object.keys(require.cache))) console.error("loaded"); });`,
  });
  const env = { NODE_OPTIONS: "--require ./spy.cjs" };
  assert.equal((await project.run([], { env })).stderr, "");
  assert.equal((await project.run(["--coverage"], { env })).stderr, "loaded\n");
});

async function shardReport(
  index: number,
  files: Record<string, string>,
  args = ["--coverage"],
): Promise<Record<string, string>> {
  const project = new Project(files);
  outputOf(await project.run([`--shard=${index}/3`, "--output=json:report.json", ...args]));
  assert.ok(!project.read("report.json").includes(project.dir));
  return { [`shards/${index}.json`]: project.read("report.json") };
}

test("shards from other folders merge to the coverage of one whole run, and only then meet the thresholds", async () => {
  const files = {
    ...FILES,
    "src/zero.test.ts": signs(0),
    ...config({ coverage: { thresholds: { branches: 100, lines: 90 } } }),
  };
  const crlf = { ...files, "src/sign.ts": SIGN.replaceAll("\n", "\r\n") };
  const reports = {
    ...(await shardReport(1, files)),
    ...(await shardReport(2, crlf)),
    ...(await shardReport(3, files)),
  };
  const [whole, merging, bare] = [new Project(files), new Project({ ...files, ...reports }), new Project(reports)];
  const expected = await outcomeIn(whole, ["--coverage"]);
  for (const project of [merging, bare]) {
    const { code, stdout, failure } = await outcomeIn(project, ["merge", "--coverage", "shards"]);
    assert.equal(project.read("coverage/lcov.info"), whole.read("coverage/lcov.info"));
    assert.equal(failure("ttest.(coverage)"), expected.failure("ttest.(coverage)"));
    assert.deepEqual([code, stdout.match(/^All files.*/gm)], [1, expected.stdout.match(/^All files.*/gm)]);
    assert.equal(/shows no source for src\/never.ts and 1 more/.test(stdout), project === bare);
  }
  assert.match(merging.read("coverage/html/sign.ts.html"), /return "zero"/);
  assert.doesNotMatch(outputOf(await merging.run(["merge", "shards"])), /coverage/i);
  outputOf(await merging.run(["merge", "--coverage-threshold=lines:70", "report.json"]));

  const refusals: [Record<string, string>, RegExp][] = [
    [await shardReport(2, files, []), /shards\/2.json holds no coverage/],
    [
      await shardReport(2, { ...files, "src/sign.ts": `${SIGN}// new` }),
      /1.json and shards\/2.json measured different versions of src\/sign.ts/,
    ],
    [
      { "shards/2.json": reports["shards/2.json"].replace('"statements":[[', '"statements":[[1,') },
      /2.json is damaged: .*statements\[0\]/,
    ],
  ];
  for (const [replaced, message] of refusals) {
    merging.write(replaced);
    const { code, stderr } = await merging.run(["merge", "--coverage", "shards"]);
    assert.match(stderr, message);
    assert.equal(code, 2);
  }
});
