import type { AsyncLocalStorage } from "node:async_hooks";
import type { TestPartResult } from "@ttest/events";
import type { Trace } from "./traces.ts";

/** Takes the failures of the code under `captureFailures`. */
export interface Capture {
  isOpen: boolean;
  readonly parts: TestPartResult[];
  /** Whether it only looks on, and the failures are reported all the same. */
  readonly forwards: boolean;
  /** Async assertions that have not been waited for yet. */
  readonly pending: Promise<unknown>[];
}

/** What surrounds the running code. It follows awaits, timers and callbacks. */
export interface Context {
  /** Outermost first. */
  traces: readonly Trace[];
  /** Outermost first. */
  readonly captures: readonly Capture[];
}

const EMPTY: Context = { traces: [], captures: [] };

/** Made on first use: while one exists, every promise in the process costs more. */
let storage: AsyncLocalStorage<Context> | undefined;

export function contextStorage(): AsyncLocalStorage<Context> {
  storage ??= new (require("node:async_hooks") as typeof import("node:async_hooks")).AsyncLocalStorage();
  return storage;
}

export function currentContext(): Context {
  return storage?.getStore() ?? EMPTY;
}
