import { nearest } from "@ttest/events";
import { printToString } from "../../printing/print.ts";
import { isInAsyncMethod } from "./perform.ts";
import { actionFactories } from "./to-action.ts";

/** What a system error may say besides its code. */
export interface ErrnoDetails {
  readonly syscall?: string;
  readonly path?: string;
}

/**
 * Throws an error like Node's own, with `code`, `errno` and the system's wording. In a method that is known to be
 * async, it rejects instead.
 * @example expectCall(spy(fs, "readFileSync")).willOnce(throwsErrno("ENOENT", { syscall: "open", path: "a.txt" }));
 */
export function throwsErrno(code: string, details: ErrnoDetails = {}): () => never {
  const known = systemErrors();
  const found = known.get(code);
  if (!found) {
    const [meant] = nearest(String(code), known.keys(), 1);
    const advice = meant ? ` Did you mean "${meant}"?` : "";
    throw new TypeError(`throwsErrno() takes a code such as "ENOENT", but was given ${printToString(code)}.${advice}`);
  }
  const operation = [details.syscall, details.path && `'${details.path}'`].filter(Boolean).join(" ");
  const message = `${code}: ${found.text}${operation && `, ${operation}`}`;
  return () => {
    const error = Object.assign(new Error(message), { errno: found.errno, code }, details);
    if (isInAsyncMethod()) return Promise.reject(error) as never;
    throw error;
  };
}

function systemErrors(): Map<string, { errno: number; text: string }> {
  const { constants } = require("node:os") as typeof import("node:os");
  const { getSystemErrorMap } = require("node:util") as typeof import("node:util");
  const known = new Map<string, { errno: number; text: string }>();
  for (const [code, errno] of Object.entries(constants.errno)) known.set(code, { errno: -errno, text: "system error" });
  for (const [errno, [code, text]] of getSystemErrorMap()) known.set(code, { errno, text });
  // Node renames this one before it throws it.
  known.set("ENOTFOUND", known.get("EAI_NONAME") as { errno: number; text: string });
  return known;
}

actionFactories(throwsErrno);
