import { COMMANDS, type Command } from "./commands/table.ts";
import { ALL_FLAGS, type Flag, negationOf } from "./flags/flag.ts";
import type { Terminal } from "./terminal.ts";

/** Like `-j, --jobs=N` or `--changed[=REF]`. A switch that is on by default shows how to turn it off. */
export function usageOf(flag: Flag): string {
  const { placeholder, on } = flag.kind;
  const name = flag.default === true ? (negationOf(flag) as string).replace("no-", "[no-]") : flag.long;
  const value = placeholder === undefined ? "" : on === undefined ? `=${placeholder}` : `[=${placeholder}]`;
  return `${flag.short ? `${flag.short}, ` : ""}${name}${value}`;
}

export function descriptionOf(flag: Flag): string {
  const shown = flag.default === true ? "on" : flag.default === false ? undefined : flag.default;
  const note = flag.repeatable ? " (repeatable)" : shown === undefined ? "" : ` (default: ${shown})`;
  return flag.help + note;
}

const FOOTER = `A flag is also a variable (TTEST_FAIL_FAST=1) and a key of ttest.config.ts
(failFast). GoogleTest's spellings work too: --gtest_filter, GTEST_SHUFFLE.

Exit codes: 0 passed, 1 failed or none selected, 2 bad usage, 130 interrupted.
`;

/** The help of one command, or of all. */
export function helpText(command: Command | undefined, terminal: Terminal): string {
  const { Command: Program, Option } = require("commander") as typeof import("commander");
  const commands = COMMANDS.map(({ name, operands, summary }) => `\n  ${`${name} ${operands}`.padEnd(20)}${summary}`);
  const program = new Program(command ? `ttest ${command.name}` : "ttest")
    .usage(`${command ? "" : "[command] "}[flags] ${command?.operands ?? "[paths...]"}`)
    .description(command?.summary ?? `GoogleTest and gMock for TypeScript.\n\nCommands:${commands.join("")}`)
    .helpOption(false);
  const terms = new Map<unknown, string>();
  const addOption = (name: string, term: string, description: string, group: string) => {
    const option = new Option(name, description).helpGroup(`${group}:`);
    terms.set(option, term);
    program.addOption(option);
  };
  for (const flag of ALL_FLAGS) {
    if (flag.group === "Ignored" || command?.takes(flag) === false) continue;
    addOption(flag.long, usageOf(flag), descriptionOf(flag), flag.group);
  }
  addOption("--help", "-h, --help", "Print this help", "Extras");
  addOption("--version", "-v, --version", "Print the version", "Extras");
  program.configureHelp({
    helpWidth: terminal.isTerminal ? terminal.columns() : 120,
    minWidthToWrap: 30,
    optionTerm: (option) => terms.get(option) as string,
  });
  return `${program.helpInformation()}\n${FOOTER}`;
}
