import { printToString } from "../printing/print.ts";

/** Text for a failure. A function is called only when there is one. */
export type Message = string | (() => string);

/** Never throws: a faulty message must not hide the failure that it belongs to. */
export function messageText(message: unknown): string {
  try {
    const text = typeof message === "function" ? message() : message;
    return typeof text === "string" ? text : printToString(text);
  } catch (thrown) {
    return `(The message function threw ${printToString(thrown)})`;
  }
}
