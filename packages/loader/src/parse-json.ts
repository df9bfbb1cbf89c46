import { placed } from "./load-error.ts";

/** Parses the JSON in `file`, or throws a SyntaxError that has the place. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const lines = text.slice(0, offsetOfFault(text)).split("\n");
    const place = { file, line: lines.length, column: (lines.at(-1) as string).length + 1 };
    throw placed(new SyntaxError(`${file} is not valid JSON: ${message}`), place);
  }
}

/** V8 gives no position for some faults, so look for the longest prefix that is wrong only in ending early. */
function offsetOfFault(text: string): number {
  let good = 0;
  let bad = text.length + 1;
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (couldContinue(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldContinue(prefix: string): boolean {
  try {
    JSON.parse(prefix);
    return true;
  } catch (error) {
    const { message } = error as Error;
    return message.includes("end of JSON input") || Number(/at position (\d+)/.exec(message)?.[1]) >= prefix.length;
  }
}
