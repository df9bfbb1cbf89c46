import { isObject, isThenable } from "../core/values.ts";
import { printToString } from "../printing/print.ts";
import type { Explain, Matcher } from "./matcher.ts";
import { described } from "./text.ts";
import { isInstance } from "./user-code.ts";
import { judge, type Verdict } from "./verdict.ts";

export interface Explained {
  readonly verdict: Verdict;
  /** Empty when the matcher has nothing to add to its description. */
  readonly clause: string;
}

export function explained(matcher: Matcher<never>, value: unknown): Explained {
  const clauses: string[] = [];
  const verdict = judge(matcher, value, (clause) => clauses.push(clause));
  return { verdict, clause: clauses.filter(Boolean).join(", ") };
}

/** Like `explained`, with the description standing in for an empty clause. */
export function reasoned(matcher: Matcher<never>, value: unknown): Explained {
  const { verdict, clause } = explained(matcher, value);
  return { verdict, clause: clause || `which ${described(matcher, !verdict)}` };
}

/** Such as "5, which is not less than 3". */
export function valueAndReason(matcher: Matcher<never>, value: unknown): string {
  return `${printToString(value)}, ${reasoned(matcher, value).clause}`;
}

/** Judges something taken or computed from a value. `lead` introduces it, as in "whose size is". */
export function judgePart(matcher: Matcher<never>, part: unknown, lead: () => string, explain?: Explain): Verdict {
  if (!explain) return judge(matcher, part);
  const { verdict, clause } = reasoned(matcher, part);
  explain(`${lead()} ${printToString(part)}, ${clause}`);
  return verdict;
}

/** `wanted` has its article, as in "a string". */
export function wrongKind(value: unknown, wanted: string, explain?: Explain): undefined {
  if (isThenable(value)) explain?.("which is a promise: await it first");
  else explain?.(`which is ${kindOf(value)}, not ${wanted}${adviceFor(value, wanted)}`);
}

function adviceFor(value: unknown, wanted: string): string {
  if (wanted === "a string" && isInstance(value, Error)) return ': match its message with field("message", ...)';
  const isRecord = wanted === "an iterable" && isObject(value);
  return isRecord ? ": match it with hasFields(), or match its Object.entries()" : "";
}

function kindOf(value: unknown): string {
  if (value == null) return String(value);
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
