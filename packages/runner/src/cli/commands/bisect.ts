import { testsOf } from "@ttest/events";
import { type Diagnosis, diagnose, reproduce } from "../../bisect/diagnose.ts";
import { failuresOf, type Suspect, Trials } from "../../bisect/trials.ts";
import type { Plan } from "../../host/run-options.ts";
import { UsageError } from "../../plan/usage-error.ts";
import { EXIT_FAILED, EXIT_INTERRUPTED } from "../exit-codes.ts";
import type { Assignment } from "../flags/flag.ts";
import { unlessInterrupted } from "../lifetime.ts";
import { prepareRun } from "../prepare-run.ts";
import { rerunCommand } from "../rerun-command.ts";
import type { Invocation } from "./table.ts";

/** How many of a run's failures are tried before giving up on finding one that depends on order. */
const MOST_VICTIMS = 10;

export async function bisect(invocation: Invocation): Promise<number> {
  const { pool, signal } = invocation;
  const { options, plan, nothingFound } = await unlessInterrupted(prepareRun(invocation), signal);
  if (nothingFound !== undefined) throw new UsageError(nothingFound);
  const worker = { ...options.worker, retries: 0, failFast: options.worker.failFast || options.repeat < 0 };
  try {
    return await explain(plan, new Trials({ ...options, worker }, pool, signal), invocation);
  } catch (error) {
    if (signal.aborted) return EXIT_INTERRUPTED;
    throw error;
  }
}

async function explain(plan: Plan, trials: Trials, { terminal, commandLine }: Invocation): Promise<number> {
  const say = (line: string): void => terminal.write(`${line}\n`);
  const run = await reproduce(plan, trials, say);
  const victims = failuresOf(run.result);
  for (const victim of victims.slice(0, MOST_VICTIMS)) {
    const diagnosis = await diagnose(victim, run, trials, say);
    say(`\n${wording(diagnosis, trials.count, commandLine.passed)}`);
    if (diagnosis.kind === "polluted") return 0;
  }
  if (victims.length > MOST_VICTIMS) say("More tests failed. Leave these out with --filter to examine the others.");
  if (victims.length > 0) return EXIT_FAILED;

  const outside = testsOf(run.result.results).find((test) => test.status === "failed");
  say(
    outside
      ? `\nNo test failed, only ${outside.fullName}, which cannot be bisected:\n${outside.parts[0]?.message}`
      : "\nNo test failed, so there is nothing to bisect. If the failing run was shuffled, give its --random-seed.\nOtherwise the test is flaky: measure how often it fails with --repeat.",
  );
  return EXIT_FAILED;
}

function wording(diagnosis: Diagnosis, runs: number, passed: readonly Assignment[]): string {
  const { victim, seed } = diagnosis;
  const measure = `Measure how often it fails with:\n  ${rerunCommand([victim], passed, ["--repeat=100"])}`;
  switch (diagnosis.kind) {
    case "failsAlone":
      return `${victim.fullName} fails alone, so the order is not to blame (unless an earlier run left a file behind). Run it with:\n  ${rerunCommand([victim], passed)}`;
    case "flaky":
      return `${victim.fullName} is flaky: it both passed and failed after the very same tests. ${measure}`;
    case "unreproduced":
      return `${victim.fullName} is flaky, or suffers from a file that runs at the same time: it passed alone, and also after the tests that ran before it. ${measure}`;
    case "polluted": {
      const order = seed === undefined ? [] : ["--shuffle", `--random-seed=${seed}`];
      return [
        `Found in ${runs} runs.`,
        ...diagnosis.polluters.map((polluter) => `Polluter: ${describe(polluter)}`),
        `Victim:   ${describe(victim)}`,
        "Reproduce it with:",
        `  ${rerunCommand([...diagnosis.polluters, victim], passed, ["--jobs=1", ...order])}`,
      ].join("\n");
    }
  }
}

function describe({ file, fullName }: Suspect): string {
  return fullName === undefined ? `the top-level code of ${file}` : `${fullName} (${file})`;
}
