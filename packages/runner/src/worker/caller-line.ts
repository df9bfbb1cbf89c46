import { realpathSync } from "node:fs";
import type { Loader } from "@ttest/loader";
import type { LineFinder } from "../api/registration.ts";

type Callee = Parameters<LineFinder>[0];

const { captureStackTrace } = Error;

export function lineFinder(loader: Loader, testFile: string): LineFinder {
  let realFile: string | undefined;
  const isInTestFile = (frame: NodeJS.CallSite): boolean => {
    const file = frame.getFileName();
    if (file === testFile) return true;
    realFile ??= realpathSync(testFile);
    return file === realFile;
  };
  return (callee, suite, name) => {
    const first = typeof suite === "function" ? suite.name : suite;
    const known = typeof first === "string" && typeof name === "string" && loader.lineOfCall(testFile, first, name);
    if (known) return known;
    // The direct caller is nearly always the answer, and one frame costs far less than many.
    const frame = framesAbove(callee, 1).find(isInTestFile) ?? framesAbove(callee, 50).find(isInTestFile);
    if (!frame) return 0;
    const position = { line: frame.getLineNumber() ?? 0, column: frame.getColumnNumber() ?? 0 };
    return loader.sourceLine(frame.getFileName() as string, position);
  };
}

function framesAbove(callee: Callee, limit: number): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = rawFrames;
  Error.stackTraceLimit = limit;
  captureStackTrace(holder, callee);
  const frames = holder.stack ?? [];
  Error.prepareStackTrace = prepareStackTrace;
  Error.stackTraceLimit = stackTraceLimit;
  return frames;
}

function rawFrames(_error: Error, frames: NodeJS.CallSite[]): NodeJS.CallSite[] {
  return frames;
}
