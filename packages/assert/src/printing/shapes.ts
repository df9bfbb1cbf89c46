import { bytesOf, classNameOf, type Kind, keysOf, kindOf } from "../equality/kinds.ts";
import { privateFieldsOf } from "../equality/private-fields.ts";
import { clipText, escapeInvisible, isIdentifier, quote } from "./text.ts";

/** One thing inside an object. */
export interface Member {
  /** Like `name: `. */
  readonly label?: string;
  /** The key of a Map's entry. */
  readonly key?: { readonly value: unknown };
  /** May run a getter. Absent for a hole. */
  readonly read?: () => unknown;
}

/** An object as the printer sees it. */
export interface Shape {
  readonly title: string;
  /** Empty when the title says it all, unless there are members. */
  readonly brackets: "[]" | "{}" | "";
  readonly isOrdered: boolean;
  readonly size: number;
  members(start: number): Iterable<Member>;
}

const LONGEST_TITLE = 1000;
/** Listing the other keys of an array means listing all its indexes. */
const LONGEST_ARRAY_WITH_KEYS = 1000;

export function shapeOf(value: object): Shape {
  const kind = kindOf(value);
  const name = classNameOf(value);
  const content = contentOf(value, kind);
  const keys = otherKeys(value, kind);
  const privateFields = privateFieldsOf(value) ?? [];
  const title = titleOf(value, kind, name);
  const isList = kind === "array" || kind === "typedArray" || kind === "bytes";
  return {
    title: title ?? (name === "Object" || name === "Array" ? "" : name),
    brackets: title !== undefined ? "" : isList ? "[]" : "{}",
    isOrdered: isList || kind === "pairs",
    size: content.size + keys.length + privateFields.length,
    *members(start) {
      yield* content.members(start);
      for (const key of keys.slice(Math.max(0, start - content.size))) {
        yield { label: `${keyText(key)}: `, read: () => Reflect.get(value, key) };
      }
      for (const [field, held] of privateFields) yield { label: `${field}: `, read: () => held };
    },
  };
}

function titleOf(value: object, kind: Kind, name: string): string | undefined {
  switch (kind) {
    case "date":
      return `${value.constructor.name}(${Number.isNaN(value.valueOf()) ? "invalid" : (value as Date).toISOString()})`;
    case "regexp":
      return clipText(String(value), LONGEST_TITLE);
    case "url":
      return `${name}(${quote(String(value), LONGEST_TITLE)})`;
    case "boxed":
      return `${name}(${primitiveText(value.valueOf(), LONGEST_TITLE)})`;
    case "error": {
      const { name: given, message } = value as Error;
      const text = `${given === "Error" ? name : given}${message ? `: ${message}` : ""}`;
      return `[${escapeInvisible(clipText(text, LONGEST_TITLE))}]`;
    }
    case "opaque":
      return `[${name}]`;
    default:
      return undefined;
  }
}

function contentOf(value: object, kind: Kind): Pick<Shape, "size" | "members"> {
  if (kind === "array" || kind === "typedArray" || kind === "bytes") {
    const list = kind === "bytes" ? bytesOf(value) : (value as ArrayLike<unknown>);
    return {
      size: list.length,
      *members(start) {
        for (let index = start; index < list.length; index++) yield index in list ? { read: () => list[index] } : {};
      },
    };
  }
  if (kind !== "map" && kind !== "set" && kind !== "pairs") return { size: 0, members: () => [] };
  const items = value as Iterable<[unknown, unknown]>;
  return {
    size: kind === "pairs" ? [...items].length : (value as Set<unknown>).size,
    *members(start) {
      let index = 0;
      for (const item of items) {
        if (index++ < start) continue;
        yield kind === "set" ? { read: () => item } : { key: { value: item[0] }, read: () => item[1] };
      }
    },
  };
}

function otherKeys(value: object, kind: Kind): PropertyKey[] {
  if (kind === "opaque") return [];
  if (!Array.isArray(value)) return keysOf(value, kind);
  if (value.length > LONGEST_ARRAY_WITH_KEYS) return [];
  return keysOf(value, kind).filter((key) => typeof key !== "string" || !/^(?:0|[1-9]\d*)$/.test(key));
}

function keyText(key: PropertyKey): string {
  if (isIdentifier(key)) return key;
  return typeof key === "symbol" ? `[${primitiveText(key, LONGEST_TITLE)}]` : quote(String(key), LONGEST_TITLE);
}

export function primitiveText(value: unknown, limit: number): string {
  if (typeof value === "string") return quote(value, limit);
  if (Object.is(value, -0)) return "-0";
  return escapeInvisible(clipText(typeof value === "bigint" ? `${value}n` : String(value), limit));
}
