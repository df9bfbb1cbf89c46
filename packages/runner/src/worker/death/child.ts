import { ftruncateSync } from "node:fs";
import { partForThrown } from "@ttest/assert";
import { write } from "../channel.ts";
import { coverageMeter } from "../coverage-meter.ts";
import { realExit, removeDeadlyTraps } from "../traps.ts";

const STDERR_FD = 2;

/** Carries out a death assertion's statement, and tells the parent if the process survives it. */
export async function dieHere(statement: () => unknown): Promise<never> {
  // What the replay of the test printed is not the statement's.
  ftruncateSync(STDERR_FD, 0);
  removeDeadlyTraps();
  coverageMeter?.countUntilDeath();
  write({ type: "death", state: "reached" });
  try {
    await statement();
    write({ type: "death", state: "returned" });
  } catch (thrown) {
    write({ type: "death", state: "threw", error: partForThrown(thrown, "").message.trim() });
  }
  return realExit(0);
}
