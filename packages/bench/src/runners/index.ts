import { fileURLToPath } from "node:url";
import { peerPath } from "../peers.ts";
import { type Dialect, jestDialect, nodeAssertDialect, ttestDialect } from "./dialects.ts";

export interface Runner {
  name: string;
  isolatesFiles: boolean;
  runsOnNode: boolean;
  dialect: Dialect;
  configuration?: Record<string, string>;
  /** The command that runs every test. */
  command: string[];
  /** Its last match in the output holds the number of tests that passed. */
  passedCount: RegExp;
  /** The arguments that select one test by name. */
  filter?(suite: string, test: string): string[];
  takesLine?: boolean;
  /** `idle` is printed once the first run is over. */
  watch?: { command: string[]; idle: RegExp };
}

const TTEST = fileURLToPath(new URL("../../../../bin/ttest.js", import.meta.url));
const node = process.execPath;
const byPattern = (flag: string) => (_suite: string, test: string) => [`${flag}=${test}$`];

const JEST_CONFIG = {
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
};

/** ttest runs with its defaults. Each peer has its fastest ordinary settings, a quiet reporter among them. */
export function runners(jobs: number): Runner[] {
  const ttest: Runner = {
    name: "ttest",
    isolatesFiles: true,
    runsOnNode: true,
    dialect: ttestDialect,
    command: [node, TTEST, "run", `--jobs=${jobs}`],
    passedCount: /^(\d+) passed, 0 failed/gm,
    filter: (suite, test) => [`--filter=${suite}.${test}`],
    takesLine: true,
    watch: { command: [node, TTEST, "watch", `--jobs=${jobs}`], idle: /^Watching\./m },
  };
  const bun: Runner = {
    name: "bun",
    isolatesFiles: false,
    runsOnNode: false,
    dialect: jestDialect("bun:test"),
    command: [peerPath(".bin/bun"), "test", "--only-failures"],
    passedCount: /^ *(\d+) pass$/gm,
    filter: byPattern("--test-name-pattern"),
  };
  const vitestIn = (mode: string) => [node, peerPath(".bin/vitest"), mode, "--pool=threads", `--maxWorkers=${jobs}`];
  const vitest: Runner = {
    name: "vitest",
    isolatesFiles: true,
    runsOnNode: true,
    dialect: jestDialect("vitest"),
    command: vitestIn("run"),
    passedCount: /Tests +(\d+) passed/g,
    filter: byPattern("--testNamePattern"),
    takesLine: true,
    watch: { command: vitestIn("--watch"), idle: /Waiting for file changes/ },
  };
  const jestCommand = [node, peerPath(".bin/jest"), `--maxWorkers=${jobs}`, "--reporters=summary"];
  const jest: Runner = {
    name: "jest",
    isolatesFiles: true,
    runsOnNode: true,
    dialect: jestDialect(),
    configuration: { "jest.config.json": JSON.stringify(JEST_CONFIG) },
    command: jestCommand,
    passedCount: /^Tests:.*?(\d+) passed/gm,
    filter: byPattern("--testNamePattern"),
    watch: { command: [...jestCommand, "--watch"], idle: /No tests found related to files changed/ },
  };
  const rstest: Runner = {
    name: "rstest",
    isolatesFiles: true,
    runsOnNode: true,
    dialect: jestDialect("@rstest/core"),
    command: [node, peerPath(".bin/rstest"), "run", "--pool.type=threads", `--pool.maxWorkers=${jobs}`],
    passedCount: /Tests +(\d+) passed/g,
    filter: byPattern("--testNamePattern"),
  };
  const mocha: Runner = {
    name: "mocha",
    isolatesFiles: false,
    runsOnNode: true,
    dialect: nodeAssertDialect(),
    command: [node, peerPath(".bin/mocha"), "--require=tsx/cjs", "--extension=ts", "--reporter=min"],
    passedCount: /(\d+) passing/g,
    filter: byPattern("--grep"),
  };
  const nodeTest: Runner = {
    name: "node-test",
    isolatesFiles: true,
    runsOnNode: true,
    dialect: nodeAssertDialect("node:test"),
    // Node 20 neither finds TypeScript files nor expands globs, so the shell does.
    command: [
      "sh",
      "-c",
      'exec "$@" test/*.test.ts',
      "sh",
      node,
      "--require=tsx/cjs",
      "--test",
      "--test-reporter=tap",
      `--test-concurrency=${jobs}`,
    ],
    passedCount: /^# pass (\d+)$/gm,
    filter: byPattern("--test-name-pattern"),
  };
  const variant = (runner: Runner, name: string, isolatesFiles: boolean, ...flags: string[]): Runner => ({
    ...runner,
    name,
    isolatesFiles,
    command: [...runner.command, ...flags],
    watch: undefined,
  });
  return [
    ttest,
    bun,
    variant(bun, "bun-isolate", true, "--isolate"),
    variant(bun, "bun-isolate-modules", true, "--isolate=modules"),
    variant(bun, "bun-parallel", true, `--parallel=${jobs}`),
    vitest,
    variant(vitest, "vitest-no-isolate", false, "--no-isolate"),
    jest,
    rstest,
    mocha,
    variant(mocha, "mocha-parallel", false, "--parallel", `--jobs=${jobs}`),
    nodeTest,
  ];
}

export function passedIn(output: string, { passedCount }: Runner): number | undefined {
  const count = [...output.matchAll(passedCount)].at(-1)?.[1];
  return count === undefined ? undefined : Number(count);
}
