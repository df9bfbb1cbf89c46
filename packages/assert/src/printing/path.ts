import type { Container } from "../equality/difference.ts";
import { printBriefly } from "./print.ts";
import { isIdentifier } from "./text.ts";

const STEPS_AT_EACH_END = 8;

/** The way to a difference, like `.items[3].price`. */
export function pathText(containers: readonly Container[]): string {
  const text = (part: readonly Container[]) => part.toReversed().map(stepText).join("");
  const left = containers.length - 2 * STEPS_AT_EACH_END;
  if (left <= 1) return text(containers);
  const [outer, inner] = [containers.slice(-STEPS_AT_EACH_END), containers.slice(0, STEPS_AT_EACH_END)];
  return `${text(outer)} … (${left} more levels) … ${text(inner)}`;
}

function stepText({ step }: Container): string {
  switch (step.kind) {
    case "index":
      return `[${step.index}]`;
    case "private":
      return `.${step.name}`;
    case "mapKey":
      return `.get(${printBriefly(step.key)})`;
    case "property":
      if (isIdentifier(step.key)) return `.${step.key}`;
      return `[${/^\d{1,10}$/.test(String(step.key)) ? String(step.key) : printBriefly(step.key)}]`;
  }
}
