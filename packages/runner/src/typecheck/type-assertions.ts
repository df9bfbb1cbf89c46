import { readFileSync } from "node:fs";
import { decodeText } from "@ttest/loader";
import { statOf } from "../plan/paths.ts";
import type { Diagnostic } from "./compiler-output.ts";

const WRONG_ARGUMENT_COUNT = 2554;

/** `assertTypeEq` fails by asking for an argument, and the compiler's message tells only of that. */
export function explainTypeAssertion(error: Diagnostic): Diagnostic {
  const { file, line = 1, column = 1, code, message } = error;
  if (code !== WRONG_ARGUMENT_COUNT || !file || !statOf(file)?.isFile()) return error;
  const text = decodeText(readFileSync(file)).split("\n")[line - 1] ?? "";
  if (!/^(\w+\.)?assertTypeEq</.test(text.slice(column - 1))) return error;
  return { ...error, message: `The two types of assertTypeEq are not the same.\n${message}` };
}
