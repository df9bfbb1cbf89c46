import {
  bytesOf,
  classNameOf,
  customText,
  keysOf,
  kindOf,
  mockNameOf,
  printToString,
  privateFieldsOf,
  TestAbort,
} from "@ttest/assert";
import { SnapshotError } from "./format.ts";
import { keyText, quote, quotedLines } from "./literals.ts";

const DEEPEST = 500;
const MOST_CHARACTERS = 100_000_000;
const BYTES_PER_LINE = 16;

/**
 * The whole of `value`, as lines that are never blank and never end in a space. Nothing is left out, and no setting
 * changes the text. Throws a `SnapshotError` for a part that no text would tell from other values.
 */
export function serialize(value: unknown): string {
  const writer = new Writer();
  try {
    writer.write(value, "", "", "");
  } catch (error) {
    if (error instanceof SnapshotError || TestAbort.is(error)) throw error;
    throw new SnapshotError(`Reading it threw ${printToString(error)}`);
  }
  return writer.lines.join("\n");
}

class Writer {
  readonly lines: string[] = [];
  readonly #ancestors: object[] = [];
  readonly #path: string[] = [];
  #indent = "";
  #characters = 0;

  /** `before` and `after` share the value's first and last line. `step` leads to it from its parent. */
  write(value: unknown, step: string, before: string, after: string): void {
    this.#path.push(step);
    if (typeof value === "string") this.#writeText(quotedLines(value), before, after);
    else if (mockNameOf(value) !== undefined) this.#refuse("is a mock");
    else if (typeof value === "function") this.#refuse("is a function");
    else if (typeof value === "object" && value !== null) this.#writeObject(value, before, after);
    else this.#line(`${before}${primitiveText(value)}${after}`);
    this.#path.pop();
  }

  #writeText(pieces: readonly string[], before: string, after: string): void {
    // A long text starts on a line of its own, so that its lines align.
    const hangs = pieces.length > 1 && before !== "";
    if (hangs) this.#line(before.trimEnd());
    const lead = hangs ? "  " : before;
    for (const [index, piece] of pieces.entries())
      this.#line(`${lead}${piece}${index < pieces.length - 1 ? " +" : after}`);
  }

  #writeObject(value: object, before: string, after: string): void {
    const ancestor = this.#ancestors.indexOf(value);
    if (ancestor >= 0) {
      this.#line(`${before}<cycle, ${this.#ancestors.length - ancestor} up>${after}`);
      return;
    }
    if (value instanceof Promise) this.#refuse("is a promise", "Await it first.");
    if (this.#ancestors.length >= DEEPEST) throw new SnapshotError(`It is nested more than ${DEEPEST} levels deep.`);
    const custom = customText(value);
    if (custom !== undefined) {
      this.#writeText(quotedLines(custom), `${before}${nameOf(value)} printed as `, after);
      return;
    }
    const kind = kindOf(value);
    const privateFields = privateFieldsOf(value);
    if (kind === "opaque") this.#refuse(`is an instance of ${classNameOf(value)}, whose content cannot be read`);
    if (!privateFields) this.#refuse(`is an instance of ${classNameOf(value)}, whose #private fields cannot be read`);

    const [open, close] = kind === "array" || kind === "typedArray" || kind === "bytes" ? "[]" : "{}";
    const summary = summaryOf(value, kind);
    const name = nameOf(value);
    const head = `${before}${summary !== undefined ? `${name}(${summary}) ` : name === impliedName(kind) ? "" : `${name} `}`;
    const start = this.lines.length;
    const indent = this.#indent;
    this.#line(`${head}${open}`);
    this.#ancestors.push(value);
    this.#indent += "  ";
    const keys = this.#writeContent(value, kind, keysOf(value, kind));
    const named = keys.map((key) => [keyText(key), (value as Record<PropertyKey, unknown>)[key]] as const);
    for (const [key, member] of [...named.sort(([a], [b]) => Number(a > b) - Number(a < b)), ...privateFields]) {
      this.write(member, /^["[]/.test(key) ? `[${key}]` : `.${key}`, `${key}: `, ",");
    }
    this.#indent = indent;
    this.#ancestors.pop();
    if (this.lines.length > start + 1) this.#line(`${close}${after}`);
    else this.lines[start] = `${indent}${summary !== undefined ? head.trimEnd() : `${head}${open}${close}`}${after}`;
  }

  /** Writes what an object holds apart from properties, and returns the keys that are still to be written. */
  #writeContent(value: object, kind: Kind, keys: PropertyKey[]): PropertyKey[] {
    if (kind === "array") return this.#writeElements(value as unknown[], keys);
    if (kind === "bytes" || value instanceof Uint8Array) this.#writeBytes(bytesOf(value));
    else if (kind === "typedArray" || kind === "set" || kind === "pairs") {
      let index = 0;
      for (const element of value as Iterable<unknown>) this.write(element, `[${index++}]`, "", ",");
    } else if (kind === "map") {
      let index = 0;
      for (const [key, member] of value as Map<unknown, unknown>) this.#writeEntry(key, member, index++);
    }
    return kind === "error" ? ["name", "message", ...keys] : keys;
  }

  /** Goes by the keys, because a sparse array may be billions long. */
  #writeElements(array: readonly unknown[], keys: PropertyKey[]): PropertyKey[] {
    const isIndex = (key: PropertyKey) => typeof key === "string" && /^(0|[1-9]\d*)$/.test(key) && +key < array.length;
    let next = 0;
    for (const index of [...keys.filter(isIndex).map(Number), array.length]) {
      if (index > next) this.#line(`<${index - next} empty>,`);
      if (index < array.length) this.write(array[index], `[${index}]`, "", ",");
      next = index + 1;
    }
    return keys.filter((key) => !isIndex(key));
  }

  #writeBytes(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += BYTES_PER_LINE) {
      const row = bytes.subarray(start, start + BYTES_PER_LINE);
      this.#line(Array.from(row, (byte) => byte.toString(16).padStart(2, "0")).join(" "));
    }
  }

  #writeEntry(key: unknown, member: unknown, index: number): void {
    this.write(key, `.keys()[${index}]`, "", " =>");
    const lastLineOfKey = (this.lines.pop() as string).slice(this.#indent.length);
    this.write(member, `.values()[${index}]`, `${lastLineOfKey} `, ",");
  }

  #line(text: string): void {
    this.#characters += this.#indent.length + text.length;
    if (this.#characters > MOST_CHARACTERS)
      throw new SnapshotError(`Its snapshot would be over ${MOST_CHARACTERS} characters.`);
    this.lines.push(this.#indent + text);
  }

  #refuse(
    problem: string,
    advice = "Leave it out, or give its class, or the class that holds it, a printer with addPrinter.",
  ): never {
    const path = `value${this.#path.slice(0, 20).join("")}${this.#path.length > 20 ? "…" : ""}`;
    throw new SnapshotError(`${path} ${problem}, so a snapshot could miss a change in it. ${advice}`);
  }
}

type Kind = ReturnType<typeof kindOf>;

function primitiveText(value: unknown): string {
  if (typeof value === "symbol") return keyText(value).slice(1, -1);
  if (typeof value === "bigint") return `${value}n`;
  return Object.is(value, -0) ? "-0" : String(value);
}

function nameOf(value: object): string {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return "<no prototype>";
  if (!Object.hasOwn(prototype, "constructor") && kindOf(value) === "plain")
    return `<heir of ${serialize(prototype).replace(/\n */g, " ")}>`;
  // A fake clock makes its dates from a subclass, and gives them the real Date as their constructor.
  return kindOf(value) === "date" ? keyText(value.constructor.name) : keyText(classNameOf(value));
}

function impliedName(kind: Kind): string | undefined {
  return kind === "array" ? "Array" : kind === "plain" ? "Object" : undefined;
}

/** The content of an object that wraps one simple value. */
function summaryOf(value: object, kind: Kind): string | undefined {
  if (kind === "regexp" || kind === "url") return quote(String(value));
  if (kind === "date") return Number.isNaN(value.valueOf()) ? "NaN" : quote((value as Date).toISOString());
  if (kind !== "boxed") return undefined;
  const content: unknown = value.valueOf();
  return typeof content === "string" ? quote(content) : primitiveText(content);
}
