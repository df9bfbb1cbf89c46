import { type FileResult, nearest, testsOf } from "@ttest/events";
import { listTests } from "./list.ts";
import type { Plan, RunOptions } from "./run-options.ts";
import { RUNNER_SUITE, syntheticFile } from "./synthetic-case.ts";
import type { WorkerPool } from "./worker-pool.ts";

/** The failure of a run that selected no test, with the names that its filter may have meant. */
export async function explainEmptySelection(plan: Plan, options: RunOptions, pool: WorkerPool): Promise<FileResult> {
  const { filter } = options.worker;
  const searched = plan.files.length === 1 ? plan.files[0]?.file : `the ${plan.files.length} selected files`;
  const lines = [
    filter === undefined ? "No test was selected." : `No test matches the filter "${filter}" in ${searched}.`,
  ];
  if (filter !== undefined) {
    const unfiltered = { ...options, worker: { ...options.worker, filter: undefined } };
    const tests = testsOf(await listTests(plan, unfiltered, pool));
    const wanted = (filter.split(/[:-]/)[0] ?? "").replace(/^\*+|\.?\*+$/g, "");
    const byFullName = nearest(
      wanted,
      tests.map((test) => test.fullName),
    );
    const nearParts = new Set(
      nearest(
        wanted,
        tests.flatMap((test) => [test.suite, test.name]),
      ),
    );
    const byPart = tests.filter((test) => nearParts.has(test.suite) || nearParts.has(test.name));
    const names = [...new Set([...byFullName, ...byPart.map((test) => test.fullName)])].slice(0, 5);
    if (names.length > 0) lines.push("The nearest names are:", ...names.map((name) => `  ${name}`));
    lines.push('A pattern must match a whole Suite.Name; * stands for any text. "ttest list" shows all names.');
  }
  lines.push("Pass --allow-empty if selecting nothing is fine.");
  return syntheticFile(RUNNER_SUITE, "selection", [{ kind: "fatal", message: lines.join("\n") }]);
}
