import { currentSettings } from "../core/host.ts";

/** What a reader could not see, or could not tell from a space. */
const INVISIBLE = /[^\P{Z} ]|[\p{Cc}\p{Cf}\p{Cs}]/gu;
const NOT_PRINTABLE_ASCII = /[^ -~]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function escapeInvisible(text: string): string {
  return text.replace(currentSettings().printUtf8 ? INVISIBLE : NOT_PRINTABLE_ASCII, (char) => {
    const hex = (char.codePointAt(0) as number).toString(16);
    return SHORT_ESCAPES[char] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`);
  });
}

/** A string literal of at most `limit` of the characters. */
export function quote(text: string, limit: number): string {
  const head = sliceWhole(text, 0, limit);
  const literal = `"${escapeInvisible(head.replace(/["\\]/g, "\\$&"))}"`;
  return head.length === text.length ? literal : `${literal}… (${text.length} characters)`;
}

export function clipText(text: string, limit: number): string {
  return text.length <= limit ? text : `${sliceWhole(text, 0, limit)}… (${text.length} characters)`;
}

/** A slice that cuts no surrogate pair in two. */
export function sliceWhole(text: string, start: number, end: number): string {
  const whole = (index: number) => ((text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index);
  return text.slice(whole(Math.max(start, 0)), whole(end));
}

export function indentRest(text: string, width: number): string {
  return text.replace(/\n(?=.)/g, `\n${" ".repeat(width)}`);
}

export function isIdentifier(key: PropertyKey): key is string {
  return typeof key === "string" && /^[A-Za-z_$][\w$]{0,99}$/.test(key);
}
