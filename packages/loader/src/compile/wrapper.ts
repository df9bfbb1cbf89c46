import { CONTEXT, DEFAULT_LOCAL, type Shape } from "./compiled.ts";

/** How one module's code is made into a script. */
export interface Variant {
  /** The function is a generator that stops before its first statement, for a cycle to call its hoisted functions. */
  readonly pausing: boolean;
  /** The indexes of the imports that are read afresh at each use. */
  readonly guarded: ReadonlySet<number>;
}

export const WRAPPER_END = "\n})";

/**
 * The line that opens a module's function. Imports are plain variables, so the code after it stays as it was written.
 * It hands over two closures: one reads an export by its slot, and one sets the imports.
 */
export function wrapperStart(shape: Shape, { pausing, guarded }: Variant): string {
  const parameters = [CONTEXT, ...shape.commonjsNames].join(",");
  const variables = shape.imports.length > 0 ? `let ${shape.imports.map(({ local }) => local).join(",")};` : "";
  const cases = shape.locals.map((local, slot) => `case ${slot}:return ${local};`).join("");
  const assignments = shape.imports
    .map(({ local }, index) => (guarded.has(index) ? "" : `${local}=${CONTEXT}.get(${index});`))
    .join("");
  return [
    // Equally long either way, so that offsets in coverage agree.
    `(${shape.async ? "async " : ""}function${pausing ? "*" : " "}(${parameters}){`,
    shape.strict ? '"use strict";' : "",
    variables,
    shape.hasUnnamedDefaultFunction ? `${CONTEXT}.nameDefault(${DEFAULT_LOCAL});` : "",
    `${CONTEXT}.define(${CONTEXT}=>{switch(${CONTEXT}){${cases}}},()=>{${assignments}});`,
    pausing ? "yield;\n" : "      \n",
  ].join("");
}
