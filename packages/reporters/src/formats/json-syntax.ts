export type Fields = readonly (readonly [name: string, value: unknown])[];

/** On one line. A lone surrogate, for which strict readers refuse a whole file, becomes U+FFFD. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value);
  // An escaped backslash is matched too, so that the text `\ud800` is not mistaken for an escape.
  return json.includes("\\ud")
    ? json.replace(/\\\\|\\ud[89a-f]../g, (found) => (found.length > 2 ? "\ufffd" : found))
    : json;
}

/** One member to a line, with no comma or line break after the last. Undefined values are left out. */
export function members(indent: string, fields: Fields): string {
  const present = fields.filter(([, value]) => value !== undefined);
  return present.map(([name, value]) => `${indent}${toJson(name)}: ${toJson(value)}`).join(",\n");
}

/** The member `name`, an array whose items each yield their own indented text. */
export function* arrayMember<Item>(
  indent: string,
  name: string,
  items: readonly Item[],
  textOf: (item: Item) => Iterable<string>,
): Iterable<string> {
  yield `${indent}"${name}": [`;
  for (const [index, item] of items.entries()) {
    yield index === 0 ? "\n" : ",\n";
    yield* textOf(item);
  }
  yield `\n${indent}]`;
}
