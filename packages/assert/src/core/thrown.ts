import type { TestPartResult } from "@ttest/events";
import { kindOf } from "../equality/kinds.ts";
import { printToString } from "../printing/print.ts";
import { clipText, indentRest } from "../printing/text.ts";
import { displayPath, type Frame, frameText, stackLines, userFrames } from "./frames.ts";
import { isMock } from "./mock-names.ts";
import { tracesOfErrors, withTraces } from "./traces.ts";
import { isObject } from "./values.ts";

const LONGEST_MESSAGE = 20_000;
const MOST_ERRORS = 20;
const MOST_FIELDS = 20;
const FRAMES_OF_A_CAUSE = 3;
const SHOWN_ELSEWHERE = ["name", "message", "stack", "cause", "errors", "error", "suppressed"];
const PLACE_FIELDS = ["file", "line", "column"];
const NODE_ASSERT_FIELDS = ["actual", "expected", "operator", "generatedMessage", "code", "diff"];

type Thrown = Error & Readonly<Record<string, unknown>>;

/** A fatal part for any thrown value, placed where it was thrown. */
export function partForThrown(thrown: unknown, heading: string): TestPartResult {
  const text = heading === "" ? describeThrown(thrown) : `${heading}\n${describeThrown(thrown)}`;
  const message = withTraces(text, tracesOfErrors.get(thrown as object) ?? []);
  if (!isError(thrown)) return { kind: "fatal", message };
  try {
    const frames = framesOfError(thrown);
    const place = ownPlace(thrown) ?? frames.find(({ file }) => !file.includes("node_modules/")) ?? frames[0];
    if (place === undefined) return { kind: "fatal", message };
    const { file, line, column } = place;
    return { kind: "fatal", message, file, line, column, stack: stackLines(frames) };
  } catch {
    return { kind: "fatal", message };
  }
}

/** An error with its fields, causes and members, or any other value as it prints. Never throws. */
export function describeThrown(thrown: unknown): string {
  return describe(thrown, new Set(), 0);
}

/** The same, with the first frames of the error's stack. */
export function describeThrownAndWhere(thrown: unknown): string {
  return describe(thrown, new Set(), FRAMES_OF_A_CAUSE);
}

function describe(thrown: unknown, seen: Set<unknown>, frameCount: number): string {
  if (!isError(thrown)) return printToString(thrown);
  if (seen.has(thrown)) return "(the same error as above)";
  if (seen.size >= MOST_ERRORS) return "…";
  seen.add(thrown);
  try {
    const title = [thrown.name, thrown.message].filter(Boolean).join(": ");
    const frames = frameCount === 0 ? [] : framesOfError(thrown).slice(0, frameCount);
    return [
      clipText(title.trimEnd(), LONGEST_MESSAGE),
      ...frames.map((frame) => `  at ${frameText(frame)}`),
      ...fieldLines(thrown),
      ...relatives(thrown).map(
        ([label, other]) => `${label}: ${indentRest(describe(other, seen, FRAMES_OF_A_CAUSE), 2)}`,
      ),
    ].join("\n");
  } catch {
    return printToString(thrown);
  }
}

function fieldLines(error: Thrown): string[] {
  const isNodeAssert = error.code === "ERR_ASSERTION";
  const hidden = [
    ...SHOWN_ELSEWHERE.filter((key) => key !== "errors" || Array.isArray(error.errors)),
    ...(ownPlace(error) ? PLACE_FIELDS : []),
    ...(isNodeAssert ? NODE_ASSERT_FIELDS : []),
  ];
  const keys = Object.keys(error).filter((key) => !hidden.includes(key) && error[key] !== undefined);
  const lines = keys.slice(0, MOST_FIELDS).map((key) => `  ${key}: ${printToString(error[key])}`);
  if (!isNodeAssert || !/^(deep|strict|deepStrict)?equal$/i.test(String(error.operator))) return lines;
  return [...lines, `Expected: ${printToString(error.expected)}`, `  Actual: ${printToString(error.actual)}`];
}

function relatives(error: Thrown): [label: string, error: unknown][] {
  const members: unknown[] = Array.isArray(error.errors) ? error.errors : [];
  const found = members
    .slice(0, MOST_ERRORS)
    .map((member, index): [string, unknown] => [`Error ${index + 1} of ${members.length}`, member]);
  if ("error" in error) found.push(["Error", error.error]);
  if ("suppressed" in error) found.push(["Suppressed", error.suppressed]);
  if (error.cause !== undefined) found.push(["Caused by", error.cause]);
  return found;
}

function isError(value: unknown): value is Thrown {
  try {
    return isObject(value) && !isMock(value) && kindOf(value) === "error";
  } catch {
    return false;
  }
}

function ownPlace(error: Thrown): { file: string; line?: number; column?: number } | undefined {
  const { file, line, column } = error;
  if (!Object.hasOwn(error, "file") || typeof file !== "string" || typeof line !== "number") return undefined;
  return { file: displayPath(file), line, column: typeof column === "number" ? column : undefined };
}

function framesOfError({ stack, message }: Thrown): Frame[] {
  if (typeof stack !== "string") return [];
  // The message may quote another error's stack.
  const start = typeof message === "string" && message.includes("\n") ? stack.indexOf(message) : -1;
  return userFrames(start < 0 ? stack : stack.slice(start + message.length));
}
