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
    return decodeText(readFileSync(path));
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new UsageError(`Cannot read ${what} ${displayPath(path)}: ${reason}.`);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
