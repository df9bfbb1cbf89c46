import type { Colors } from "./layout.ts";

const DIFF_HEADING = /^\s*(?:@@ |Diff\b.*:$)/;
const LABELLED = /^(\s*(Expected|Actual)(?: arg #\d+)?: )(.*)$/;

/** What was expected is green and what came is red, in the labelled lines and in a diff alike. */
export function colorMessage(message: string, colors: Colors): string {
  let inDiff = false;
  const colorLine = (line: string): string => {
    if (DIFF_HEADING.test(line)) {
      inDiff = true;
      return colors.dim(line);
    }
    if (inDiff && line.startsWith("-")) return colors.green(line);
    if (inDiff && line.startsWith("+")) return colors.red(line);
    inDiff &&= line.startsWith(" ");
    const labelled = inDiff ? null : LABELLED.exec(line);
    return labelled ? labelled[1] + (labelled[2] === "Actual" ? colors.red : colors.green)(labelled[3]) : line;
  };
  return message.split("\n").map(colorLine).join("\n");
}
