import type { Listener, Progress } from "@ttest/events";
import type { ConsoleOptions } from "../console/options.ts";
import { failureSections } from "./failures.ts";
import type { Canvas } from "./layout.ts";
import { drawProgress, ERASE_PROGRESS } from "./live-progress.ts";
import { fileLines, iterationLine, runHeading } from "./result-lines.ts";
import { closingLines, passingOutput, slowestTests } from "./summary.ts";
import { warningList } from "./warnings.ts";

/** The console for people: a line for each file while it runs, and everything about each failure at the end. */
export function prettyReporter(options: ConsoleOptions): Listener {
  const { brief, printTime, isTerminal } = options;
  const colors = (require("picocolors") as typeof import("picocolors")).createColors(options.color);
  // A log has no right edge to cut names at.
  const canvas = (): Canvas => ({ colors, columns: isTerminal ? options.columns() || 80 : Number.POSITIVE_INFINITY });
  let progress: Progress | undefined;
  let drawn = false;
  let repeating = false;
  let testFiles = new Set<string>();

  /** Replaces the progress with `text`, and draws `live` below that. */
  function print(text: string, live?: Progress): void {
    const all = (drawn ? ERASE_PROGRESS : "") + text + (live ? drawProgress(live, canvas()) : "");
    drawn = live !== undefined;
    if (all !== "") options.write(all);
  }

  function endProgress(): void {
    progress = undefined;
    print("");
  }

  function onProgress(latest: Progress): void {
    progress = latest;
    print("", progress);
  }

  return {
    ...(isTerminal ? { onProgress } : {}),
    onIterationStart(info) {
      repeating = info.repeat !== 1;
      testFiles = new Set(info.files);
      if (info.iteration === 0 && !brief) print(runHeading(info, canvas()));
    },
    // Other listeners and environments may print from here on.
    onFileStart: () => print(""),
    onEnvironmentsTearDownStart: endProgress,
    onFileEnd(file) {
      print(testFiles.has(file.file) ? fileLines(file, brief || repeating, printTime, canvas()) : "", progress);
    },
    onIterationEnd(result) {
      endProgress();
      if (repeating && (!brief || result.counts.failed > 0)) print(iterationLine(result, printTime, canvas()));
    },
    onProgramEnd(run) {
      endProgress();
      if (!brief) print(passingOutput(run, canvas()) + (printTime ? slowestTests(run, canvas()) : ""));
      print(warningList(run.results, canvas()));
      for (const section of failureSections(run, options, canvas())) print(section);
      print(closingLines(run, printTime, canvas()));
    },
  };
}
