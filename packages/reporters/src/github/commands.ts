import { withoutEscapeCodes } from "../text.ts";

export interface Annotation {
  readonly level: "error" | "warning";
  readonly title: string;
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly col?: number;
}

export function formatAnnotation({ level, message, title, file, line, col }: Annotation): string {
  const properties = Object.entries({ file, line, col, title }).flatMap(([key, value]) => {
    const text = encode(String(value || ""), /[%\r\n:,]/g);
    return text === "" ? [] : `${key}=${text}`;
  });
  return `::${level} ${properties.join(",")}::${encode(message, /[%\r\n]/g)}\n`;
}

/**
 * Puts a backslash into whatever GitHub's runner would obey: `::` at the start of a line, even after blanks or
 * invisible characters, and the older `##[` anywhere.
 */
export function defuseWorkflowCommands(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the runner's comparison passes over them
  const lineStart = /(^|[\r\n])((?:[^\S\r\n]|[\0-\x08\x0e-\x1f\x7f-\x9f\u00ad\u200b-\u200f\u2060-\u2064])*)::/g;
  return text.replace(lineStart, "$1$2\\::").replaceAll("##[", "##\\[");
}

function encode(text: string, special: RegExp): string {
  return withoutEscapeCodes(text).replace(special, encodeURIComponent).replaceAll("##[", "##\\[");
}
