import type { Colors } from "./layout.ts";

const DIFF_HEADING = /^( *)Diff\b.*:$/;
const LABELLED = /^( *(Expected|Actual): )(.*)$/;

/** What was expected is green and what came is red, in the labelled lines and in a diff alike. */
export function colorMessage(message: string, colors: Colors): string {
  /** The column of the signs, while in a diff. */
  let signColumn: number | undefined;
  const colorLine = (line: string): string => {
    const sign = signColumn === undefined ? undefined : line[signColumn];
    if (sign === "-") return colors.green(line);
    if (sign === "+") return colors.red(line);
    if (sign === " " && line.startsWith(" ")) return line;
    signColumn = DIFF_HEADING.exec(line)?.[1]?.length;
    if (signColumn !== undefined) return colors.dim(line);
    const labelled = LABELLED.exec(line);
    return labelled ? labelled[1] + (labelled[2] === "Actual" ? colors.red : colors.green)(labelled[3]) : line;
  };
  return message.split("\n").map(colorLine).join("\n");
}
