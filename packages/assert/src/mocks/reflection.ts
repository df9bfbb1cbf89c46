/** The descriptor that reading `key` from `object` would use, own or inherited. */
export function findProperty(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  for (let holder = object; holder !== null; holder = Reflect.getPrototypeOf(holder)) {
    const found = Reflect.getOwnPropertyDescriptor(holder, key);
    if (found) return found;
  }
  return undefined;
}

export function isAsyncFunction(value: unknown): boolean {
  return typeof value === "function" && Reflect.get(value, Symbol.toStringTag) === "AsyncFunction";
}

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}
