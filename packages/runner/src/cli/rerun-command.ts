import { escapeFilter } from "../filter.ts";
import { shellCommand } from "../host/shell-command.ts";
import type { Assignment } from "./flags/flag.ts";

/** The command that runs just these tests, or without a name the whole file, under the flags that affect results. */
export function rerunCommand(
  tests: readonly { readonly file: string; readonly fullName?: string }[],
  passed: readonly Assignment[],
  moreFlags: readonly string[] = [],
): string {
  const paths = new Set(tests.map(({ file }) => (file.startsWith("-") ? `./${file}` : file)));
  const names = tests.flatMap(({ fullName }) => (fullName === undefined ? [] : patternFor(fullName)));
  const filter = names.length > 0 ? [`--filter=${names.join(":")}`] : [];
  const flags = passed
    .filter(({ flag }) => flag.rerun)
    .map(({ flag, text, value }) => (value === true ? flag.long : `${flag.long}=${text}`));
  return shellCommand(["ttest", "run", ...paths, ...filter, ...flags, ...moreFlags]);
}

/** A control character cannot be printed or pasted, so a wildcard stands for it. */
function patternFor(fullName: string): string {
  return escapeFilter(fullName).replace(/\p{Cc}/gu, "?");
}
