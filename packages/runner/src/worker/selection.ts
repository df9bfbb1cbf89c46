import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decodeText } from "@ttest/loader";
import { compileFilter } from "../filter.ts";
import type { FilePart, Job } from "../messages.ts";
import { shuffled } from "../shuffle.ts";
import { DeclarationError, isDeathSuite, type Suite, type TestCase } from "./test-cases.ts";

/** The tests that a job asks for, in the order to run them. Disabled ones stay, marked, for the reports. */
export function selectSuites(suites: readonly Suite[], job: Job): readonly Suite[] {
  const { settings, selection, death } = job;
  if (death) return keep(suites, (test) => test.ordinal === death.test).map(enableAll);
  let selected = settings.alsoRunDisabledTests ? suites.map(enableAll) : suites;
  if (selection.lines) {
    checkLinesExist(resolve(settings.root, selection.file), selection.lines);
    const lines = new Set(selection.lines.map((line) => lineOfTestAt(suites, line)));
    selected = keep(selected, (test) => lines.has(test.line));
  }
  if (selection.names) {
    const names = new Set(selection.names);
    selected = keep(selected, (test) => names.has(test.fullName));
  }
  if (settings.filter !== undefined) {
    const passes = compileFilter(settings.filter);
    selected = keep(selected, (test) => passes(test.fullName));
  }
  if (selection.part) selected = keep(selected, belongsTo(selection.part));
  return job.mode === "list" || job.seed === undefined ? selected : shuffle(selected, job.seed);
}

function keep(suites: readonly Suite[], isWanted: (test: TestCase) => boolean): Suite[] {
  return suites
    .map((suite) => ({ ...suite, tests: suite.tests.filter(isWanted) }))
    .filter((suite) => suite.tests.length > 0);
}

function enableAll(suite: Suite): Suite {
  return { ...suite, tests: suite.tests.map((test) => ({ ...test, disabled: false })) };
}

function checkLinesExist(file: string, lines: readonly number[]): void {
  const count = decodeText(readFileSync(file)).split("\n").length;
  const beyond = lines.find((line) => line > count);
  if (beyond !== undefined) throw new DeclarationError(`There is no line ${beyond}: the file ends at ${count}.`, count);
}

/** Any line of a test's body stands for the test, so an editor can pass the cursor's. */
function lineOfTestAt(suites: readonly Suite[], line: number): number {
  const lines = suites.flatMap((suite) => suite.tests.map((test) => test.line)).sort((a, b) => a - b);
  const found = lines.findLast((start) => start > 0 && start <= line);
  if (found !== undefined) return found;
  throw new DeclarationError(`There is no test at line ${line}. The file's first is at line ${lines[0]}.`, line);
}

function belongsTo({ index, count, assigned = {} }: FilePart): (test: TestCase) => boolean {
  let dealt = 0;
  return (test) => {
    if (test.disabled) return index === 0;
    return (Object.hasOwn(assigned, test.fullName) ? assigned[test.fullName] : dealt++ % count) === index;
  };
}

function shuffle(suites: readonly Suite[], seed: number): Suite[] {
  const mixed = shuffled(suites, seed, (suite) => suite.name).map((suite) => ({
    ...suite,
    tests: shuffled(suite.tests, seed, (test) => test.fullName),
  }));
  return [...mixed.filter(isDeathSuite), ...mixed.filter((suite) => !isDeathSuite(suite))];
}
