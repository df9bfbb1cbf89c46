import {
  countTests,
  type FileResult,
  isFailure,
  type Properties,
  type RunResult,
  type TestResult,
  testsOf,
} from "@ttest/events";
import { detailOf } from "../parts.ts";
import { type WholeSuite, wholeSuites } from "../suites.ts";
import { identityOf, propertyFields, seconds, verdictOf } from "./fields.ts";
import { arrayMember, type Fields, members, toJson } from "./json-syntax.ts";
import { packFile, RECORD_VERSION } from "./run-record.ts";

/** GoogleTest's JSON report, in pieces, with the whole run under the one extra key `ttest`. */
export function* jsonReport(run: RunResult): Iterable<string> {
  const { results, ...rest } = run;
  const overall = { ...rest, coverage: run.coverage && { ...run.coverage, summary: undefined } };
  const tests = testsOf(results);
  const { failed, disabled } = countTests(tests);
  const own = { tests: tests.length, failures: failed, disabled, errors: 0, random_seed: run.seed, ...timesOf(run) };
  const fields = withProperties(own, run.properties, ["name", "testsuites", "ttest"]);
  yield* allTests(fields, results, suiteFields, testFields);

  yield `,\n  "ttest": {\n${members("    ", Object.entries({ version: RECORD_VERSION, ...overall }))},\n`;
  yield* arrayMember("    ", "results", results, (file) => [`      ${toJson(packFile(file))}`]);
  yield "\n  }\n}\n";
}

export function* jsonListing(results: readonly FileResult[]): Iterable<string> {
  yield* allTests(
    [["tests", testsOf(results).length]],
    results,
    ({ name, tests }) => Object.entries({ name, tests: tests.length }),
    (test) => Object.entries(identityOf(test)),
  );
  yield "\n}\n";
}

/** The top-level object, left open. */
function* allTests(
  fields: Fields,
  results: readonly FileResult[],
  ofSuite: (suite: WholeSuite) => Fields,
  ofTest: (test: TestResult) => Fields,
): Iterable<string> {
  yield `{\n${members("  ", [...fields, ["name", "AllTests"]])},\n`;
  yield* arrayMember("  ", "testsuites", wholeSuites(results), function* (suite) {
    yield `    {\n${members("      ", ofSuite(suite))},\n`;
    yield* arrayMember("      ", "testsuite", suite.tests, (test) => [
      `        {\n${members("          ", ofTest(test))}\n        }`,
    ]);
    yield "\n    }";
  });
}

function suiteFields(suite: WholeSuite): Fields {
  const { failed, disabled } = countTests(suite.tests);
  const own = { name: suite.name, tests: suite.tests.length, failures: failed, disabled, errors: 0, ...timesOf(suite) };
  return withProperties(own, suite.properties, ["testsuite"]);
}

function testFields(test: TestResult): Fields {
  const { status, result } = verdictOf(test);
  const verdict = { status: status.toUpperCase(), result: result.toUpperCase() };
  const own = Object.assign(identityOf(test), verdict, timesOf(test), { classname: test.suite });
  const failures = test.parts.filter(isFailure).map((part) => ({ failure: detailOf(part), type: "" }));
  return [
    ...withProperties(own, test.properties, ["failures"]),
    ["failures", failures.length > 0 ? failures : undefined],
  ];
}

function withProperties(own: object, properties: Properties, laterNames: readonly string[]): Fields {
  const asWritten = (key: string): string => JSON.parse(toJson(key));
  return [...Object.entries(own), ...propertyFields(properties, [...Object.keys(own), ...laterNames], asWritten)];
}

function timesOf({ startedAt, duration }: { startedAt: number; duration: number }) {
  return { timestamp: `${new Date(startedAt).toISOString().slice(0, 19)}Z`, time: `${seconds(duration)}s` };
}
