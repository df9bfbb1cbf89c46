import { readFileSync } from "node:fs";
import { parse } from "acorn";

const PRELUDE = readFileSync(new URL("prelude.cjs", import.meta.url), "utf8");

function visit(node, visitor) {
  visitor(node);
  for (const key in node) {
    if (typeof node[key] === "object" && node[key] !== null) visit(node[key], visitor);
  }
}

/** Puts the prelude before esbuild's output, and points `import()` and `node:fs` at the prelude's stand-ins. */
export function usePrelude(code) {
  const edits = [];
  visit(parse(code, { ecmaVersion: "latest" }), ({ type, start, end, callee, arguments: args }) => {
    if (type === "ImportExpression") edits.push({ start, end: start + "import".length, text: "importNatively" });
    if (callee?.name === "require" && args[0]?.value === "node:fs") edits.push({ start, end, text: "originalFs" });
  });
  let result = PRELUDE;
  let copied = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    result += code.slice(copied, start) + text;
    copied = end;
  }
  return result + code.slice(copied);
}
