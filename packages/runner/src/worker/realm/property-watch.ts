type Descriptor = PropertyDescriptor | undefined;

/** A property that differs from how it was first seen. An undefined descriptor is an absent property. */
export interface Change {
  readonly object: object;
  readonly key: PropertyKey;
  readonly before: Descriptor;
  readonly after: Descriptor;
}

interface Baseline {
  readonly object: object;
  readonly isExtensible: boolean;
  /** In step with `descriptors`. */
  readonly keys: PropertyKey[];
  readonly descriptors: PropertyDescriptor[];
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
    const keys = ownKeys(object);
    const descriptors = keys.map((key) => getOwnPropertyDescriptor(object, key) as PropertyDescriptor);
    this.#baselines.set(object, { object, isExtensible: isExtensible(object), keys, descriptors });
    if (typeof object === "function") this.watch(descriptors[keys.indexOf("prototype")]?.value);
  }

  isWatching(object: object): boolean {
    return this.#baselines.has(object);
  }

  /** Takes the property as it is now for its original. */
  adopt(object: object, key: PropertyKey): void {
    const descriptor = getOwnPropertyDescriptor(object, key);
    const baseline = this.#baselines.get(object);
    if (!descriptor || !baseline) return;
    if (!baseline.keys.includes(key)) baseline.keys.push(key);
    baseline.descriptors[baseline.keys.indexOf(key)] = descriptor;
  }

  changes(): Change[] {
    const changes: Change[] = [];
    for (const baseline of this.#baselines.values()) this.#addChanges(baseline, changes);
    return changes;
  }

  /** This runs for over a thousand properties after every file, hence the plain loop. */
  #addChanges({ object, keys, descriptors }: Baseline, changes: Change[]): void {
    let present = 0;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as PropertyKey;
      const before = descriptors[index];
      const after = getOwnPropertyDescriptor(object, key);
      if (after) present++;
      if (isSame(before, after) || key === IGNORED_KEY) continue;
      if (isLazyValue(object, before, after)) this.adopt(object, key);
      else changes.push({ object, key, before, after });
    }
    const currentKeys = ownKeys(object);
    if (currentKeys.length === present) return;
    for (const key of currentKeys.filter((each) => !keys.includes(each) && each !== IGNORED_KEY)) {
      changes.push({ object, key, before: undefined, after: getOwnPropertyDescriptor(object, key) });
    }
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
