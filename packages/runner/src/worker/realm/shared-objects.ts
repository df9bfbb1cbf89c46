import type { PropertyWatch } from "./property-watch.ts";

const { defineProperty, getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;

/** Is given the undo of each assignment that a setter keeps out of the watch's sight. */
type HiddenChangeHandler = (undo: () => void) => void;

/** Read all the time, and loaded already. */
const EAGER_GLOBALS = new Set<PropertyKey>(["process", "Buffer"]);

/** Puts under watch what all files of a worker share: the globals with their prototypes, and the process. */
export function watchSharedObjects(watch: PropertyWatch, onHiddenChange: HiddenChangeHandler): void {
  const values: unknown[] = [];
  for (const key of ownKeys(globalThis)) {
    const descriptor = getOwnPropertyDescriptor(globalThis, key) as PropertyDescriptor;
    if (descriptor.get) intercept(globalThis, key, watch, onHiddenChange);
    if (!descriptor.get || EAGER_GLOBALS.has(key)) values.push(Reflect.get(globalThis, key));
  }
  for (const stream of ["stdout", "stderr", "stdin"]) intercept(process, stream, watch, onHiddenChange);

  const arrayIterator = getPrototypeOf([].values()) as object;
  const hidden = [getPrototypeOf(Uint8Array), arrayIterator, getPrototypeOf(arrayIterator), getPrototypeOf(process)];
  // Its prototype is where tests fake the time zone.
  values.push(globalThis.Intl?.DateTimeFormat);
  const { env, argv, execArgv, versions } = process;
  for (const value of [globalThis, ...values, ...hidden, env, argv, execArgv, versions]) watch.watch(value);
}

/** Watches a built-in module's exports, the classes among them that are loaded, and its `promises`. */
export function watchBuiltinModule(watch: PropertyWatch, exports: object, onHiddenChange: HiddenChangeHandler): void {
  if (watch.isWatching(exports)) return;
  intercept(exports, "promises", watch, onHiddenChange);
  // The agent's own fields change with its sockets.
  intercept(exports, "globalAgent", undefined, onHiddenChange);
  watch.watch(exports);
  for (const key of ownKeys(exports)) {
    const value = getOwnPropertyDescriptor(exports, key)?.value;
    if (key === "promises" || (typeof value === "function" && /^[A-Z]/.test(String(key)))) watch.watch(value);
  }
}

/** Reading a lazy property costs time, so its value is watched only from when somebody else reads it. */
function intercept(
  object: object,
  key: PropertyKey,
  watch: PropertyWatch | undefined,
  onHiddenChange: HiddenChangeHandler,
): void {
  const { get, set, ...attributes } = getOwnPropertyDescriptor(object, key) ?? ({} as PropertyDescriptor);
  if (!get || !attributes.configurable) return;
  let isAssigned = false;
  const watchingGet = (): unknown => {
    const value = get.call(object);
    if (!isAssigned) watch?.watch(value);
    return value;
  };
  const notingSet = (value: unknown): void => {
    if (!isAssigned) {
      const original = watchingGet();
      isAssigned = true;
      onHiddenChange(() => {
        set?.call(object, original);
        isAssigned = false;
      });
    }
    set?.call(object, value);
  };
  defineProperty(object, key, {
    ...attributes,
    get: EAGER_GLOBALS.has(key) ? get : watchingGet,
    set: set && notingSet,
  });
}
