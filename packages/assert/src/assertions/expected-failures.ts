import type { TestPartResult } from "@ttest/events";
import { describeText } from "../core/error-matching.ts";
import { partText } from "../core/parts-error.ts";
import { count, firstFew, outline } from "../matchers/text.ts";
import { type Complaint, layout } from "./complaint.ts";

export function checkOneFailure(parts: readonly TestPartResult[], kind: "fatal" | "nonfatal", substring: string) {
  const [first] = parts;
  if (parts.length === 1 && first?.kind === kind && first.message.includes(substring)) return undefined;
  return mismatch(`1 ${kind} failure${substring && ` that ${describeText(substring)}`}`, parts);
}

export function checkNoFatalFailure(parts: readonly TestPartResult[]): Complaint | undefined {
  const fatal = parts.filter(({ kind }) => kind === "fatal");
  return fatal.length === 0 ? undefined : mismatch("no fatal failure", fatal);
}

function mismatch(wanted: string, parts: readonly TestPartResult[]): Complaint {
  const listed = firstFew(parts, (part) =>
    partText(part, part.kind === "fatal" ? "Fatal failure" : "Nonfatal failure"),
  );
  const actual = parts.length === 0 ? "no failure" : outline(`${count(parts.length, "failure")}:`, listed);
  return ([subject]) => layout(subject, wanted, actual);
}
