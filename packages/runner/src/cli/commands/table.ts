import type { WorkerPool } from "../../host/worker-pool.ts";
import type { CommandLine } from "../command-line.ts";
import type { Flag } from "../flags/flag.ts";
import type { Variables } from "../flags/variables.ts";
import type { Terminal } from "../terminal.ts";

/** All that a command gets from the process. */
export interface Invocation {
  readonly commandLine: CommandLine;
  /** The environment as it was at the start. */
  readonly variables: Variables;
  /** The working directory, absolute. */
  readonly root: string;
  readonly terminal: Terminal;
  readonly pool: WorkerPool;
  /** Aborted by SIGINT, SIGTERM, SIGHUP and a closed standard output. */
  readonly signal: AbortSignal;
}

export interface Command {
  readonly name: string;
  readonly operands: string;
  readonly summary: string;
  takes(flag: Flag): boolean;
  /** Gives the exit code. */
  execute(invocation: Invocation): Promise<number>;
}

export const COMMANDS: readonly Command[] = [
  {
    name: "run",
    operands: "[paths...]",
    summary: "Run the tests in files, folders, globs or file:LINE; the default command",
    takes: () => true,
    execute: async (invocation) => (await import("./run.ts")).run(invocation),
  },
  {
    name: "watch",
    operands: "[paths...]",
    summary: "Run the tests, then again whichever a change can affect",
    takes: ({ key, group }) => group !== "Coverage" && key !== "shard" && key !== "timings" && key !== "listTests",
    execute: async (invocation) => (await import("./watch.ts")).watch(invocation),
  },
  {
    name: "list",
    operands: "[paths...]",
    summary: "Print the names of the tests that run would select",
    takes: () => true,
    execute: async (invocation) => (await import("./list.ts")).list(invocation),
  },
  {
    name: "merge",
    operands: "<reports...>",
    summary: "Join the shards' JSON reports into one result, and write the next timings",
    takes: (flag) => flag.merge === true,
    execute: async (invocation) => (await import("./merge.ts")).merge(invocation),
  },
  {
    name: "bisect",
    operands: "[paths...]",
    summary: "Given a failing run's arguments, find the earlier tests that make a test fail; exits 0 if it finds them",
    takes: () => true,
    execute: async (invocation) => (await import("./bisect.ts")).bisect(invocation),
  },
];

export function commandNamed(name: string | undefined): Command | undefined {
  return COMMANDS.find((command) => command.name === name);
}
