import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, Fixture, tempDir, test } from "@ttest/core";
import { discover, type Search } from "./discover.ts";

class Discovery extends Fixture {
  root = tempDir();

  write(name: string, content: string | Buffer = "") {
    mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFileSync(join(this.root, name), content);
  }

  touch(...names: string[]) {
    for (const name of names) this.write(name);
  }

  search(paths: string[], search: Partial<Search> = {}) {
    return discover(paths, { root: this.root, project: this.root, include: undefined, exclude: [], ...search });
  }

  find(paths: string[] = [], search: Partial<Search> = {}) {
    return this.search(paths, search).files.map(({ file }) => file);
  }
}

test(Discovery, "FindsTestScriptsInCodeUnitOrder", (project) => {
  const tests = [".tools/t.test.mjs", "Z.spec.tsx", "a-b/c.test.cts", "a.test.ts", "a/b.test.js", "é.test.ts"];
  project.touch(
    ...tests,
    "a.ts",
    "a.test.d.ts",
    "a.test.ts.snap",
    "test.ts",
    "._a.test.ts",
    "a/node_modules/p/x.test.ts",
  );
  expect.eq(project.find(), tests);
});

test(Discovery, "HonoursNestedIgnoreFilesWithoutACheckout", (project) => {
  project.write(".gitignore", Buffer.from("\ufeffbuild/\r\n*.gen.test.ts\r\n/top.test.ts\r\n", "utf16le"));
  project.write("pkg/.gitignore", "!build/\n!keep.gen.test.ts\nlocal.test.ts\n");
  const kept = ["Build/a.test.ts", "local.test.ts", "pkg/build/a.test.ts", "pkg/keep.gen.test.ts", "pkg/top.test.ts"];
  project.touch(...kept, "build/a.test.ts", "top.test.ts", "pkg/local.test.ts", "pkg/build/b.gen.test.ts");
  expect.eq(project.find(), kept);
  expect.eq(project.find(["pkg"]), kept.slice(2));
});

test(Discovery, "HonoursTheCheckoutsRulesFromASubfolder", (project) => {
  project.write(".git/info/exclude", "mine.test.ts\n");
  project.write(".gitignore", "dist\n");
  project.touch("pkg/a.test.ts", "pkg/mine.test.ts", "pkg/dist/a.test.js");
  const root = join(project.root, "pkg");
  expect.eq(project.find([], { root, project: root }), ["a.test.ts"]);
});

test(Discovery, "RunsAnIgnoredFileOrFolderThatIsNamed", (project) => {
  project.write(".gitignore", "dist\n");
  project.touch("dist/a.test.js", "dist/check.js");
  expect.eq(project.find(["dist", "dist/check.js"]), ["dist/a.test.js", "dist/check.js"]);
});

test(Discovery, "FollowsLinksOnceAndKeepsBrokenOnes", (project) => {
  project.touch("app/src/a.test.ts", "outside/b.test.ts", "outside/deep/c.test.ts", "above.test.ts");
  const links = { "b.test.ts": "../outside/b.test.ts", alias: "src", loop: ".", up: "..", deep: "../outside/deep" };
  for (const [name, target] of Object.entries({
    ...links,
    "gone.test.ts": "nowhere",
    self: "self",
    "deep/again": ".",
  })) {
    symlinkSync(target, join(project.root, "app", name));
  }
  expect.eq(project.find(["app"]), ["app/b.test.ts", "app/deep/c.test.ts", "app/gone.test.ts", "app/src/a.test.ts"]);
});

test(Discovery, "TakesBracketsAndSpacesLiterallyWhereTheyExist", (project) => {
  const page = "app/[id]/(my group)/page.test.ts";
  project.touch(page, "app/i/x.test.ts");
  for (const path of [page, "app/[id]", "app/[id]/**", "app/[id]/(my group)/*.ts"])
    expect.eq(project.find([path]), [page], path);
  expect.eq(project.find(["app/[ij]/*"]), ["app/i/x.test.ts"]);
});

test(Discovery, "GlobsMeanTestFilesUnlessTheyMatchOnlyOtherScripts", (project) => {
  project.touch("src/a.ts", "src/a.test.ts", "lib/b.check.ts", "lib/b.ts");
  for (const glob of ["src/*.ts", "**", "s*", "{src,lib}/", join(project.root, "*/*.ts")]) {
    expect.eq(project.find([glob]), ["src/a.test.ts"], glob);
  }
  expect.eq(project.find(["**/*.check.ts"]), ["lib/b.check.ts"]);
  expect.eq(project.search(["lib/**", "lib", "nope"]), { files: [], missing: ["nope"], empty: ["lib/**", "lib"] });
});

test(Discovery, "KeepsTheOrderOfPathsAndJoinsLines", (project) => {
  project.touch("a.test.ts", "b.test.ts", "c.test.ts:7");
  expect.eq(project.search(["b.test.ts:3", "a.test.ts:1", "./b.test.ts:9:5", "a.test.ts", "c.test.ts:7"]).files, [
    { file: "b.test.ts", lines: [3, 9] },
    { file: "a.test.ts" },
    { file: "c.test.ts:7" },
  ]);
});

test(Discovery, "FollowsIncludeAndExclude", (project) => {
  project.touch("test/a.ts", "test/data.json", "test/types.d.ts", "test/old/b.ts", "test/old/c.ts", "x.test.ts");
  const all = ["test/a.ts", "test/old/b.ts", "test/old/c.ts"];
  for (const include of ["test", "./test/**", "test/**/*.ts"]) expect.eq(project.find([], { include: [include] }), all);
  for (const exclude of ["test/old", "**/old/**", "**/old"]) {
    expect.eq(project.find([], { include: ["test"], exclude: [exclude] }), ["test/a.ts"], exclude);
  }
  expect.eq(project.find([], { include: ["test", "!**/b.ts"] }), ["test/a.ts", "test/old/c.ts"]);
  expect.eq(project.find([], { include: ["test"], exclude: ["test/old", "!**/c.ts"] }), ["test/a.ts", "test/old/c.ts"]);
  expect.eq(project.find([], { include: ["test"], root: join(project.root, "test/old") }), ["b.ts", "c.ts"]);
});
