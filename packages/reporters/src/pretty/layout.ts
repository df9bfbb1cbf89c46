import { withoutEscapeCodes } from "../text.ts";

export type Colors = ReturnType<typeof import("picocolors").createColors>;

/** What every part of the pretty console draws with. */
export interface Canvas {
  readonly colors: Colors;
  readonly columns: number;
}

const ONE_CELL_EACH = /^[ -~…]*$/;

/** Terminal cells: two for a CJK character or an emoji, none for a combining mark. */
export function widthOf(text: string): number {
  if (ONE_CELL_EACH.test(text)) return text.length;
  return (require("string-width") as typeof import("string-width")).default(text);
}

/** Cuts the end off text that is wider than `width`. */
export function keepStart(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${fitting(graphemes(text), width - 1).join("")}…`;
}

/** Cuts the start off text that is wider than `width`, as suits a path. */
export function keepEnd(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const kept = fitting(graphemes(text).reverse(), width - 1).reverse();
  return `…${kept.join("")}`;
}

/** Text from a test, made unable to move the cursor, clear the screen or leave a colour on. */
export function printable(text: string): string {
  return withoutEscapeCodes(text)
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\t\n]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function oneLine(text: string): string {
  return printable(text).replace(/[\t\n]\s*/g, " ");
}

export function prefixLines(prefix: string, text: string): string {
  const lines = text.replace(/\n$/, "").split("\n");
  return lines.map((line) => `${line === "" ? prefix.trimEnd() : prefix}${line}\n`).join("");
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

function graphemes(text: string): string[] {
  if (ONE_CELL_EACH.test(text)) return text.split("");
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

function fitting(characters: readonly string[], width: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => {
    used += widthOf(character);
    return used > width;
  });
  return characters.slice(0, end < 0 ? undefined : end);
}
