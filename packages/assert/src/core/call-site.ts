import { asOwnWork } from "../mocks/own-work.ts";
import { scanArguments } from "./argument-scanner.ts";
import { type Frame, type Place, userFrames } from "./frames.ts";
import { sourceAt } from "./source-file.ts";

/** Frames that V8 has recorded; it formats them when `stack` is first read. */
export interface CallSite {
  readonly stack?: unknown;
}

/** The deepest stack that is shown, and room for ttest's own frames above it. */
const RECORDED_FRAMES = 130;

const NativeError = Error;
const { captureStackTrace } = Error;

export function captureCallSite(): CallSite {
  const site = {};
  const limit = NativeError.stackTraceLimit;
  Reflect.set(NativeError, "stackTraceLimit", RECORDED_FRAMES);
  captureStackTrace(site);
  Reflect.set(NativeError, "stackTraceLimit", limit);
  return site;
}

const parsed = new WeakMap<CallSite, readonly Frame[]>();

export function framesOf(site: CallSite): readonly Frame[] {
  let frames = parsed.get(site);
  if (frames === undefined) {
    frames = asOwnWork(() => (typeof site.stack === "string" ? userFrames(site.stack) : []));
    parsed.set(site, frames);
  }
  return frames;
}

/** The first frame outside ttest and Node. */
export function placeOf(site: CallSite): Place | undefined {
  return framesOf(site)[0];
}

/** The source text of the arguments of the call into ttest, up to the first spread. */
export function argumentTextsAt(site: CallSite): string[] | undefined {
  const frame = framesOf(site)[0];
  const source = frame?.callsTtest ? sourceAt(frame) : undefined;
  return source && scanArguments(source.text, source.offset);
}
