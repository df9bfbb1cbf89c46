import { resolve } from "node:path";
import type { TestPartResult } from "@ttest/events";
import { TestAbort } from "./abort.ts";
import { currentSettings } from "./host.ts";

/** Failures as an error for another runner to show. Its stack points at the first. */
export function errorForParts(parts: readonly TestPartResult[]): TestAbort {
  const error = new TestAbort(parts.map((part) => partText(part)).join("\n\n"));
  Object.defineProperty(error, "name", { value: "AssertionError", enumerable: false });
  const frames = (parts[0]?.stack ?? []).map((frame) => {
    const [, name, place = frame] = /^(.*?) \((.*)\)$/.exec(frame) ?? [];
    const absolute = resolve(currentSettings().root, place);
    return name === undefined ? absolute : `${name} (${absolute})`;
  });
  error.stack = [`${error.name}: ${error.message}`, ...frames].join("\n    at ");
  return error;
}

export function partText({ file = "unknown file", line, message }: TestPartResult, heading = "Failure"): string {
  return `${file}${line ? `:${line}` : ""}: ${heading}\n${message}`;
}
