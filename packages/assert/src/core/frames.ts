import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { currentSettings } from "./host.ts";

export interface Place {
  /** Relative to the root, with forward slashes. */
  readonly file: string;
  readonly absoluteFile: string;
  readonly line: number;
  readonly column: number;
}

export interface Frame extends Place {
  readonly functionName: string | undefined;
  /** False when something such as `Array.forEach` stands between this frame and ttest. */
  readonly callsTtest: boolean;
}

const FRAME = /^\s+at (?:async )?(?:(.*?) \()?((?:file:|\/|[A-Za-z]:[\\/]|\\\\).*):(\d+):(\d+)\)?$/;

/** The library behind `fakeClock`. Its frames say as little as those of Node's own timers. */
const FAKE_TIMERS = /[\\/]node_modules[\\/]@sinonjs[\\/]fake-timers[\\/]/;

/** The frames of a stack, innermost first, without those of ttest and of Node. */
export function userFrames(stack: string): Frame[] {
  const frames: Frame[] = [];
  let callsTtest = false;
  for (const text of stack.split("\n")) {
    const [, functionName, location, line, column] = (text.includes("(eval at ") ? null : FRAME.exec(text)) ?? [];
    const absoluteFile = location?.startsWith("file:") ? pathOfUrl(location) : location;
    const isOwn = absoluteFile !== undefined && isOwnFile(absoluteFile);
    if (absoluteFile !== undefined && !isOwn && !FAKE_TIMERS.test(absoluteFile)) {
      const file = displayPath(absoluteFile);
      frames.push({ file, absoluteFile, line: Number(line), column: Number(column), functionName, callsTtest });
    }
    callsTtest = isOwn;
  }
  return frames;
}

export function isOwnFile(absoluteFile: string): boolean {
  return absoluteFile.startsWith(__dirname + sep);
}

function pathOfUrl(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

export function displayPath(file: string): string {
  return (isAbsolute(file) ? relative(currentSettings().root, file) : file).replaceAll(sep, "/");
}

export function frameText({ functionName, file, line, column }: Frame): string {
  const place = `${file}:${line}:${column}`;
  return functionName === undefined || functionName.endsWith("<anonymous>") ? place : `${functionName} (${place})`;
}

/** As many frames as the settings ask for, as a part holds them. */
export function stackLines(frames: readonly Frame[]): string[] {
  return frames.slice(0, currentSettings().stackTraceDepth).map(frameText);
}
