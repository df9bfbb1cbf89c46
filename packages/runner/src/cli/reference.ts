import { COMMANDS } from "./commands/table.ts";
import { ALL_FLAGS, type Flag } from "./flags/flag.ts";
import { BAZEL_VARIABLES } from "./flags/variables.ts";
import { descriptionOf, usageOf } from "./help.ts";

const START = "<!-- Generated from the flag table by: npm run reference -->";
const END = "<!-- End of the generated part. -->";

/** `page`, which is docs/cli.md, with the part between its markers brought up to date. */
export function withReference(page: string): string {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`The page needs the lines ${START} and ${END}`);
  return `${page.slice(0, start)}${START}\n\n${sections().join("\n\n")}\n\n${page.slice(end)}`;
}

function sections(): string[] {
  const commands = COMMANDS.map(({ name, operands, summary }) => [code(`ttest ${name} ${operands}`), summary]);
  const ours = ALL_FLAGS.filter(({ group }) => group !== "Ignored");
  const ignored = ALL_FLAGS.filter(({ group }) => group === "Ignored");
  return [
    "## Commands",
    table(["Command", "Purpose"], commands),
    `${code("ttest merge")} takes only ${ours
      .filter((flag) => flag.merge)
      .map(({ long }) => code(long))
      .join(", ")}.`,
    "## Flags",
    ...[...new Set(ours.map(({ group }) => group))].flatMap((name) => [
      `### ${name}`,
      table(["Flag", "Meaning", "Also", "Key"], ours.filter(({ group }) => group === name).map(rowOf)),
    ]),
    "### Accepted without effect",
    table(
      ["Flag", "Why"],
      ignored.map(({ gtest, help }) => [code(`--${gtest}`), help]),
    ),
  ];
}

function rowOf(flag: Flag): string[] {
  const others = [flag.gtest && `--${flag.gtest}`, ...flag.variables, BAZEL_VARIABLES[flag.key]?.name];
  return [
    code(usageOf(flag)),
    descriptionOf(flag).replace(/'([^' ]*\*[^' ]*)'/g, "`$1`"),
    others.flatMap((name) => (name ? code(name) : [])).join(" "),
    flag.notInConfig ? "" : code(flag.key),
  ];
}

function table(head: readonly string[], rows: readonly string[][]): string {
  const line = (cells: readonly string[]) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(head), `|${"---|".repeat(head.length)}`, ...rows.map(line)].join("\n");
}

function code(text: string): string {
  return `\`${text}\``;
}
