import { isAbsolute } from "node:path";
import { captureCallSite } from "./call-site.ts";
import { isOwnFile } from "./frames.ts";

// An async function that declares `using trace` before its first `await` hands the trace on to its caller, and so to
// whatever the caller starts next. Only the stack tells such bystanders from the code inside the block.

/** A point in one call of a function. */
export interface Activation {
  readonly functionId: string;
  /** How many calls of the same function lie beneath it. */
  readonly recursion: number;
  readonly position: number;
}

/** The user's frames, with those that await them, innermost first and not source-mapped. */
export function rawFrames(): NodeJS.CallSite[] {
  const prepare = Error.prepareStackTrace;
  Reflect.set(Error, "prepareStackTrace", (_: Error, frames: NodeJS.CallSite[]) => frames);
  const { stack } = captureCallSite();
  Reflect.set(Error, "prepareStackTrace", prepare);
  return (Array.isArray(stack) ? (stack as NodeJS.CallSite[]) : []).filter((frame) => {
    const file = frame.getFileName() ?? "";
    return (isAbsolute(file) || file.startsWith("file:")) && !isOwnFile(file);
  });
}

/** What compilers turn a `using` declaration into. */
const USING_HELPER = /^_*(?:using|addDisposableResource|ts_add_disposable_resource)\d*$/;

/** The call that is running a `using` declaration, unless it has no caller that the trace could escape to. */
export function declaringActivation(frames: readonly NodeJS.CallSite[]): Activation | undefined {
  const [frame, ...callers] = frames.slice(USING_HELPER.test(frames[0]?.getFunctionName() ?? "") ? 1 : 0);
  if (frame === undefined || callers.every((caller) => caller.isAsync())) return undefined;
  const functionId = functionIdOf(frame);
  const recursion = callers.filter((caller) => functionIdOf(caller) === functionId).length;
  return { functionId, recursion, position: frame.getPosition() };
}

/** Whether that call is on the stack, and past that point. */
export function isInside(activation: Activation, frames: readonly NodeJS.CallSite[]): boolean {
  const frame = frames.filter((other) => functionIdOf(other) === activation.functionId).at(-1 - activation.recursion);
  return frame !== undefined && frame.getPosition() > activation.position;
}

function functionIdOf(frame: NodeJS.CallSite): string {
  return `${frame.getEnclosingLineNumber()}:${frame.getEnclosingColumnNumber()}:${frame.getFileName()}`;
}
