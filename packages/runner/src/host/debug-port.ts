import { writeSync } from "node:fs";
import type { InspectorRequest } from "./run-options.ts";

const STDERR_FD = 2;
/** Editors try to attach again about once a second. */
const PATIENCE = 10_000;

export interface DebugLaunch {
  readonly nodeOption: string;
  /** Milliseconds that the worker may wait for a debugger; 0 for no limit. */
  readonly patience: number;
}

/** The port that one worker after another listens on. Only the first may wait for ever: the debugger may have left. */
export class DebugPort {
  #stage: "first" | "later" | "deserted" = "first";

  constructor(readonly request: InspectorRequest) {}

  nextLaunch(): DebugLaunch {
    const { address, startsPaused } = this.request;
    const stage = this.#stage;
    if (stage === "deserted") return { nodeOption: `--inspect=${address}`, patience: 0 };
    this.#stage = "later";
    if (stage === "first" && startsPaused) {
      tell("The process that runs the tests waits for a debugger.");
      return { nodeOption: `--inspect-brk=${address}`, patience: 0 };
    }
    tell(`A new process runs the tests. It waits ${PATIENCE / 1000} s for a debugger.`);
    return { nodeOption: `--inspect-wait=${address}`, patience: PATIENCE };
  }

  giveUp(): void {
    this.#stage = "deserted";
    tell("No debugger came, so the run goes on without waiting for one.");
  }
}

/** Beside what Node prints there about its inspector. */
function tell(message: string): void {
  try {
    writeSync(STDERR_FD, `ttest: ${message}\n`);
  } catch {
    // Nobody is reading.
  }
}
