import type { FileSelection } from "../messages.ts";
import { compareText } from "./paths.ts";
import type { Timings } from "./timings.ts";

interface Work {
  readonly selection: FileSelection;
  readonly overhead: number;
  /** Longest first. Empty for a file that the timings do not know. */
  readonly tests: readonly { readonly name: string; readonly time: number }[];
  readonly total: number;
  /** The least that the busiest shard with some of this file must spend on it. */
  readonly indivisible: number;
}

interface Shard {
  load: number;
  readonly files: FileSelection[];
}

/** The tests of one file, dealt over some shards. */
interface Deal {
  readonly hands: readonly { readonly shard: Shard; load: number; readonly names: string[] }[];
  readonly peak: number;
}

/** How far above an even share a shard may go before a file is split to relieve it. */
const SLACK = 1.02;
/** A test that was too quick to measure still counts for something. */
const SHORTEST = 0.01;

/** Spreads `files`, of which `timings` knows at least one, so that the slowest shard is as quick as it can find. */
export function balance(files: readonly FileSelection[], count: number, timings: Timings): FileSelection[][] {
  const work = weigh(files, timings);
  // Heaviest first splits the fewest files; least divisible first copes with a few very long tests.
  const few = pack(
    work.toSorted((a, b) => b.total - a.total),
    count,
  );
  const many = pack(
    work.toSorted((a, b) => b.indivisible - a.indivisible),
    count,
  );
  return (peakOf(few) <= peakOf(many) * SLACK ? few : many).map((shard) => shard.files);
}

function weigh(files: readonly FileSelection[], timings: Timings): Work[] {
  const known: Work[] = [];
  const unknown: FileSelection[] = [];
  for (const selection of files) {
    const timing = timings.get(selection.file);
    if (!timing) {
      unknown.push(selection);
      continue;
    }
    const tests = Object.entries(timing.tests)
      .map(([name, time]) => ({ name, time: Math.max(time, SHORTEST) }))
      .sort((a, b) => b.time - a.time || compareText(a.name, b.name));
    const overhead = Math.max(timing.overhead, SHORTEST);
    const total = tests.reduce((sum, { time }) => sum + time, overhead);
    known.push({ selection, overhead, tests, total, indivisible: overhead + (tests[0]?.time ?? 0) });
  }
  const median = known.map(({ total }) => total).sort((a, b) => a - b)[(known.length - 1) >> 1] as number;
  const guess = { overhead: median, tests: [], total: median, indivisible: median };
  return [...known, ...unknown.map((selection) => ({ selection, ...guess }))];
}

function pack(work: readonly Work[], count: number): Shard[] {
  const shards: Shard[] = Array.from({ length: count }, () => ({ load: 0, files: [] }));
  const floor = work.reduce((most, { indivisible }) => Math.max(most, indivisible), 0);
  let total = work.reduce((sum, file) => sum + file.total, 0);
  for (const file of work) {
    const lightestFirst = shards.toSorted((a, b) => a.load - b.load);
    const { hands } = bestDeal(file, lightestFirst, (parts) => {
      return Math.max(floor, (total + (parts - 1) * file.overhead) / count) * SLACK;
    });
    total += (hands.length - 1) * file.overhead;
    const assigned = Object.fromEntries(hands.flatMap(({ names }, index) => names.map((name) => [name, index])));
    hands.forEach(({ shard, load }, index) => {
      shard.load = load;
      const part = { index, count: hands.length, assigned };
      shard.files.push(hands.length === 1 ? file.selection : { ...file.selection, part });
    });
  }
  return shards;
}

/** The deal over the fewest shards that keeps them within the limit, or else the one that comes closest. */
function bestDeal(file: Work, lightestFirst: readonly Shard[], limitFor: (parts: number) => number): Deal {
  let best = deal(file, lightestFirst.slice(0, 1));
  const most = Math.min(lightestFirst.length, file.tests.length);
  for (let parts = 2; parts <= most && best.peak > limitFor(best.hands.length); parts++) {
    const next = deal(file, lightestFirst.slice(0, parts));
    if (next.peak < best.peak) best = next;
  }
  return best;
}

function deal(file: Work, shards: readonly Shard[]): Deal {
  const all = shards.map((shard) => ({ shard, load: shard.load + file.overhead, names: [] as string[] }));
  for (const { name, time } of file.tests) {
    const lightest = all.reduce((a, b) => (b.load < a.load ? b : a));
    lightest.load += time;
    lightest.names.push(name);
  }
  const hands = all.filter(({ names }, index) => index === 0 || names.length > 0);
  return { hands, peak: peakOf(hands) };
}

function peakOf(shards: readonly { readonly load: number }[]): number {
  return shards.reduce((most, { load }) => Math.max(most, load), 0);
}
