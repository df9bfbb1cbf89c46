/** How an object holds its content, and so how it is compared and printed. */
export type Kind =
  | "plain"
  | "array"
  | "typedArray"
  | "bytes"
  | "map"
  | "set"
  | "error"
  | "date"
  | "regexp"
  | "boxed"
  | "url"
  /** Headers, URLSearchParams and FormData. */
  | "pairs"
  /** Its state cannot be read, or not without using it up: a promise, WeakMap, iterator or native handle. */
  | "opaque";

export interface Traits {
  readonly kind: Kind;
  /** `compiled`: a compiler has moved the `#private` fields into WeakMaps, where nothing can find them. */
  readonly privateFields: "none" | "native" | "compiled";
}

const KIND_OF_NATIVE_CLASS = new Map<string, Kind>([
  ["Object", "plain"],
  ["Array", "plain"],
  ["TypedArray", "typedArray"],
  ["ArrayBuffer", "bytes"],
  ["SharedArrayBuffer", "bytes"],
  ["DataView", "bytes"],
  ["Map", "map"],
  ["Set", "set"],
  ["Error", "error"],
  ["Date", "date"],
  ["RegExp", "regexp"],
  ...["Number", "String", "Boolean", "BigInt", "Symbol"].map((name) => [name, "boxed"] as const),
]);

/** Known by their tags, since merely naming the global `Headers` loads all of `fetch`. */
const KIND_OF_TAG = new Map<unknown, Kind>([
  ["URL", "url"],
  ["Headers", "pairs"],
  ["URLSearchParams", "pairs"],
  ["FormData", "pairs"],
]);

const NATIVE_CODE = /^function [\w$]*\(\) \{\s*\[native code\]\s*\}$/;
const PRIVATE_NAME = /[.\s;{}]#[\p{ID_Start}_$]/u;
const COMPILED_PRIVATE_NAME = /__privateAdd\d*\(this\b|\b_[\w$]+\.set\(this,|_class_?private_?field_?init/i;

const PLAIN: Traits = { kind: "plain", privateFields: "none" };
const known = new WeakMap<object, Traits>();

export function kindOf(value: object): Kind {
  return Array.isArray(value) ? "array" : traitsOf(Object.getPrototypeOf(value)).kind;
}

/** The traits of the objects that have this prototype. */
export function traitsOf(prototype: object | null): Traits {
  if (prototype === null || prototype === Object.prototype) return PLAIN;
  let traits = known.get(prototype);
  if (traits === undefined) {
    traits = examine(prototype);
    known.set(prototype, traits);
  }
  return traits;
}

function examine(prototype: object): Traits {
  const tag = ownValue(prototype, Symbol.toStringTag);
  const tagged = KIND_OF_TAG.get(tag) ?? (/Iterator|Generator$/.test(String(tag)) ? "opaque" : undefined);
  if (tagged !== undefined) return { kind: tagged, privateFields: "none" };
  const inherited = traitsOf(Object.getPrototypeOf(prototype));
  const type = ownValue(prototype, "constructor");
  if (typeof type !== "function") return inherited;
  const source = Function.prototype.toString.call(type);
  if (NATIVE_CODE.test(source)) {
    if (inherited.kind !== "plain" || type.prototype !== prototype) return inherited;
    return { ...inherited, kind: KIND_OF_NATIVE_CLASS.get(type.name) ?? "opaque" };
  }
  if (COMPILED_PRIVATE_NAME.test(source)) return { ...inherited, privateFields: "compiled" };
  if (inherited.privateFields === "none" && PRIVATE_NAME.test(source)) return { ...inherited, privateFields: "native" };
  return inherited;
}

function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

export function classNameOf(value: object): string {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return "[null prototype]";
  const tag: unknown = prototype[Symbol.toStringTag];
  const name: unknown = prototype.constructor?.name;
  if (typeof tag === "string" && (!name || name === "Object" || name === "Iterator")) return tag;
  return typeof name === "string" && name !== "" ? name : "(anonymous class)";
}

export function bytesOf(value: object): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
}

/** The keys of the properties that count: the own enumerable ones, and those that say what an error is. */
export function keysOf(value: object, kind: Kind): PropertyKey[] {
  // Listing the keys of these would list every index.
  if (kind === "typedArray" || (kind === "boxed" && typeof value.valueOf() === "string")) return [];
  const keys: PropertyKey[] = Object.keys(value);
  // Node keeps the innards of these under symbols.
  if (kind === "url" || kind === "pairs") return keys;
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (isEnumerable(value, symbol)) keys.push(symbol);
  }
  if (kind !== "error") return keys;
  const hidden = HIDDEN_ERROR_KEYS.filter((key) => Object.hasOwn(value, key) && !isEnumerable(value, key));
  return [...keys.filter((key) => key !== "name" && key !== "message" && key !== "stack"), ...hidden];
}

const HIDDEN_ERROR_KEYS = ["cause", "errors", "error", "suppressed"];

export function isEnumerable(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}
