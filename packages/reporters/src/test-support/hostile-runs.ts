import type { RunResult, TestPartResult, TestStatus } from "@ttest/events";
import fc from "fast-check";
import { aFile, aRun, aTest } from "./runs.ts";

export const SEEDED = { seed: 20250102, numRuns: 100 };

const MARKUP = ["]]>", "]", ">", "<", "&", "&amp;", '"', "'", "<!--", "\\", "\\ud800", "%", "%0A", "=", ",", ":"];
const SPACES = [" ", "\t", "\n", "\r", "\r\n", "\u2028", "\u0085"];
const UNPRINTABLE = ["\0", "\x07", "\x1b", "\x1b[31m", "\x1b[2J", "\ud800", "\udc00", "\ufffe", "\uffff", "\u200b"];
const COMMANDS = ["::", "::error::x", "\n::add-mask::x", "##[error]x", "#", "["];
const FIELD_NAMES = ["name", "result", "failures", "testsuite", "testsuites", "ttest", "xmlns", "__proto__", "1"];
const LETTERS = ["a", "é", "日本", "👍"];

function textOf(...pieces: string[][]): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces.flat()), { maxLength: 5 }).map((chosen) => chosen.join(""));
}

/** Awkward, but every format can hold it. */
export const representableText = textOf(MARKUP, SPACES, COMMANDS, LETTERS);
export const hostileText = textOf(MARKUP, SPACES, UNPRINTABLE, COMMANDS, FIELD_NAMES, LETTERS);

/** Runs that have `text` wherever a test can put text of its own. */
export function runsWith(text: fc.Arbitrary<string>): fc.Arbitrary<RunResult> {
  const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
  const name = fc.oneof(text, fc.constant("Same"));
  const properties = few(fc.tuple(fc.oneof(text, fc.constantFrom(...FIELD_NAMES)), text)).map(Object.fromEntries);
  const failure = fc
    .record({ message: text, file: text, line: fc.nat(9), stack: few(text) }, { requiredKeys: ["message"] })
    .map((fields): TestPartResult => ({ kind: "nonfatal", ...fields }));
  const failures = fc.array(failure, { minLength: 1, maxLength: 2 });
  const attempt = fc.record({ startedAt: fc.nat(), duration: fc.nat(), parts: failures, output: text });
  const status = fc.constantFrom<TestStatus>("passed", "failed", "skipped", "disabled");
  const details = fc.record(
    {
      status,
      output: text,
      properties,
      warnings: few(text),
      earlierAttempts: few(attempt),
      valueParam: text,
      typeParam: text,
    },
    { requiredKeys: ["status"] },
  );
  const test = fc.tuple(name, name, details, failures, text).map(([suite, name, fields, failed, message]) => {
    const parts = { failed, skipped: [{ kind: "skip" as const, message }], passed: [], disabled: [] }[fields.status];
    return aTest(suite, name, { ...fields, parts });
  });
  const suiteFields = fc.record({ properties, outputBefore: text, outputAfter: text });
  const file = fc.tuple(name, few(test), suiteFields).map((args) => aFile(...args));
  const runFields = fc.record(
    { properties, filter: text, notes: few(text), interrupted: fc.boolean(), seed: fc.nat() },
    { requiredKeys: [] },
  );
  return fc.tuple(few(file), runFields).map((args) => aRun(...args));
}
