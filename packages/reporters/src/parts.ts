import type { TestInfo, TestPartResult } from "@ttest/events";

export function placeOf({ file, line }: TestPartResult): string {
  if (file === undefined) return "unknown file";
  return line ? `${file}:${line}` : file;
}

/** The part's stack, or nothing when it would only repeat the part's own line. */
export function tellingFrames(part: TestPartResult): readonly string[] {
  const frames = part.stack ?? [];
  const ownLine = `${placeOf(part)}:`;
  return frames.every((frame) => frame.startsWith(ownLine) || frame.includes(`(${ownLine}`)) ? [] : frames;
}

export function messageWithStack(part: TestPartResult): string {
  const frames = tellingFrames(part);
  return frames.length === 0 ? part.message : `${part.message}\nStack trace:\n  at ${frames.join("\n  at ")}`;
}

/** The place on a line of its own, then the message and stack: how report files hold a part. */
export function detailOf(part: TestPartResult): string {
  return `${placeOf(part)}\n${messageWithStack(part)}`;
}

/** Like `, where GetParam() = 3`; empty for a plain test. */
export function whereClause({ typeParam, valueParam }: Pick<TestInfo, "typeParam" | "valueParam">): string {
  if (typeParam === undefined) return valueParam === undefined ? "" : `, where GetParam() = ${valueParam}`;
  return `, where TypeParam = ${typeParam}${valueParam === undefined ? "" : ` and GetParam() = ${valueParam}`}`;
}
