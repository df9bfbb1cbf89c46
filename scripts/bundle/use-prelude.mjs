import { readFileSync } from "node:fs";
import { parse } from "acorn";

const PRELUDE = readFileSync(new URL("prelude.cjs", import.meta.url), "utf8");

function visit(node, visitor) {
  visitor(node);
  for (const key in node) {
    if (typeof node[key] === "object" && node[key] !== null) visit(node[key], visitor);
  }
}

/** esbuild escapes all but regular expressions, and one wide character makes a whole bundle slower to read. */
function inAscii(regex) {
  return regex.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Puts the prelude before esbuild's output. A launched bundle becomes the function that launcher.cjs calls. */
export function usePrelude(code, isLaunched) {
  const edits = [];
  visit(parse(code, { ecmaVersion: "latest" }), ({ type, start, end, callee, arguments: args, regex, raw }) => {
    if (isLaunched && type === "ImportExpression")
      edits.push({ start, end: start + "import".length, text: "importNatively" });
    if (callee?.name === "require" && args[0]?.value?.startsWith("node:")) {
      edits.push({ start, end: callee.end, text: "requireBuiltIn" });
    }
    if (regex) edits.push({ start, end, text: inAscii(raw) });
  });
  let result = PRELUDE;
  let copied = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    result += code.slice(copied, start) + text;
    copied = end;
  }
  result += code.slice(copied);
  const [wide] = /.*[\u0080-\uffff].*/.exec(result) ?? [];
  if (wide) throw new Error(`A bundle must be ASCII, but has the line: ${wide}`);
  return isLaunched
    ? `(function (exports, require, module, __filename, __dirname, importNatively) {\n${result}})\n`
    : result;
}
