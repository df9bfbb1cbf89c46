interface Patch {
  readonly target: object;
  readonly name: string;
  readonly onBuiltin: boolean;
  readonly replacement: PropertyDescriptor;
  original: PropertyDescriptor | undefined;
}

/** The properties of exports objects that are replaced now, oldest first. */
const patches: Patch[] = [];
let suspended = false;

/** Replaces a property and returns the undo, which may come in any order. Undefined if the property is locked. */
export function patchProperty(
  target: object,
  name: string,
  value: unknown,
  onBuiltin: boolean,
): (() => void) | undefined {
  const original = Object.getOwnPropertyDescriptor(target, name);
  const replacement = original?.writable ? { value } : { value, writable: true, configurable: true };
  // The namespace of an ES module calls its properties writable, and refuses only here.
  if (!Reflect.defineProperty(target, name, replacement)) return undefined;
  const patch: Patch = { target, name, onBuiltin, replacement, original };
  patches.push(patch);
  return () => {
    const index = patches.indexOf(patch);
    if (index < 0) return;
    patches.splice(index, 1);
    const later = patches.slice(index).find((other) => other.target === target && other.name === name);
    if (later) later.original = patch.original;
    else lift(patch);
  };
}

/**
 * Runs `load` with Node's built-ins as they really are. Node reads a package through the public `fs`, and a package
 * that kept a reference to a spy would keep it for the life of the process.
 */
export function withRealBuiltins<T>(load: () => T): T {
  if (suspended || patches.length === 0) return load();
  const lifted = patches.filter((patch) => patch.onBuiltin);
  suspended = true;
  for (const patch of lifted.toReversed()) lift(patch);
  try {
    return load();
  } finally {
    suspended = false;
    for (const patch of lifted) {
      patch.original = Object.getOwnPropertyDescriptor(patch.target, patch.name);
      Reflect.defineProperty(patch.target, patch.name, patch.replacement);
    }
  }
}

function lift({ target, name, original }: Patch): void {
  if (original) Reflect.defineProperty(target, name, original);
  else Reflect.deleteProperty(target, name);
}
