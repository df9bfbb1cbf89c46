import { resolve } from "node:path";
import { type FileResult, type RunResult, testsOf } from "@ttest/events";
import { displayPath, isRecord, readInputFile } from "./input-file.ts";
import { compareText, statOf } from "./paths.ts";
import { messageOf, UsageError } from "./usage-error.ts";

/** Milliseconds. */
export interface FileTiming {
  /** Loading and suite hooks: what every shard that runs some of the file pays. */
  readonly overhead: number;
  /** By full name. */
  readonly tests: Readonly<Record<string, number>>;
}

export type Timings = ReadonlyMap<string, FileTiming>;

const FORMAT = "ttest-timings";
const VERSION = 1;

/** `earlier` brought up to date. Of what `runs` left out, only the files that are gone from `root` are forgotten. */
export function nextTimings(earlier: Timings, runs: readonly RunResult[], root: string): Timings {
  const results = runs.flatMap((run) => run.results.filter(({ file }) => run.files.includes(file)));
  // After a failure or an interruption, a skipped test may be one that never got its turn.
  const isWhole = runs.every(({ filter, counts }) => filter === undefined && counts.failed === 0);
  const next = new Map([...earlier].filter(([file]) => statOf(resolve(root, file))));
  for (const [file, { overhead, tests }] of timingsOf(results, isWhole)) {
    next.set(file, { overhead, tests: isWhole ? tests : { ...earlier.get(file)?.tests, ...tests } });
  }
  return next;
}

/** `results` may hold a file several times, once for each shard that ran a part of it. */
function timingsOf(results: readonly FileResult[], withSkipped: boolean): Timings {
  const timings = new Map<string, FileTiming>();
  for (const result of results) {
    const ran = testsOf([result]).filter(
      ({ synthetic, status }) => !synthetic && status !== "disabled" && (withSkipped || status !== "skipped"),
    );
    const overhead = rounded(result.duration - ran.reduce((sum, test) => sum + test.duration, 0));
    const tests = Object.fromEntries(ran.map((test) => [test.fullName, rounded(test.duration)]));
    const earlier = timings.get(result.file);
    timings.set(result.file, {
      overhead: Math.max(overhead, earlier?.overhead ?? 0),
      tests: { ...earlier?.tests, ...tests },
    });
  }
  return timings;
}

/** Sorted, so that a committed file changes only where a duration does. */
export function formatTimings(timings: Timings): string {
  const sorted = <T>(entries: [string, T][]) => Object.fromEntries(entries.sort(([a], [b]) => compareText(a, b)));
  const files = sorted(
    [...timings].map(([file, { overhead, tests }]) => [file, { overhead, tests: sorted(Object.entries(tests)) }]),
  );
  return `${JSON.stringify({ format: FORMAT, version: VERSION, files }, null, 2)}\n`;
}

export function readTimings(path: string): Timings {
  const text = readInputFile(path, "the timings file");
  const refusal = (reason: string) =>
    new UsageError(`${displayPath(path)} ${reason}. \`ttest merge REPORT.json... --timings=FILE\` writes one.`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw refusal(`is not a timings file, or is cut short (${messageOf(error).replace(/\s+/g, " ")})`);
  }
  if (!isRecord(data) || data.format !== FORMAT || typeof data.version !== "number")
    throw refusal("is not a timings file");
  if (data.version !== VERSION) {
    throw refusal(`is a timings file of version ${data.version}, and this ttest reads version ${VERSION}`);
  }
  if (!isRecord(data.files)) throw refusal(`is a damaged timings file: it has no "files"`);
  const timings = new Map<string, FileTiming>();
  for (const [file, timing] of Object.entries(data.files)) {
    if (!isFileTiming(timing)) throw refusal(`is a damaged timings file: the durations of ${file} are not valid`);
    timings.set(file, timing);
  }
  return timings;
}

function isFileTiming(value: unknown): value is FileTiming {
  const isDuration = (time: unknown) => typeof time === "number" && time >= 0 && time <= Number.MAX_SAFE_INTEGER;
  return isRecord(value) && isRecord(value.tests) && [value.overhead, ...Object.values(value.tests)].every(isDuration);
}

function rounded(milliseconds: number): number {
  return Math.max(0, Math.round(milliseconds * 100) / 100);
}
