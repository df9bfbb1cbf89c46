import { availableParallelism, cpus, totalmem } from "node:os";
import type { Sample } from "./contender.ts";
import type { Results } from "./measure.ts";
import { PEER_VERSIONS } from "./peers.ts";
import type { Runner } from "./runners/index.ts";
import type { Verdict } from "./targets.ts";

/** A Markdown table that also reads well in a terminal. */
function table(header: string[], rows: string[][]): string {
  const widths = header.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]) =>
    `| ${widths.map((width, column) => (cells[column] ?? "").padEnd(width)).join(" | ")} |\n`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("");
}

const rounded = (value: number, unit = "") =>
  value > 0 ? value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0) + unit : "";

export function describeMachine(): string {
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const peers = Object.entries(PEER_VERSIONS).map(([name, version]) => `${name} ${version}`);
  return `${hardware}, ${process.platform}, Node ${process.version}\n${peers.join(", ")}`;
}

export function resultsTable(results: Results, runners: Runner[]): string {
  const ours = results.get("ttest");
  const ratio = (sample: Sample, key: keyof Sample) =>
    !ours || ours instanceof Error || !ours[key] ? "" : rounded(sample[key] / ours[key]);
  const rows = Array.from(results, ([name, sample]) => {
    const runner = runners.find((candidate) => candidate.name === name);
    const isolated = runner ? (runner.isolatesFiles ? "yes" : "no") : "";
    if (sample instanceof Error) return [name, isolated, "failed"];
    const memory = (["largestProcess", "wholeTree"] as const).flatMap((key) => [
      sample[key] ? sample[key].toFixed(0) : "",
      ratio(sample, key),
    ]);
    return [name, isolated, sample.seconds.toFixed(3), ratio(sample, "seconds"), ...memory];
  });
  return table(
    ["Runner", "Isolated", "Seconds", "× ttest", "Largest process, MB", "× ttest", "All processes, MB", "× ttest"],
    rows,
  );
}

export function verdictsTable(verdicts: Verdict[]): string {
  const rows = verdicts.map(({ workload, target, measured, unit, isMet }) => [
    workload,
    target,
    rounded(measured, unit),
    Number.isNaN(measured) ? "not measured" : isMet ? "met" : "MISSED",
  ]);
  return table(["Workload", "Target", "Measured", "Verdict"], rows);
}
