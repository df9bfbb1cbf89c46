import { statOf } from "../plan/paths.ts";
import { didYouMean, UsageError } from "../plan/usage-error.ts";
import { COMMANDS, type Command, commandNamed } from "./commands/table.ts";
import { type Assignment, valuesOf } from "./flags/flag.ts";
import { expandFlagFiles, parseArguments } from "./flags/parse.ts";
import type { FlagValues } from "./flags/table.ts";
import { readVariables, type Variables } from "./flags/variables.ts";

/** What the arguments and the environment say, before any configuration is read. */
export interface CommandLine {
  readonly command: Command;
  /** The arguments without the command's name. */
  readonly args: readonly string[];
  readonly operands: readonly string[];
  /** The flags that were passed, in order. */
  readonly passed: readonly Assignment[];
  /** Flags over variables. */
  readonly flags: Partial<FlagValues>;
}

export function parseCommandLine(argv: readonly string[], variables: Variables, root: string): CommandLine {
  const { operands, assignments: passed } = parseArguments(argv, root);
  const named = namedCommand(operands[0], argv);
  const overridden = new Set(passed.map(({ flag }) => flag.key));
  const flags = { ...valuesOf(expandFlagFiles(readVariables(variables, root, overridden), root)), ...valuesOf(passed) };
  const name = named?.name ?? "run";
  const command = commandNamed(name === "run" && flags.listTests ? "list" : name) as Command;
  const refused = passed.find(({ flag }) => !command.takes(flag));
  if (refused) throw new UsageError(`ttest ${name} does not take ${refused.flag.long}. See ttest ${name} --help.`);
  const args = named ? argv.toSpliced(argv.indexOf(named.name), 1) : argv;
  return { command, args, operands: named ? operands.slice(1) : operands, passed, flags };
}

function namedCommand(word: string | undefined, argv: readonly string[]): Command | undefined {
  if (word === undefined || (argv.includes("--") && argv.indexOf("--") < argv.indexOf(word))) return undefined;
  const command = commandNamed(word);
  if (command || !/^[a-z]+$/i.test(word) || statOf(word)) return command;
  const names = COMMANDS.map(({ name }) => name);
  // `test` is as likely a missing folder as a mistyped `list`.
  const hint = /^tests?$/.test(word) ? "" : didYouMean(word, names);
  if (hint) throw new UsageError(`${word} is neither a command nor a path.${hint}`);
  return undefined;
}
