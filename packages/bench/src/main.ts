import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { contendersFor, measure, type Results } from "./measure.ts";
import { parseOptions } from "./options.ts";
import { BENCH_HOME, installPeers } from "./peers.ts";
import { describeMachine, resultsTable, verdictsTable } from "./report.ts";
import { runners } from "./runners/index.ts";
import { verdicts } from "./targets.ts";
import { WORKLOADS } from "./workloads/index.ts";

const options = parseOptions();
const allRunners = runners(options.jobs);
installPeers();

const folder = mkdtempSync(join(BENCH_HOME, "projects-"));
if (!options.keep) process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

console.log(`${describeMachine()}\nMedians of ${options.runs} runs, with ${options.jobs} workers.\n`);

const allResults = new Map<string, Results>();
for (const workload of WORKLOADS.filter(({ name }) => options.workloads?.includes(name) ?? true)) {
  const sources = workload.sources((files) => Math.max(2, Math.round(files * options.scale)));
  const chosen = allRunners.filter(({ name }) => (options.runners ?? workload.usualRunners)?.includes(name) ?? true);
  console.log(`## ${workload.name}: ${workload.description} (test files: ${sources.testFiles.length})\n`);

  const results = await measure(contendersFor(workload, sources, chosen, join(folder, workload.name)), options.runs);
  allResults.set(workload.name, results);
  console.log(resultsTable(results, allRunners));
  for (const [name, result] of results) {
    if (!(result instanceof Error)) continue;
    console.error(`${name} failed on ${workload.name}. ${result.message}\n`);
    process.exitCode = 1;
  }
}

const caveat = options.scale === 1 ? "" : ", which are meant for --scale=1";
console.log(`## Targets${caveat}\n\n${verdictsTable(verdicts(allResults, allRunners))}`);

if (options.keep) {
  console.log(`The projects are in ${join(folder, "WORKLOAD", "RUNNER")}. Run in one of them:`);
  for (const { name, command } of allRunners.filter(({ name }) => options.runners?.includes(name) ?? true)) {
    console.log(`  ${name}: ${command.map((word) => (/[ *]/.test(word) ? `'${word}'` : word)).join(" ")}`);
  }
}
