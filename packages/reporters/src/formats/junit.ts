import {
  type Attempt,
  countTests,
  type FileResult,
  isFailure,
  type RunResult,
  type SuiteResult,
  type TestPartResult,
  type TestResult,
  testsOf,
} from "@ttest/events";
import { detailOf } from "../parts.ts";
import { seconds } from "./fields.ts";
import { type CaseName, uniqueCaseNames } from "./junit-names.ts";
import { escapeText, openTag, propertiesElement, XML_DECLARATION } from "./xml-syntax.ts";

const LONGEST_MESSAGE = 1000;

/** JUnit XML as the Jenkins xUnit schema has it, in pieces: one flat `<testsuite>` for each suite of each file. */
export function* junitReport(run: RunResult): Iterable<string> {
  const { results } = run;
  const tests = testsOf(results);
  // A failure of the run as a whole is in no file that a CI server could split by.
  const testFiles = new Set(run.files);
  const names = uniqueCaseNames(tests);
  const totals = { name: "AllTests", tests: tests.length, failures: countTests(tests).failed, errors: 0 };
  yield `${XML_DECLARATION}${openTag("testsuites", Object.entries({ ...totals, time: seconds(run.duration) }))}>\n`;
  for (const file of results) {
    const suites = file.suites.filter((suite) => suite.tests.length > 0);
    for (const suite of suites) {
      yield suiteOpening(suite, testFiles.has(suite.file) ? suite.file : undefined, run);
      for (const test of suite.tests) yield testCase(test, names.get(test) as CaseName);
      yield `${systemOut("    ", outputAround(suite, suites, file))}  </testsuite>\n`;
    }
  }
  yield "</testsuites>\n";
}

function suiteOpening(suite: SuiteResult, file: string | undefined, run: RunResult): string {
  const { failed, skipped, disabled } = countTests(suite.tests);
  const attributes = {
    name: suite.name,
    file,
    tests: suite.tests.length,
    failures: failed,
    errors: 0,
    skipped: skipped + disabled,
    time: seconds(suite.duration),
    timestamp: new Date(suite.startedAt || run.startedAt).toISOString(),
  };
  // The schema allows properties on a suite only, so those of the run and of each test go there too.
  const seed: Record<string, string> = run.seed === undefined ? {} : { random_seed: String(run.seed) };
  const properties = Object.entries<string>({ ...seed, ...run.properties, ...suite.properties });
  for (const test of suite.tests) {
    for (const [key, value] of Object.entries(test.properties)) properties.push([`${test.name}.${key}`, value]);
  }
  return `  ${openTag("testsuite", Object.entries(attributes))}>\n${propertiesElement("    ", properties)}`;
}

/** What the file printed outside its suites goes with the first and the last of them. */
function outputAround(suite: SuiteResult, suites: readonly SuiteResult[], file: FileResult): string {
  const before = suite === suites[0] ? file.outputBefore : "";
  const after = suite === suites.at(-1) ? file.outputAfter : "";
  return before + suite.outputBefore + suite.outputAfter + after;
}

function testCase(test: TestResult, name: CaseName): string {
  const tag = `    ${openTag("testcase", Object.entries({ ...name, time: seconds(test.duration) }))}`;
  const retryElement = test.status === "failed" ? "rerunFailure" : "flakyFailure";
  const retries = test.earlierAttempts.map((attempt) => earlierAttempt(retryElement, attempt));
  const body = verdict(test) + retries.join("") + systemOut("      ", test.output);
  return body === "" ? `${tag}/>\n` : `${tag}>\n${body}    </testcase>\n`;
}

function verdict({ status, parts }: TestResult): string {
  if (status === "passed") return "";
  if (status === "failed") {
    const { attributes, text } = joinedFailures(parts);
    return `      ${openTag("failure", attributes)}>${text}</failure>\n`;
  }
  const reason = status === "disabled" ? "Disabled" : parts.find((part) => part.kind === "skip")?.message;
  return `      ${openTag("skipped", [["message", reason || undefined]])}/>\n`;
}

function earlierAttempt(element: string, { parts, output }: Attempt): string {
  const { attributes, text } = joinedFailures(parts);
  const body = `        <stackTrace>${text}</stackTrace>\n${systemOut("        ", output)}`;
  return `      ${openTag(element, attributes)}>\n${body}      </${element}>\n`;
}

/** Some readers show only a case's first `<failure>`, so there is one, which holds them all. */
function joinedFailures(parts: readonly TestPartResult[]) {
  const failures = parts.filter(isFailure);
  const first = failures[0]?.message ?? "";
  const message = first.length > LONGEST_MESSAGE ? `${first.slice(0, LONGEST_MESSAGE)}...` : first;
  const type = failures.some((part) => part.kind === "fatal") ? "fatal" : "nonfatal";
  return { attributes: Object.entries({ message, type }), text: escapeText(failures.map(detailOf).join("\n\n")) };
}

function systemOut(indent: string, output: string): string {
  return output === "" ? "" : `${indent}<system-out>${escapeText(output)}</system-out>\n`;
}
