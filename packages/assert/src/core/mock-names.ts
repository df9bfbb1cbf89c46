const names = new WeakMap<object, string | (() => string)>();

/** Marks `mock` as something to print by name and compare by identity, never to look inside. */
export function registerMock(mock: object, name: string | (() => string)): void {
  names.set(mock, name);
}

export function isMock(value: unknown): boolean {
  return names.has(value as object);
}

export function mockNameOf(value: unknown): string | undefined {
  const name = names.get(value as object);
  return typeof name === "function" ? name() : name;
}
