import { readFileSync, statSync } from "node:fs";
import type { Place } from "./frames.ts";

/** Failures come in runs from one file, which may change between the runs of a watching worker. */
let latest: { readonly version: string; readonly text: string; readonly lineStarts: number[] } | undefined;

/** The text of the file that `place` is in, and the offset of `place` in it. */
export function sourceAt({ absoluteFile, line, column }: Place): { text: string; offset: number } | undefined {
  try {
    const { mtimeMs, size } = statSync(absoluteFile);
    const version = `${mtimeMs} ${size} ${absoluteFile}`;
    if (latest?.version !== version) {
      const text = decode(readFileSync(absoluteFile));
      const lineEnds = Array.from(text.matchAll(/\r\n|[\r\n\u2028\u2029]/g), (end) => end.index + end[0].length);
      latest = { version, text, lineStarts: [0, ...lineEnds] };
    }
  } catch {
    return undefined;
  }
  const start = latest.lineStarts[line - 1];
  const end = latest.lineStarts[line] ?? latest.text.length;
  return start === undefined || start + column > end ? undefined : { text: latest.text, offset: start + column - 1 };
}

function decode(bytes: Buffer): string {
  const isBigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  const isLittleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  if (isBigEndian) bytes.swap16();
  return bytes.toString(isBigEndian || isLittleEndian ? "utf16le" : "utf8").replace(/^\ufeff/, "");
}
