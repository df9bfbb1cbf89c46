import type { StepKind } from "../messages.ts";
import { type Death, FLOOD_LIMIT } from "./worker-process.ts";

const SIGNAL_MEANINGS: Record<string, string> = {
  SIGSEGV: "a segmentation fault",
  SIGBUS: "a bad memory access",
  SIGABRT: "an abort",
  SIGKILL: "sent by a program, or by the system when memory ran out",
};

const PLACES: Record<StepKind, string> = {
  load: "while the file was loading",
  "environment setUp": "in an environment's setUp",
  setUpSuite: "in setUpSuite",
  test: "in this test",
  tearDownSuite: "in tearDownSuite",
  "environment tearDown": "in an environment's tearDown",
  "clean-up": "while the file was cleaned up",
};

export function ranOutOfMemory(death: Death): boolean {
  return death.cause === "exit" && /^FATAL ERROR: .*(out of memory|invalid size)/m.test(death.output.slice(-20_000));
}

/** Says what ended a worker during a step, or in a callback that something ended had left behind. */
export function describeDeath(death: Death, during: StepKind | "leftover"): string {
  const place = during === "leftover" ? "in a callback that this left running after it had ended" : PLACES[during];
  switch (death.cause) {
    case "timeout":
      return `Timed out after ${death.timeout} ms ${place}, in code that never yields, such as an endless loop. Its process was killed, so nothing was torn down.\nIf it needs longer, raise its timeout or --timeout.`;
    case "flood":
      return `More than ${FLOOD_LIMIT / 2 ** 30} GiB was printed ${place}, so its process was killed.`;
    case "interrupt":
      return "The run was interrupted.";
    case "spawn":
      return `A worker process could not be started: ${death.error.message}`;
    case "exit": {
      if (ranOutOfMemory(death)) return `The process ran out of memory ${place} (${death.signal ?? death.code}).`;
      if (!death.signal) return `The process exited with code ${death.code} ${place}.`;
      const meaning = SIGNAL_MEANINGS[death.signal];
      return `The process was killed by ${death.signal}${meaning ? ` (${meaning})` : ""} ${place}.`;
    }
  }
}
