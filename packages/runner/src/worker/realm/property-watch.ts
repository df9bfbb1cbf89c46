type Descriptor = PropertyDescriptor | undefined;

/** A property that differs from how it was first seen. An undefined descriptor is an absent property. */
export interface Change {
  readonly object: object;
  readonly key: PropertyKey;
  readonly before: Descriptor;
  readonly after: Descriptor;
}

interface Baseline {
  readonly descriptors: Map<PropertyKey, PropertyDescriptor>;
  readonly isExtensible: boolean;
}

// Taken now, since they must work on a realm in which a test has replaced them.
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, isExtensible, ownKeys } = Reflect;
const { is } = Object;

/** Bookkeeping of event emitters, which changes by itself. */
const IGNORED_KEY = "_eventsCount";

/** Remembers the own properties of some objects, and finds out how they have changed. */
export class PropertyWatch {
  readonly #baselines = new Map<object, Baseline>();

  /** Watches an object or function, and with a class its prototype. Anything else is ignored. */
  watch(value: unknown): void {
    if (Object(value) !== value || this.#baselines.has(value as object)) return;
    const object = value as object;
    const descriptors = new Map<PropertyKey, PropertyDescriptor>();
    for (const key of ownKeys(object))
      descriptors.set(key, getOwnPropertyDescriptor(object, key) as PropertyDescriptor);
    this.#baselines.set(object, { descriptors, isExtensible: isExtensible(object) });
    if (typeof object === "function") this.watch(descriptors.get("prototype")?.value);
  }

  isWatching(object: object): boolean {
    return this.#baselines.has(object);
  }

  /** Takes the property as it is now for its original. */
  adopt(object: object, key: PropertyKey): void {
    const descriptor = getOwnPropertyDescriptor(object, key);
    if (descriptor) this.#baselines.get(object)?.descriptors.set(key, descriptor);
  }

  changes(): Change[] {
    const changes: Change[] = [];
    for (const [object, { descriptors }] of this.#baselines) {
      let known = 0;
      for (const key of ownKeys(object)) {
        const before = descriptors.get(key);
        const after = getOwnPropertyDescriptor(object, key);
        if (before) known++;
        if (isSame(before, after) || key === IGNORED_KEY) continue;
        if (isLazyValue(object, before, after)) this.adopt(object, key);
        else changes.push({ object, key, before, after });
      }
      if (known === descriptors.size) continue;
      for (const [key, before] of descriptors) {
        if (!getOwnPropertyDescriptor(object, key)) changes.push({ object, key, before, after: undefined });
      }
    }
    return changes;
  }

  /** Whether a test froze or sealed something, which cannot be undone. */
  hasLockedObject(): boolean {
    for (const [object, baseline] of this.#baselines) if (baseline.isExtensible && !isExtensible(object)) return true;
    return false;
  }
}

/** False when the property refuses. */
export function setProperty(object: object, key: PropertyKey, descriptor: Descriptor): boolean {
  try {
    return descriptor ? defineProperty(object, key, descriptor) : deleteProperty(object, key);
  } catch {
    return false;
  }
}

export function hasDescriptor(object: object, key: PropertyKey, descriptor: Descriptor): boolean {
  return isSame(getOwnPropertyDescriptor(object, key), descriptor);
}

function isSame(a: Descriptor, b: Descriptor): boolean {
  if (!a || !b) return a === b;
  return (
    is(a.value, b.value) &&
    a.get === b.get &&
    a.set === b.set &&
    a.writable === b.writable &&
    a.configurable === b.configurable
  );
}

/** Node defines much of itself by getters that turn into plain values when first read. */
function isLazyValue(object: object, before: Descriptor, after: Descriptor): boolean {
  if (!before?.get || after?.value === undefined) return false;
  try {
    return before.get.call(object) === after.value;
  } catch {
    return false;
  }
}
