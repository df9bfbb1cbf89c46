import { parseJson } from "../parse-json.ts";
import { CONTEXT, type Compiled } from "./compiled.ts";
import type { Source } from "./transpile.ts";

/** A JSON file is a CommonJS module that parses its text. */
export function jsonModule({ file, text }: Source): Compiled {
  parseJson(text, file);
  return {
    shape: {
      commonjs: true,
      strict: true,
      async: false,
      requests: [],
      imports: [],
      locals: [],
      exports: [],
      mutable: [],
      reexports: [],
      stars: [],
      dynamic: [],
      required: [],
      hasComputedImport: false,
      evaluatesText: false,
      hasUnnamedDefaultFunction: false,
      commonjsNames: ["module"],
    },
    code: `module.exports = ${CONTEXT}.json(${JSON.stringify(text)});`,
    mappings: "",
    lines: [1],
    guards: [],
  };
}
