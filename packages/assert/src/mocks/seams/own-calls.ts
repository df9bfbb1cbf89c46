import { isOwnFile } from "../../core/frames.ts";
import { asOwnWork } from "../own-work.ts";
import { sourceOf } from "../reflection.ts";

const NativeError = Error;
const { captureStackTrace } = Error;
const { random } = Math;

/** Enough to get past the frames of Node and of the engine between a caller and the spy. */
const FRAMES = 6;

/**
 * Whether ttest itself may call `real` in the middle of a test. Only such a spy pays for a look at its caller.
 * ttest keeps its own `Date.now` and `JSON`, and draws no random numbers.
 */
export function mayBeOwnTool(target: object, real: object): boolean {
  if (target === Date || target === globalThis.JSON || real === random) return false;
  return target === process || sourceOf(real).endsWith("{ [native code] }");
}

/** Whether the running call of `callee` was made by ttest rather than by the project. */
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
    const caller = frames.map((frame) => frame.getFileName()).find((file) => file && !file.startsWith("node:"));
    return typeof caller === "string" && isOwnFile(caller);
  });
}
