import type { Variables } from "./flags/variables.ts";

/** As in Node, `FORCE_COLOR` beats `NO_COLOR`. */
export function colorFromVariables({ FORCE_COLOR, NO_COLOR }: Variables): "yes" | "no" | undefined {
  if (FORCE_COLOR) return FORCE_COLOR === "0" || FORCE_COLOR === "false" ? "no" : "yes";
  return NO_COLOR ? "no" : undefined;
}

export function usesColor(choice: "yes" | "no" | "auto", variables: Variables, isTerminal: boolean): boolean {
  const decided = choice === "auto" ? colorFromVariables(variables) : choice;
  return decided ? decided === "yes" : isTerminal && variables.TERM !== "dumb";
}
