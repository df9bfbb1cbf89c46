import type { Plan } from "../host/run-options.ts";
import type { FileSelection } from "../messages.ts";
import { balance } from "./balance.ts";
import { compareText } from "./paths.ts";
import type { Timings } from "./timings.ts";

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export const MOST_SHARDS = 10_000;

/** Every shard's files. Each shard works this out alone, so it depends on nothing but the arguments' content. */
export function splitIntoShards(files: readonly FileSelection[], count: number, timings?: Timings): FileSelection[][] {
  const sorted = files.toSorted(byName);
  const isTimed = timings && sorted.some(({ file }) => timings.has(file));
  return (isTimed ? balance(sorted, count, timings) : dealEvenly(sorted, count)).map((shard) => shard.sort(byName));
}

/** `selectors` is whatever else decides which tests run, such as the filter: shards that differ in it do not add up. */
export function planShard(files: readonly FileSelection[], shard: Shard, selectors: unknown, timings?: Timings): Plan {
  const shards = splitIntoShards(files, shard.count, timings);
  const hash = (require("node:crypto") as typeof import("node:crypto")).createHash("sha256");
  hash.update(JSON.stringify([selectors]));
  for (const share of shards) hash.update(JSON.stringify(share));
  return { files: shards[shard.index - 1] ?? [], shard: { ...shard, planId: hash.digest("hex").slice(0, 16) } };
}

function dealEvenly(files: readonly FileSelection[], count: number): FileSelection[][] {
  const shards = Array.from({ length: count }, (): FileSelection[] => []);
  files.forEach((selection, position) => {
    // With fewer files than shards, a file takes every shard that is a multiple of the files' number further on.
    const parts = Math.max(1, Math.ceil((count - position) / files.length));
    for (let index = 0; index < parts; index++) {
      const share = parts === 1 ? selection : { ...selection, part: { index, count: parts } };
      shards[(position + index * files.length) % count]?.push(share);
    }
  });
  return shards;
}

function byName(a: FileSelection, b: FileSelection): number {
  return compareText(a.file, b.file);
}
