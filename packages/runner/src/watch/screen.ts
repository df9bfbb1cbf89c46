import { usesColor } from "../cli/color.ts";
import type { Invocation } from "../cli/commands/table.ts";
import type { Settings } from "../cli/settings.ts";
import { displayPath } from "../plan/input-file.ts";
import { messageOf } from "../plan/usage-error.ts";
import type { Change } from "./change.ts";
import { KEY_HINT } from "./keys.ts";

const CLEAR = "\x1b[2J\x1b[H";
const MOST_NAMED = 3;

/** What watch mode prints around the reporters' output. */
export class Screen {
  color: Settings["color"];
  readonly #invocation: Invocation;
  #hasSaidCannotWatch = false;
  #hasSaidNoCoverage = false;

  constructor(invocation: Invocation) {
    this.#invocation = invocation;
    this.color = invocation.commandLine.flags.color ?? "auto";
  }

  /** Starts a new page, which says why. */
  heading(reason: string): void {
    const { terminal, variables } = this.#invocation;
    const start = terminal.isTerminal && variables.TERM !== "dumb" ? CLEAR : "\n";
    terminal.write(`${start}${this.#colors().cyan(reason)}\n`);
  }

  warn(message: string): void {
    this.#invocation.terminal.write(`${this.#colors().yellow(message)}\n`);
  }

  /** Once, since a limit of the system is hit by every folder after the first. */
  cannotWatch(error: unknown): void {
    if (this.#hasSaidCannotWatch) return;
    this.#hasSaidCannotWatch = true;
    this.warn(
      `Some changes will go unnoticed: ${messageOf(error)}\nRaise the system's limit, or set CHOKIDAR_USEPOLLING=1.`,
    );
  }

  noCoverage(): void {
    if (!this.#hasSaidNoCoverage) this.warn("Watch mode measures no coverage. Use ttest run for that.");
    this.#hasSaidNoCoverage = true;
  }

  loopEnded(changes: readonly Change[]): void {
    this.warn(
      `Not run again for ${describeChanges(changes)}: it changes during every run, so the run seems to write it. Press a if the change was yours.`,
    );
  }

  /** `failing` are the files with failures that the last run did not show. */
  waiting(filters: string, failing: readonly string[]): void {
    const { dim, red } = this.#colors();
    const lines = [
      failing.length > 0 && red(`Still failing from an earlier run: ${inBrief(failing)}`),
      filters !== "" && `Filtered by ${filters}.`,
      dim(`Watching. Keys: ${KEY_HINT}`),
    ];
    this.#invocation.terminal.write(`\n${lines.filter(Boolean).join("\n")}\n`);
  }

  #colors(): ReturnType<typeof import("picocolors").createColors> {
    const { terminal, variables } = this.#invocation;
    const isOn = usesColor(this.color, variables, terminal.isTerminal);
    return (require("picocolors") as typeof import("picocolors")).createColors(isOn);
  }
}

export function describeChanges(changes: readonly Change[]): string {
  return inBrief([...new Set(changes.map(({ path }) => displayPath(path)))]);
}

function inBrief(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
