import { isFailure, testsOf } from "@ttest/events";
import { formatListing, writeListing } from "@ttest/reporters";
import { listTests } from "../../host/list.ts";
import { EXIT_FAILED } from "../exit-codes.ts";
import { unlessInterrupted } from "../lifetime.ts";
import { prepareRun } from "../prepare-run.ts";
import { removeStaleReports, reportFiles } from "../report-files.ts";
import type { Invocation } from "./table.ts";

export function list(invocation: Invocation): Promise<number> {
  return unlessInterrupted(printListing(withoutInheritedShard(invocation)), invocation.signal);
}

async function printListing(invocation: Invocation): Promise<number> {
  const { pool, signal, terminal } = invocation;
  const { settings, options, plan, nothingFound, discovered } = await prepareRun(invocation);
  // The configuration's reports are those of runs, which a listing must not replace.
  const files = reportFiles({ ...settings, output: invocation.commandLine.flags.output }, discovered);
  removeStaleReports(files);
  if (nothingFound !== undefined) {
    terminal.complain(nothingFound);
    return EXIT_FAILED;
  }
  const results = await listTests(plan, options, pool);
  signal.throwIfAborted();
  const tests = testsOf(results);
  const problems = tests
    .filter((test) => test.status === "failed")
    .flatMap((test) => [
      `${test.fullName} failed:`,
      ...test.parts
        .filter(isFailure)
        .map(({ file, line, message }) => (file ? `${file}${line ? `:${line}` : ""}: ${message}` : message)),
    ]);
  // CTest and gtest-parallel take a failed listing for a broken program, and GoogleTest lists nothing without complaint.
  if (tests.length === 0 && !settings.allowEmpty && !plan.shard && !plan.mayBeEmpty && !settings.listTests) {
    problems.push(
      settings.filter === undefined ? "No test was selected." : `No test matches the filter "${settings.filter}".`,
    );
  }
  const listed = results.map((file) => ({
    ...file,
    suites: file.suites.filter((suite) => suite.tests.some((test) => test.status !== "failed")),
  }));
  terminal.write(formatListing(listed));
  for (const { format, path } of files) writeListing(format, path, listed);
  if (problems.length === 0) return 0;
  terminal.complain(problems.join("\n"));
  return EXIT_FAILED;
}

/** As in GoogleTest, the shard variables do not shorten a listing. `--shard` does. */
function withoutInheritedShard(invocation: Invocation): Invocation {
  const { commandLine } = invocation;
  if (commandLine.passed.some(({ flag }) => flag.key === "shard")) return invocation;
  return { ...invocation, commandLine: { ...commandLine, flags: { ...commandLine.flags, shard: undefined } } };
}
