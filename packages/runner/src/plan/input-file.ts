import { readFileSync } from "node:fs";
import { decodeText } from "@ttest/loader";
import { relativePath } from "./paths.ts";
import { messageOf, UsageError } from "./usage-error.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** The shorter way to name `path` in a message. */
export function displayPath(path: string): string {
  const short = relativePath(process.cwd(), path);
  return short === "" || short.startsWith("../") ? path : short;
}

/** Reads a file that the user named, in whichever Unicode encoding it was saved. `what` is like "the flag file". */
export function readInputFile(path: string, what: string): string {
  try {
    return decodeUnicode(readFileSync(path));
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new UsageError(`Cannot read ${what} ${displayPath(path)}: ${reason}.`);
  }
}

/** A legacy code page cannot be told from another, and a wrong guess would garble test names. */
function decodeUnicode(bytes: Buffer): string {
  const text = decodeText(bytes);
  // A character cut in half at the very end is left for the parser, which will say that the file is truncated.
  const garbled = text.search(/\ufffd(?!$)/);
  if (garbled < 0 || bytes.includes(0) || bytes.includes("\ufffd")) return text;
  throw new Error(`line ${text.slice(0, garbled).split("\n").length} is not Unicode text. Save the file as UTF-8`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
