import {
  countTests,
  type FileResult,
  type Properties,
  type RunResult,
  type TestPartResult,
  type TestResult,
  testsOf,
} from "@ttest/events";
import { detailOf, placeOf } from "../parts.ts";
import { type WholeSuite, wholeSuites } from "../suites.ts";
import { identityOf, propertyFields, seconds, verdictOf } from "./fields.ts";
import { type Attributes, cdata, openTag, propertiesElement, XML_DECLARATION, xmlName } from "./xml-syntax.ts";

/** GoogleTest's XML report, in pieces. */
export function* xmlReport(run: RunResult): Iterable<string> {
  const { results } = run;
  const tests = testsOf(results);
  const { failed, disabled } = countTests(tests);
  const own = { tests: tests.length, failures: failed, disabled, errors: 0, ...timesOf(run), random_seed: run.seed };
  yield `${XML_DECLARATION}${openTag("testsuites", [...withProperties(own, run.properties), ["name", "AllTests"]])}>\n`;
  for (const suite of wholeSuites(results)) {
    yield `  ${openTag("testsuite", suiteAttributes(suite))}>\n`;
    for (const test of suite.tests) yield testCase(test);
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
}

export function* xmlListing(results: readonly FileResult[]): Iterable<string> {
  yield `${XML_DECLARATION}<testsuites tests="${testsOf(results).length}" name="AllTests">\n`;
  for (const { name, tests } of wholeSuites(results)) {
    yield `  ${openTag("testsuite", Object.entries({ name, tests: tests.length }))}>\n`;
    for (const test of tests) yield `    ${openTag("testcase", Object.entries(identityOf(test)))} />\n`;
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
}

function suiteAttributes(suite: WholeSuite): Attributes {
  const { name, tests, properties } = suite;
  const { failed, disabled, skipped } = countTests(tests);
  const own = { name, tests: tests.length, failures: failed, disabled, skipped, errors: 0, ...timesOf(suite) };
  return withProperties(own, properties);
}

function testCase(test: TestResult): string {
  const attributes = Object.assign(identityOf(test), verdictOf(test), timesOf(test), { classname: test.suite });
  const tag = `    ${openTag("testcase", Object.entries(attributes))}`;
  const body = test.parts.map(partElement).join("") + propertiesElement("      ", Object.entries(test.properties));
  return body === "" ? `${tag} />\n` : `${tag}>\n${body}    </testcase>\n`;
}

function partElement(part: TestPartResult): string {
  if (part.kind === "success") return "";
  const [element, type] = part.kind === "skip" ? ["skipped", undefined] : ["failure", ""];
  const tag = openTag(element, Object.entries({ message: `${placeOf(part)}\n${part.message}`, type }));
  return `      ${tag}>${cdata(detailOf(part))}</${element}>\n`;
}

function withProperties(own: Record<string, string | number | undefined>, properties: Properties): Attributes {
  return [...Object.entries(own), ...propertyFields(properties, [...Object.keys(own), "name"], xmlName)];
}

/** GoogleTest writes local time, with no zone. */
function timesOf({ startedAt, duration }: { startedAt: number; duration: number }) {
  const local = new Date(startedAt - new Date(startedAt).getTimezoneOffset() * 60_000);
  return { time: seconds(duration), timestamp: local.toISOString().slice(0, -1) };
}
