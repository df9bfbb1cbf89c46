import type { Counts, FailureRate, RunResult } from "@ttest/events";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The last line of every console. Scripts read it, so it is never coloured and never loses a number. */
export function closingLine({ passed, failed, skipped }: Counts): string {
  return `${passed} passed, ${failed} failed, ${skipped} skipped\n`;
}

export function describeRate({ test, failures, runs, seeds }: FailureRate): string {
  const exact = (100 * failures) / runs;
  // Rounding must not turn "sometimes" into "never" or "always".
  const percent = exact < 1 ? "<1" : Math.min(Math.round(exact), failures < runs ? 99 : 100);
  const shownBy = seeds.length === 0 ? "" : `, with ${seeds.length === 1 ? "seed" : "seeds"} ${seeds.join(", ")}`;
  return `${test.fullName} failed ${failures} of ${counted(runs, "run")} (${percent}%)${shownBy}`;
}

const FILES_NAMED = 10;

/** Why the run ended early and what it left out, or undefined when it was whole. */
export function describeEarlyEnd({ interrupted, filesNotRun }: RunResult): string | undefined {
  if (!interrupted && filesNotRun.length === 0) return undefined;
  const cause = interrupted ? "The run was interrupted." : "The run stopped at its first failure.";
  if (filesNotRun.length === 0) return cause;
  const named = filesNotRun.slice(0, FILES_NAMED);
  if (filesNotRun.length > FILES_NAMED) named.push(`and ${filesNotRun.length - FILES_NAMED} more`);
  return `${cause} ${counted(filesNotRun.length, "file")} did not run:\n  ${named.join("\n  ")}`;
}

export function asLines(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
