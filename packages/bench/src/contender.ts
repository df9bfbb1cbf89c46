import type { Memory } from "./memory.ts";

export interface Sample extends Memory {
  seconds: number;
}

/** One runner, ready to be measured on one workload. Its methods reject unless the right number of tests passed. */
export interface Contender {
  warmUp(): Promise<void>;
  sample(): Promise<Sample>;
  close?(): Promise<void>;
}

export function wrongOutcome(problem: string, output: string): Error {
  return new Error(`${problem}. The end of its output:\n${output.slice(-2000)}`);
}
