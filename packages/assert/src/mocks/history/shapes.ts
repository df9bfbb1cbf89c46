import { isProxy } from "node:util/types";
import { mockObjects } from "../registry.ts";
import type { Tape } from "./tape.ts";

/** How to note down one kind of object, one level deep, and how to make another like it from the note. */
export interface Shape<T = never> {
  /** What `read` would cost, in values, where that is known without reading. */
  size(object: T): number;
  /** Appends the content to `tape`. */
  read(object: T, tape: Tape): void;
  /** An empty object, so that a cycle can refer to it before it is filled. */
  create(original: T, content: readonly unknown[]): object;
  fill?(copy: T, content: readonly unknown[]): void;
}

const { keys, getPrototypeOf } = Object;
const { isArray } = Array;
const { hasOwnProperty: isOwn } = Object.prototype;
const { __lookupGetter__: getterOf } = Object.prototype as { __lookupGetter__(key: string): unknown };

/** Runs no getter. */
const fields: Shape<Record<string, unknown>> = {
  size: () => 0,
  read(object, tape) {
    // This form reads by the engine's cached layout, and makes no array of names.
    for (const name in object) {
      if (!isOwn.call(object, name) || getterOf.call(object, name) !== undefined) continue;
      tape.write(name);
      tape.write(object[name]);
    }
  },
  create(original) {
    const others = Object.getOwnPropertyDescriptors<object>(original);
    for (const name of keys(original)) if (!getterOf.call(original, name)) Reflect.deleteProperty(others, name);
    return Object.create(getPrototypeOf(original), others);
  },
  fill(copy, content) {
    for (let index = 0; index < content.length; index += 2) {
      const field = { value: content[index + 1], enumerable: true, writable: true, configurable: true };
      Reflect.defineProperty(copy, content[index] as string, field);
    }
  },
};

const array: Shape<unknown[]> = {
  size: (items) => items.length,
  read: append,
  create: (original) => like(original, []),
  fill: (copy, content) => void Object.assign(copy, content),
};

const map: Shape<Map<unknown, unknown>> = {
  size: (entries) => entries.size * 2,
  read: (entries, tape) => append([...Map.prototype.entries.call(entries)].flat(), tape),
  create: (original) => like(original, new Map()),
  fill(copy, content) {
    for (let index = 0; index < content.length; index += 2) {
      Map.prototype.set.call(copy, content[index], content[index + 1]);
    }
  },
};

const set: Shape<Set<unknown>> = {
  size: (items) => items.size,
  read: (items, tape) => append([...Set.prototype.values.call(items)], tape),
  create: (original) => like(original, new Set()),
  fill(copy, content) {
    for (const item of content) Set.prototype.add.call(copy, item);
  },
};

const BYTES_PER_VALUE = 64;

/** Bytes are noted as a string, which compares by content. */
const view: Shape<ArrayBufferView> = {
  size: (bytes) => bytes.byteLength / BYTES_PER_VALUE,
  read: (bytes, tape) =>
    append([Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("latin1")], tape),
  create(original, [text]) {
    const { buffer } = new Uint8Array(Buffer.from(text as string, "latin1"));
    const kind = Reflect.get(original, Symbol.toStringTag) as "Uint8Array";
    return like(original, new globalThis[kind](buffer));
  },
};

const arrayBuffer: Shape<ArrayBuffer> = {
  size: (bytes) => bytes.byteLength / BYTES_PER_VALUE,
  read: (bytes, tape) => view.read(new Uint8Array(bytes), tape),
  create: (_original, [text]) => new Uint8Array(Buffer.from(text as string, "latin1")).buffer,
};

function oneValue<T extends object, Value>(read: (object: T) => Value, make: (value: Value) => T): Shape<T> {
  return {
    size: () => 1,
    read: (object, tape) => append([read(object)], tape),
    create: (_original, [value]) => make(value as Value),
  };
}

const date = oneValue(
  (time: Date) => time.getTime(),
  (time) => new Date(time),
);
const url = oneValue(String, (text) => new URL(text));
const query = oneValue(String, (text) => new URLSearchParams(text));

function append(values: readonly unknown[], tape: Tape): void {
  for (let index = 0; index < values.length; index++) tape.write(values[index]);
}

function like<T extends object>(original: object, blank: T): T {
  return Object.setPrototypeOf(blank, getPrototypeOf(original));
}

/** Undefined for what must not be looked into: that would run a proxy's traps, and a mock is only ever itself. */
export function shapeOf(object: object): Shape | undefined {
  if (isProxy(object)) return undefined;
  if (isArray(object)) return array;
  if (getPrototypeOf(object) === Object.prototype) return fields;
  if (mockObjects.has(object)) return undefined;
  if (ArrayBuffer.isView(object)) return view;
  if (object instanceof Map) return map;
  if (object instanceof Set) return set;
  if (object instanceof Date) return date;
  if (object instanceof ArrayBuffer) return arrayBuffer;
  if (object instanceof URL) return url;
  return object instanceof URLSearchParams ? query : fields;
}
