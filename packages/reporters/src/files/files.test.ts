import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, Fixture, tempDir, test } from "@ttest/core";
import { reportPath } from "./report-path.ts";
import { checkWritable, writeAtomically } from "./write-atomically.ts";

class ReportFile extends Fixture {
  dir = tempDir();
  at = (name) => join(this.dir, name);
}

test(ReportFile, "HasADefaultNameForEachFormat", ({ dir, at }) => {
  const paths = ["xml", "json", "junit"].map((format) => reportPath(format, undefined, dir));
  expect.eq(paths, ["test_detail.xml", "test_detail.json", "junit.xml"].map(at));
});

test(ReportFile, "TakesTheFirstFreeNameInAFolder", ({ dir, at }) => {
  expect.eq(reportPath("xml", "out/", dir), at("out/ttest.xml"));
  writeAtomically(at("out/ttest.xml"), "");
  expect.eq(reportPath("xml", "out/", dir), at("out/ttest_1.xml"));
  expect.eq(reportPath("junit", "out", dir), at("out/junit.xml"));
});

test(ReportFile, "IsCheckedWithoutLeavingOrChangingAFile", ({ at }) => {
  checkWritable(at("new/deep/r.xml"));
  expect.eq(readdirSync(at("new/deep")), []);
  writeFileSync(at("old.xml"), "old");
  checkWritable(at("old.xml"));
  expect.eq(readFileSync(at("old.xml"), "utf8"), "old");
});

test(ReportFile, "IsRefusedWithThePathAndTheCause", ({ dir, at }) => {
  writeFileSync(at("file"), "");
  symlinkSync("loop", at("loop"));
  expect.throws(
    () => checkWritable(at("file/r.xml")),
    `Cannot write ${at("file/r.xml")}: a part of the path is a file`,
  );
  expect.throws(() => checkWritable(dir), "it is a folder");
  expect.throws(() => checkWritable(at("loop")), "links form a loop");
});

test(ReportFile, "StaysAsItWasWhenWritingFails", ({ dir, at }) => {
  writeFileSync(at("r.xml"), "old");
  function* halfAReport() {
    yield "x".repeat(2 ** 21);
    throw new Error("cut short");
  }
  expect.throws(() => writeAtomically(at("r.xml"), halfAReport()), "cut short");
  expect.eq(readFileSync(at("r.xml"), "utf8"), "old");
  expect.eq(readdirSync(dir), ["r.xml"]);
});

test(ReportFile, "IsWrittenThroughALinkAndKeepsItsMode", ({ at }) => {
  mkdirSync(at("links"));
  symlinkSync("../missing/r.xml", at("links/r.xml"));
  writeAtomically(at("links/r.xml"), "first");
  chmodSync(at("missing/r.xml"), 0o640);
  writeAtomically(at("links/r.xml"), "second");
  expect.true(lstatSync(at("links/r.xml")).isSymbolicLink());
  expect.eq(readFileSync(at("missing/r.xml"), "utf8"), "second");
  expect.eq(statSync(at("missing/r.xml")).mode & 0o777, 0o640);
});
