/**
 * Controls, odd spaces and invisible marks, beyond those that JSON escapes. A fixed list, since Unicode's classes
 * differ between versions of Node.
 */
const INVISIBLE = /[\u007f-\u00a0\u00ad\u2000-\u200c\u200e\u200f\u2028-\u202f\u205f-\u206f\u3000\ufeff]/g;

/** A JSON string on one line. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(INVISIBLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** One literal for each line of `text`, so that a diff shows the lines that changed. */
export function quotedLines(text: string): string[] {
  return text.split(/(?<=\n)/).map(quote);
}

export function keyText(key: PropertyKey): string {
  if (typeof key !== "symbol") return /^[A-Za-z_$][\w$]*$/.test(String(key)) ? String(key) : quote(String(key));
  const { description } = key;
  const maker = Symbol.keyFor(key) === undefined ? "Symbol" : "Symbol.for";
  return `[${maker}(${description === undefined ? "" : quote(description)})]`;
}
