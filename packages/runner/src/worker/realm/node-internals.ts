import type { Change } from "./property-watch.ts";

/** Whether Node itself made a change, on the first use of a feature that it will need from then on. */
export function isMadeByNode({ object, key, before, after }: Change): boolean {
  // Loading worker_threads wraps chdir, so that threads learn of a new directory.
  if (object === process && key === "chdir") return sourceOf(after?.value).includes("cwdCounter");
  const isFetchDispatcher = typeof key === "symbol" && key.description?.startsWith("undici.globalDispatcher") === true;
  return isFetchDispatcher && !before && after?.value?.constructor?.name === "Agent";
}

function sourceOf(value: unknown): string {
  return typeof value === "function" ? Function.prototype.toString.call(value) : "";
}
