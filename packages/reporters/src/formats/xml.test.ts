import { expect, test } from "@ttest/core";
import { testsOf } from "@ttest/events";
import fc from "fast-check";
import { hostileText, representableText, runsWith, SEEDED } from "../test-support/hostile-runs.ts";
import { descendants, parseXml } from "../test-support/parse-xml.ts";
import { aFile, aRun, aTest } from "../test-support/runs.ts";
import { xmlListing, xmlReport } from "./gtest-xml.ts";
import { junitReport } from "./junit.ts";

const read = (pieces) => parseXml([...pieces].join(""));
const oneTest = (fields) => aRun([aFile("a.test.ts", [aTest("S", "T", fields)])]);

test("XmlFormats", "AreWellFormedAndHoldEveryTestWhateverTheText", () => {
  const holds = (run) => {
    for (const root of [read(xmlReport(run)), read(junitReport(run))]) {
      const cases = descendants(root, "testcase");
      expect.eq(cases.length, testsOf(run.results).length);
      expect.eq(cases.filter((one) => descendants(one, "failure").length > 0).length, run.counts.failed);
      expect.eq(root.attributes.failures, String(run.counts.failed));
    }
    expect.eq(descendants(read(xmlListing(run.results)), "testcase").length, testsOf(run.results).length);
  };
  fc.assert(fc.property(runsWith(hostileText), holds), SEEDED);
});

test("XmlFormats", "GiveBackTheTextThatXmlCanHold", () => {
  const holds = (text) => {
    const parts = [{ kind: "fatal", message: text, file: "f", line: 1 }];
    const run = oneTest({ name: text, status: "failed", parts, output: `>${text}`, properties: { key: text } });
    const xml = read(xmlReport(run));
    expect.eq(descendants(xml, "testcase")[0].attributes.name, text);
    expect.eq(descendants(xml, "failure")[0].attributes.message, `f:1\n${text}`);
    expect.eq(descendants(xml, "failure")[0].text, `f:1\n${text.replace(/\r\n?/g, "\n")}`);
    expect.eq(descendants(xml, "property")[0].attributes.value, text);
    const junit = read(junitReport(run));
    expect.eq(descendants(junit, "failure")[0].text, `f:1\n${text}`);
    expect.eq(descendants(junit, "system-out")[0].text, `>${text}`);
  };
  fc.assert(fc.property(representableText, holds), SEEDED);
});

test("XmlFormats", "DropWholeColourCodesAndMarkLoneSurrogates", () => {
  const root = read(junitReport(oneTest({ output: "\x1b[1;31mred\x1b[0m\0 \ud800 👍 ]]\0>" })));
  expect.eq(descendants(root, "system-out")[0].text, "red \ufffd 👍 ]]>");
});

test("GtestXml", "KeepsEveryPropertyUnderAValidName", () => {
  const properties = { "build id": "1", build_id: "2", "9lives": "3", "a:b": "4", xmlns: "5", größe: "6", "": "7" };
  const { attributes } = read(xmlReport(aRun([], { properties })));
  const names = ["build_id", "build_id_2", "_9lives", "a_b", "_xmlns", "größe", "_"];
  expect.eq(names.map((name) => attributes[name]).join(""), "1234567");
});

test("GtestXml", "JoinsASuiteThatIsInSeveralFiles", () => {
  const files = [aFile("a.ts", [aTest("S", "A"), aTest("Other", "B")]), aFile("b.ts", [aTest("S", "C")])];
  const suites = descendants(read(xmlReport(aRun(files))), "testsuite");
  expect.eq(
    suites.map(({ attributes: { name, tests, time } }) => `${name} ${tests} ${time}`),
    ["S 2 0.006", "Other 1 0.003"],
  );
});

test("Junit", "NeverRepeatsAClassAndName", () => {
  const holds = (run) => {
    const pairs = descendants(read(junitReport(run)), "testcase").map(
      ({ attributes }) => `${attributes.classname}\0${attributes.name}`,
    );
    expect.eq(new Set(pairs).size, pairs.length);
  };
  fc.assert(fc.property(runsWith(fc.constantFrom("a", "a\0", "a (a)", "a (2)")), holds), SEEDED);
});

test("Junit", "QualifiesOnlyTheCasesThatCollide", () => {
  const files = [aFile("a.ts", [aTest("S", "T"), aTest("S", "Alone")]), aFile("b.ts", [aTest("S", "T")])];
  const cases = descendants(read(junitReport(aRun(files))), "testcase");
  expect.eq(
    cases.map(({ attributes }) => attributes.classname),
    ["S (a.ts)", "S", "S (b.ts)"],
  );
});
