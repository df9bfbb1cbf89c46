const names = new WeakMap<object, string>();

/** Marks `mock` as something to print by name and compare by identity, never to look inside. */
export function registerMock(mock: object, name: string): void {
  names.set(mock, name);
}

export function mockNameOf(value: unknown): string | undefined {
  return names.get(value as object);
}
