import type { Sample } from "./contender.ts";
import { BARE_NODE, type Results } from "./measure.ts";
import type { Runner } from "./runners/index.ts";

export interface Verdict {
  workload: string;
  target: string;
  /** NaN where a figure that it needs was not measured. */
  measured: number;
  unit: string;
  isMet: boolean;
}

export function verdicts(results: Map<string, Results>, runners: Runner[]): Verdict[] {
  const figure = (key: keyof Sample, workload: string, runner = "ttest") => {
    const sample = results.get(workload)?.get(runner);
    return !sample || sample instanceof Error ? Number.NaN : sample[key] || Number.NaN;
  };
  const time = (workload: string, runner?: string) => figure("seconds", workload, runner);
  const atMost = (workload: string, limit: number, unit: string, what: string, measured: number): Verdict => ({
    workload,
    target: `at most ${limit}${unit} ${what}`,
    measured,
    unit,
    isMet: measured <= limit,
  });
  const within = (workload: string, times: number, peer: string) =>
    atMost(workload, times, "×", `the time of ${peer}`, time(workload) / time(workload, peer));
  const faster = (workload: string, times: number, peers: string[], label = peers.join(" and ")): Verdict => {
    const measured = Math.min(...peers.map((peer) => time(workload, peer))) / time(workload);
    return { workload, target: `over ${times}× as fast as ${label}`, measured, unit: "×", isMet: measured > times };
  };
  const nodePeers = runners.filter(({ name, runsOnNode }) => runsOnNode && name !== "ttest").map(({ name }) => name);

  return [
    within("suite", 1.5, "bun-isolate"),
    faster("suite", 1, ["mocha", "mocha-parallel"]),
    within("cold", 4, "bun-isolate"),
    within("one", 3, BARE_NODE),
    faster("wide", 2, nodePeers, "every peer on Node"),
    faster("real", 10, ["vitest", "jest"]),
    atMost("large", 11, "×", "the time of suite", time("large") / time("suite")),
    atMost("large", 400, " MB", "in any process", figure("largestProcess", "large")),
    atMost("filter", 1, "×", "the time of suite", time("filter") / time("suite")),
    atMost("line", 1.5, "×", "the time of one", time("line") / time("one")),
    atMost("watch", 150, " ms", "from save to result", time("watch") * 1000),
    faster("watch", 1, ["vitest", "jest"]),
  ].filter(({ workload }) => results.has(workload));
}
