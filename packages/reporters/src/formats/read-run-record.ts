import type {
  Attempt,
  Counts,
  FailureRate,
  FileResult,
  RunResult,
  ShardInfo,
  SuiteResult,
  TestInfo,
  TestPartResult,
  TestResult,
} from "@ttest/events";
import { readCoverage } from "./read-coverage.ts";
import {
  anyArray,
  anyObject,
  arrayOf,
  boolean,
  integer,
  objectOf,
  oneOf,
  optional,
  type Reader,
  string,
  stringMap,
  time,
} from "./readers.ts";
import { fileDefaults, suiteDefaults, testDefaults } from "./run-record.ts";

const strings = arrayOf(string);

const part = objectOf<TestPartResult>({
  kind: oneOf("success", "nonfatal", "fatal", "skip"),
  message: string,
  file: optional(string),
  line: optional(integer),
  column: optional(integer),
  stack: optional(strings),
  outputOffset: optional(integer),
});

const attemptFields = { startedAt: time, duration: time, parts: arrayOf(part), output: string };

const testInfoFields = {
  suite: string,
  name: string,
  fullName: string,
  file: string,
  line: integer,
  valueParam: optional(string),
  typeParam: optional(string),
  synthetic: optional(oneOf(true)),
};

const test = objectOf<TestResult>({
  ...testInfoFields,
  ...attemptFields,
  status: oneOf("passed", "failed", "skipped", "disabled"),
  properties: stringMap,
  warnings: strings,
  earlierAttempts: arrayOf(objectOf<Attempt>(attemptFields)),
});

const suiteHead = objectOf<Omit<SuiteResult, "tests">>({
  name: string,
  file: string,
  typeParam: optional(string),
  testCount: integer,
  startedAt: time,
  duration: time,
  properties: stringMap,
  outputBefore: string,
  outputAfter: string,
});

const fileHead = objectOf<Omit<FileResult, "suites">>({
  file: string,
  duration: time,
  outputBefore: string,
  outputAfter: string,
  warnings: strings,
});

function packedTest(suite: Omit<SuiteResult, "tests">): Reader<TestResult> {
  return (value, at) => {
    const [name, line, status, startedAt, duration, unusual = {}] = anyArray(value, at);
    const defaults = testDefaults(suite, string(name, `${at}.name`));
    return test({ ...defaults, ...anyObject(unusual, `${at}[5]`), name, line, status, startedAt, duration }, at);
  };
}

function packedSuite(file: string): Reader<SuiteResult> {
  return (value, at) => {
    const stored = anyObject(value, at);
    const head = suiteHead({ ...suiteDefaults(file), ...stored }, at);
    return { ...head, tests: arrayOf(packedTest(head))(stored.tests, `${at}.tests`) };
  };
}

function packedFile(value: unknown, at: string): FileResult {
  const stored = anyObject(value, at);
  const head = fileHead({ ...fileDefaults(), ...stored }, at);
  return { ...head, suites: arrayOf(packedSuite(head.file))(stored.suites, `${at}.suites`) };
}

export const readRunRecord = objectOf<RunResult>({
  files: strings,
  repeat: integer,
  filter: optional(string),
  shard: optional(objectOf<ShardInfo>({ index: integer, count: integer, planId: string })),
  startedAt: time,
  duration: time,
  results: arrayOf(packedFile),
  counts: objectOf<Counts>({ passed: integer, failed: integer, skipped: integer, disabled: integer, flaky: integer }),
  properties: stringMap,
  iterations: integer,
  seed: optional(integer),
  failureRates: arrayOf(
    objectOf<FailureRate>({
      test: objectOf<TestInfo>(testInfoFields),
      failures: integer,
      runs: integer,
      seeds: arrayOf(integer),
    }),
  ),
  filesNotRun: strings,
  interrupted: boolean,
  notes: strings,
  coverage: optional(readCoverage),
});
