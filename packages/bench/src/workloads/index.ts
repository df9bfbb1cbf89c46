import { application, oneTest } from "./application.ts";
import { libraries } from "./libraries.ts";
import type { Sources } from "./workload.ts";

export interface Workload {
  name: string;
  description: string;
  /** `scaled` reduces a count of files, for a quick trial. */
  sources(scaled: (files: number) => number): Sources;
  /** `cold` removes the caches before each run; `filter` and `line` run one test; `watch` times a save. */
  mode: "warm" | "cold" | "filter" | "line" | "watch";
  /** The runners that take part unless others are asked for. All of them, if absent. */
  usualRunners?: string[];
}

/** The others take minutes over ten times the files, and run each file even under a filter. */
const QUICK_RUNNERS = ["ttest", "bun", "bun-isolate", "bun-isolate-modules", "bun-parallel", "mocha"];

const suite: Workload["sources"] = (scaled) => application(scaled(200), 25);

export const WORKLOADS: Workload[] = [
  {
    name: "suite",
    description: "25 tests a file, each file importing a barrel of 80 modules",
    sources: suite,
    mode: "warm",
  },
  { name: "cold", description: "suite with no cache", sources: suite, mode: "cold" },
  { name: "one", description: "one file with one test", sources: oneTest, mode: "warm" },
  { name: "wide", description: "2,500 tests a file", sources: (scaled) => application(scaled(20), 2500), mode: "warm" },
  {
    name: "real",
    description: "10 tests a file of the TypeScript sources of rxjs and zod",
    sources: (scaled) => libraries(scaled(100), 10),
    mode: "warm",
  },
  {
    name: "large",
    description: "suite with ten times the files",
    sources: (scaled) => application(scaled(2000), 25),
    mode: "warm",
    usualRunners: QUICK_RUNNERS,
  },
  {
    name: "filter",
    description: "one test of suite, by name",
    sources: suite,
    mode: "filter",
    usualRunners: QUICK_RUNNERS,
  },
  { name: "line", description: "one test of suite, by path:LINE", sources: suite, mode: "line" },
  { name: "watch", description: "from saving one test file of suite to its result", sources: suite, mode: "watch" },
];
