import fs from "node:fs";
import { isOwnFile } from "../../core/frames.ts";
import { asOwnWork } from "../own-work.ts";
import { sourceOf } from "../reflection.ts";

const NativeError = Error;
const { captureStackTrace } = Error;
const { random } = Math;

/** Enough to get past the frames of Node and of the engine between a caller and the spy. */
const FRAMES = 6;
const NODE_LOADER = "node:internal/modules/";

/**
 * Whether ttest itself may call `real` in the middle of a test. Only such a spy pays for a look at its caller.
 * ttest keeps its own `Date.now` and `JSON`, and draws no random numbers.
 */
export function mayBeOwnTool(target: object, real: { readonly name: string }): boolean {
  if (target === Date || target === globalThis.JSON || real === random) return false;
  // Node's loader reads through the public `fs`, and so do some of that module's own functions.
  const isFileFunction = Object.hasOwn(fs, real.name) && Reflect.get(fs, real.name) === real;
  return isFileFunction || target === process || sourceOf(real).endsWith("{ [native code] }");
}

/** Whether the running call of `callee` was made by ttest, or by Node to load a module, rather than by the project. */
export function isCalledByTtest(callee: (...args: never[]) => unknown): boolean {
  return asOwnWork(() => {
    const { prepareStackTrace, stackTraceLimit } = NativeError;
    const holder: { stack?: NodeJS.CallSite[] } = {};
    NativeError.prepareStackTrace = (_error, frames) => frames;
    NativeError.stackTraceLimit = FRAMES;
    captureStackTrace(holder, callee);
    const frames = holder.stack;
    NativeError.prepareStackTrace = prepareStackTrace;
    NativeError.stackTraceLimit = stackTraceLimit;
    // While V8 is formatting another stack, it gives text. What runs then is ttest's source mapping.
    if (!Array.isArray(frames)) return true;
    const caller = frames
      .map((frame) => frame.getFileName())
      .find((file) => file && (!file.startsWith("node:") || file.startsWith(NODE_LOADER)));
    return typeof caller === "string" && (caller.startsWith(NODE_LOADER) || isOwnFile(caller));
  });
}
