// biome-ignore lint/suspicious/noControlCharactersInRegex: escape sequences are made of them
const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\))/g;

/** Drops whole terminal escape sequences, such as colours, rather than leave `[31m` behind. */
export function withoutEscapeCodes(text: string): string {
  return text.includes("\x1b") ? text.replace(ESCAPE_SEQUENCE, "") : text;
}

/** `wanted`, or the first of `variant(2)`, `variant(3)` ... that is free. It is then taken. */
export function claimName(taken: Set<string>, wanted: string, variant: (count: number) => string): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = variant(count);
  taken.add(name);
  return name;
}
