import type { HeadStart } from "../host/head-start.ts";
import { WorkerPool } from "../host/worker-pool.ts";
import { UsageError } from "../plan/usage-error.ts";
import { parseCommandLine } from "./command-line.ts";
import { commandNamed } from "./commands/table.ts";
import { dismissDebuggerAtExit } from "./debugger.ts";
import { announceToEngine } from "./engine-files.ts";
import { EXIT_FAILED, EXIT_INTERRUPTED, EXIT_USAGE } from "./exit-codes.ts";
import { takeVariables } from "./flags/variables.ts";
import { Interrupted, Lifetime } from "./lifetime.ts";

/** Runs the command line `argv` and ends the process. */
export async function main(argv: readonly string[], headStart: HeadStart | undefined): Promise<void> {
  const lifetime = new Lifetime();
  const pool = new WorkerPool(headStart);
  const code = await dispatch(argv, lifetime, pool).catch((error: unknown) => {
    if (error instanceof Interrupted) return EXIT_INTERRUPTED;
    const isUsage = error instanceof UsageError;
    lifetime.terminal.complain(`ttest: ${isUsage ? error.message : ((error as Error | undefined)?.stack ?? error)}`);
    return isUsage ? EXIT_USAGE : EXIT_FAILED;
  });
  await pool.close();
  await lifetime.end(code);
}

async function dispatch(argv: readonly string[], { terminal, signal }: Lifetime, pool: WorkerPool): Promise<number> {
  const flags = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  const wantsHelp = argv[0] === "help" || flags.some((arg) => /^(--help|-h|-\?|--gtest_help)$/.test(arg));
  if (wantsHelp) {
    const { helpText } = await import("./help.ts");
    terminal.write(helpText(commandNamed(argv[argv[0] === "help" ? 1 : 0]), terminal));
    return 0;
  }
  if (flags.some((arg) => /^(--version|-[vV])$/.test(arg))) {
    terminal.write(`${TTEST_VERSION}\n`);
    return 0;
  }

  const variables = takeVariables();
  dismissDebuggerAtExit(variables);
  const root = process.cwd();
  const commandLine = parseCommandLine(argv, variables, root);
  const announceEnd = announceToEngine(variables);
  try {
    return await commandLine.command.execute({ commandLine, variables, root, terminal, pool, signal });
  } finally {
    announceEnd?.();
  }
}
