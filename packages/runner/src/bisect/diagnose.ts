import type { TestResult } from "@ttest/events";
import type { Plan } from "../host/run-options.ts";
import { smallestFailingSet } from "./smallest-set.ts";
import { failuresOf, type ObservedRun, type Suspect, suspectsBefore, type Trials } from "./trials.ts";

export type Diagnosis = { readonly victim: TestResult; readonly seed: number | undefined } & (
  | { readonly kind: "polluted"; readonly polluters: readonly Suspect[] }
  | { readonly kind: "failsAlone" | "flaky" | "unreproduced" }
);

/** How often an outcome must repeat before it is believed. */
const CONFIRMATIONS = 3;

/** Gets the failure to happen again. The result has no failures if it would not. */
export async function reproduce(plan: Plan, trials: Trials, say: (line: string) => void): Promise<ObservedRun> {
  say("Running the tests as given, to see the failure.");
  let run = await trials.observe(plan, {});
  if (run.result.counts.failed === 0 && trials.options.jobs > 1 && plan.files.length > 1) {
    say("Nothing failed. Running them in one worker, since chance decides which files share one.");
    run = await trials.observe(plan, { jobs: 1 });
  }
  if (run.result.iterations === 1 || failuresOf(run.result).length === 0) return run;
  // A repeated run's results do not keep the order of the iteration that failed.
  const single = await trials.observe(plan, { jobs: 1, repeat: 1, seed: run.result.seed });
  return failuresOf(single.result).length > 0 ? single : run;
}

export async function diagnose(
  victim: TestResult,
  { result, workersOfFile }: ObservedRun,
  trials: Trials,
  say: (line: string) => void,
): Promise<Diagnosis> {
  const { seed } = result;
  const fails = (suspects: readonly Suspect[]): Promise<boolean> => trials.fails(suspects, victim, seed);
  const failuresIn = async (suspects: readonly Suspect[]): Promise<number> => {
    let failures = 0;
    for (let run = 0; run < CONFIRMATIONS; run++) if (await fails(suspects)) failures++;
    return failures;
  };

  say(`${victim.fullName} failed. Running it alone.`);
  const alone = await failuresIn([]);
  if (alone > 0) return { victim, seed, kind: alone === CONFIRMATIONS ? "failsAlone" : "flaky" };

  const earlier = suspectsBefore(result, victim);
  if (earlier.length === 0) return { victim, seed, kind: "flaky" };
  const ownWorkers = workersOfFile.get(victim.file) ?? [];
  let suspects = earlier.filter(({ file }) => workersOfFile.get(file)?.some((id) => ownWorkers.includes(id)));
  if (suspects.length === 0 || !(await fails(suspects))) {
    // Files and databases carry state from one worker to another.
    if (suspects.length === earlier.length || !(await fails(earlier))) return { victim, seed, kind: "unreproduced" };
    suspects = earlier;
  }

  say(`It passes alone. Searching the tests that ran before it (${suspects.filter((each) => each.fullName).length}).`);
  const polluters = await smallestFailingSet(suspects, fails);
  const isReliable = (await failuresIn(polluters)) === CONFIRMATIONS;
  return isReliable ? { victim, seed, kind: "polluted", polluters } : { victim, seed, kind: "flaky" };
}
