import { isObject } from "../core/values.ts";
import { ABSENT, type Difference } from "../equality/difference.ts";
import { firstDifference } from "../equality/equals.ts";
import { classNameOf } from "../equality/kinds.ts";
import { Matcher } from "../matchers/matcher.ts";
import { objectDiff } from "./object-diff.ts";
import { pathText } from "./path.ts";
import { printBriefly } from "./print.ts";
import { stringDifference } from "./string-difference.ts";

/**
 * A clause that says where and how `actual` first differs, with a bounded diff on further lines when the values are
 * large. Undefined when they are equal, or when the two printed values say it all.
 */
export function describeDifference(actual: unknown, expected: unknown): string | undefined {
  const difference = firstDifference(actual, expected);
  if (difference === undefined) return undefined;
  const path = pathText(difference.containers);
  const { actual: ours, expected: theirs } = difference;
  const strings = typeof ours === "string" && typeof theirs === "string" ? stringDifference(ours, theirs) : undefined;
  const how = strings ? undefined : howItDiffers(difference);
  const where = [path, strings?.where].filter(Boolean).join(", ");
  if (where === "" && how === undefined) return undefined;
  const clause = `which differs${where && ` at ${where}`}${how ? `: ${how}` : ""}`;
  const canDiff = isObject(actual) && isObject(expected) && difference.reason.kind !== "threw";
  const diff = canDiff && !strings?.detail.startsWith("Diff") ? objectDiff(actual, expected, difference) : undefined;
  return [clause, strings?.detail, diff, adviceOn(difference)].filter(Boolean).join("\n");
}

function howItDiffers(difference: Difference): string | undefined {
  const { actual, expected, reason, containers } = difference;
  const contrast =
    containers.length > 0 ? `expected ${printBriefly(expected)}, got ${printBriefly(actual)}` : undefined;
  const withContrast = (text: string) => (contrast ? `${contrast}; ${text}` : text);
  switch (reason.kind) {
    case "value":
      if (actual === ABSENT) return `expected ${printBriefly(expected)}, but it is missing${lengths(difference)}`;
      if (expected === ABSENT) return `expected nothing there, got ${printBriefly(actual)}${lengths(difference)}`;
      if (Matcher.is(expected)) return mismatch(actual, expected);
      if (Matcher.is(actual)) return "a matcher belongs in the expected value, which comes second";
      if (printBriefly(actual) !== printBriefly(expected)) return contrast;
      return withContrast("they print alike but are not the same");
    case "prototype":
      return classes(actual as object, expected as object);
    case "identity":
      return withContrast("these are equal only to themselves");
    case "custom":
      return withContrast("the function given to addEquality says so");
    case "unreadablePrivate":
      return "the #private fields cannot be read, so the two cannot be shown to be equal";
    case "threw":
      return `reading it threw ${printBriefly(reason.thrown)}`;
    case "lacks":
      return `it lacks the ${reason.noun} ${printBriefly(reason.item)}`;
    case "surplus":
      return `it has the extra ${reason.noun} ${printBriefly(reason.item)}`;
  }
}

function lengths({ containers: [container] }: Difference): string {
  if (container?.step.kind !== "index") return "";
  return ` (the length is ${(container.actual as unknown[]).length}, not ${(container.expected as unknown[]).length})`;
}

function mismatch(actual: unknown, matcher: Matcher<unknown>): string {
  const clauses = [`expected a value that ${matcher.describe()}`, `got ${printBriefly(actual)}`];
  matcher.matchAndExplain(actual, (clause) => clauses.push(clause));
  return clauses.join(", ");
}

function classes(actual: object, expected: object): string {
  const [ours, theirs] = [actual, expected].map((value) => {
    return Object.getPrototypeOf(value) === null
      ? "an object with no prototype"
      : `an instance of ${classNameOf(value)}`;
  });
  if (ours !== theirs) return `expected ${theirs}, got ${ours}`;
  return `each is ${ours}, but their prototypes differ, as when a module is loaded twice or runs in another realm`;
}

function adviceOn({ reason, containers, expected }: Difference): string | undefined {
  const holder =
    reason.kind === "unreadablePrivate"
      ? expected
      : containers.findLast(({ step }) => step.kind === "private")?.expected;
  if (!isObject(holder)) return undefined;
  return `To compare these by something other than #private fields, call addEquality(${classNameOf(holder)}, (a, b) => ...).`;
}
