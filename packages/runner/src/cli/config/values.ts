import { UsageError } from "../../plan/usage-error.ts";

export function strings(value: unknown, key: string): string[] {
  const items: unknown[] = value === undefined ? [] : Array.isArray(value) ? value : [value];
  for (const item of items)
    if (typeof item !== "string" || item === "") throw wrongType(key, "a list of strings", item);
  return items as string[];
}

export function wrongType(key: string, expected: string, value: unknown): UsageError {
  const { inspect } = require("node:util") as typeof import("node:util");
  const shown = inspect(value, { depth: 0, breakLength: Infinity, maxArrayLength: 3, maxStringLength: 80 });
  return new UsageError(`"${key}" must be ${expected}, not ${typeof value === "string" ? "the string " : ""}${shown}.`);
}
