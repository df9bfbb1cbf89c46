import { withoutEscapeCodes } from "../text.ts";

/** Undefined values are left out. */
export type Attributes = readonly (readonly [name: string, value: string | number | undefined])[];

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML 1.0 forbids
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const LONE_SURROGATE = /[\ud800-\udfff]/gu;

const ENTITIES: Readonly<Record<string, string>> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  '"': "&quot;",
  "'": "&apos;",
  "\t": "&#x09;",
  "\n": "&#x0A;",
  "\r": "&#x0D;",
};

/** Without the characters that XML cannot hold even when they are escaped. */
export function xmlCharacters(text: string): string {
  return withoutEscapeCodes(text).replace(LONE_SURROGATE, "\ufffd").replace(FORBIDDEN, "");
}

export function escapeText(text: string): string {
  return xmlCharacters(text).replace(/[<>&\r]/g, entityOf);
}

export function cdata(text: string): string {
  return `<![CDATA[${xmlCharacters(text).replaceAll("]]>", "]]>]]&gt;<![CDATA[")}]]>`;
}

/** A tag up to, and without, its closing bracket. */
export function openTag(element: string, attributes: Attributes): string {
  let tag = `<${element}`;
  for (const [name, value] of attributes) {
    if (value === undefined) continue;
    tag += ` ${name}="${typeof value === "number" ? value : escapeAttribute(value)}"`;
  }
  return tag;
}

/** Empty when there are none. */
export function propertiesElement(indent: string, properties: readonly (readonly [string, string])[]): string {
  if (properties.length === 0) return "";
  const lines = properties.map(
    ([name, value]) => `${indent}  ${openTag("property", Object.entries({ name, value }))}/>\n`,
  );
  return `${indent}<properties>\n${lines.join("")}${indent}</properties>\n`;
}

// Only letters that every edition of XML 1.0 allows in a name: many parsers still follow the fourth.
const NOT_IN_A_NAME = /[^\w.\-À-ÖØ-öø-ÿΑ-ΡΣ-Ωά-ώА-яぁ-ゔァ-ヺ一-龥가-힣]/gu;

/** The nearest valid attribute name. It never has a namespace prefix, and never declares a namespace. */
export function xmlName(text: string): string {
  const name = text.replace(NOT_IN_A_NAME, "_");
  return /^(?:[\d.-]|xmlns$|$)/.test(name) ? `_${name}` : name;
}

function escapeAttribute(text: string): string {
  return /^[\w ./:-]*$/.test(text) ? text : xmlCharacters(text).replace(/[<>&"'\t\n\r]/g, entityOf);
}

function entityOf(character: string): string {
  return ENTITIES[character] as string;
}
