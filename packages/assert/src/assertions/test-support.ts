import { assert, type CapturedFailure, captureFailures } from "@ttest/core";

/** The message of the one failure that `fn` has. */
export function messageOf(fn: () => void): string {
  return onlyMessage(captureFailures(fn));
}

export async function asyncMessageOf(fn: () => Promise<unknown>): Promise<string> {
  return onlyMessage(await captureFailures(fn));
}

function onlyMessage(failures: readonly CapturedFailure[]): string {
  assert.eq(failures.length, 1, () => failures.map(({ message }) => message).join("\n\n"));
  return failures[0]?.message ?? "";
}

export const SEEDED = { seed: 20_24, numRuns: 300 };

export function revokedProxy(): object {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

export function nest(depth: number, leaf: unknown, wrap: (inner: unknown) => unknown): unknown {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}
