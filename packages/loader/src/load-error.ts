import { isAbsolute, relative } from "node:path";
import { nearest } from "@ttest/events";
import type { Position } from "./types.ts";

/** A position in a source file. Lines and columns count from 1. */
export interface Place extends Position {
  readonly file: string;
}

/** Gives `error` its place, as own properties and as its only frame: the loader's frames would tell a user nothing. */
export function placed<E extends Error>(error: E, { file, line, column }: Place): E & Place {
  error.stack = `${error.name}: ${error.message}\n    at ${file}:${line}:${column}`;
  return Object.assign(error, { file, line, column });
}

export function startOf(file: string): Place {
  return { file, line: 1, column: 1 };
}

/** `file` as a message shows it. */
export function shown(root: string, file: string): string {
  if (!isAbsolute(file)) return file;
  const path = relative(root, file);
  return path.startsWith("..") ? file : path.replaceAll("\\", "/") || ".";
}

export function didYouMean(wanted: string, candidates: Iterable<string>): string | undefined {
  const [closest] = nearest(wanted, candidates, 1);
  return closest === undefined ? undefined : `Did you mean "${closest}"?`;
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | null | undefined)?.code;
}
