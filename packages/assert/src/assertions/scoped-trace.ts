/// <reference lib="esnext.disposable" preserve="true" />
import { declaringActivation, rawFrames } from "../core/activation.ts";
import { captureCallSite } from "../core/call-site.ts";
import { contextStorage, currentContext } from "../core/context.ts";
import { currentHost } from "../core/host.ts";
import type { Message } from "../core/message.ts";
import { activeTraces, type Trace, tracesInside, tracesOfErrors } from "../core/traces.ts";
import { isObject } from "../core/values.ts";
import { requireFunction } from "../matchers/arguments.ts";
import { isInstance } from "../matchers/user-code.ts";

/**
 * Adds the message and this line to each failure in `fn`, which may be async, and returns what `fn` returns.
 * @example for (const row of rows) scopedTrace(`row ${row.id}`, () => expectValid(row));
 */
export function scopedTrace<T>(message: Message | number, fn: () => T): T;
/**
 * Adds the message and this line to each failure until the block ends.
 * @example using _trace = scopedTrace(`row ${row.id}`);
 */
export function scopedTrace(message: Message | number): Disposable;
export function scopedTrace(message: Message | number, fn?: () => unknown): unknown {
  const trace: Trace = { message, site: captureCallSite(), scope: currentHost()?.currentScope(), isOpen: true };
  if (fn === undefined) return traceBlock(trace);
  requireFunction("scopedTrace", fn);
  const traces = [...activeTraces(), trace];
  const remember = (thrown: unknown): never => {
    if (isObject(thrown) && !tracesOfErrors.has(thrown)) tracesOfErrors.set(thrown, traces);
    throw thrown;
  };
  try {
    const returned = contextStorage().run({ ...currentContext(), traces }, fn);
    return isInstance(returned, Promise) ? (returned as Promise<unknown>).catch(remember) : returned;
  } catch (thrown) {
    return remember(thrown);
  }
}

function traceBlock(trace: Trace): Disposable {
  const outer = currentContext().traces.filter(({ isOpen }) => isOpen);
  const context = { ...currentContext(), traces: [...outer, trace] };
  contextStorage().enterWith(context);
  return {
    // `using` reads this once, in the function that it stands in, even when a helper made the trace.
    get [Symbol.dispose]() {
      const frames = rawFrames();
      trace.activation ??= declaringActivation(frames);
      context.traces = [...tracesInside(outer, frames), trace];
      return () => {
        trace.isOpen = false;
      };
    },
  };
}
