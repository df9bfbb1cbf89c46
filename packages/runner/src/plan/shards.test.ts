import { expect, test } from "@ttest/core";
import fc from "fast-check";
import type { FileSelection } from "../messages.ts";
import { planShard, splitIntoShards } from "./shards.ts";
import type { FileTiming, Timings } from "./timings.ts";

const fileName = (index: number) => `f${index}.test.ts`;
const selectionsOf = (count: number) => Array.from({ length: count }, (_, index) => ({ file: fileName(index) }));
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

function timingsFrom(files: (number[] | undefined)[], overhead = 20): Timings {
  const timings = new Map<string, FileTiming>();
  files.forEach((times, index) => {
    if (times)
      timings.set(fileName(index), { overhead, tests: Object.fromEntries(times.map((t, i) => [`S.T${i}`, t])) });
  });
  return timings;
}

/** The slowest shard's time over a perfectly even share of the unsharded run. */
function imbalance(files: number[][], count: number): number {
  const timings = timingsFrom(files);
  const timeOf = ({ file, part }: FileSelection) => {
    const { overhead, tests } = timings.get(file) as FileTiming;
    const mine = Object.entries(tests).filter(([name]) => !part || part.assigned?.[name] === part.index);
    return overhead + sum(mine.map(([, time]) => time));
  };
  const selections = selectionsOf(files.length);
  const slowest = Math.max(...splitIntoShards(selections, count, timings).map((shard) => sum(shard.map(timeOf))));
  return slowest / (sum(selections.map(timeOf)) / count);
}

const projects = fc.array(fc.option(fc.array(fc.nat(5000), { maxLength: 12 }), { nil: undefined }), { maxLength: 15 });

test("Shards", "HoldEveryPartOfEveryFileOnce", () => {
  const law = fc.property(projects, fc.integer({ min: 1, max: 12 }), fc.boolean(), (files, count, isTimed) => {
    const timings = isTimed ? timingsFrom(files) : undefined;
    const shards = splitIntoShards(selectionsOf(files.length), count, timings);
    const coversOnce = (file: string) => {
      const shares = shards.flatMap((shard) => shard.find((share) => share.file === file) ?? []);
      if (shares.length !== shards.flat().filter((share) => share.file === file).length) return false;
      if (shares.length === 1) return shares[0]?.part === undefined;
      const indices = new Set(shares.map(({ part }) => (part?.count === shares.length ? part.index : -1)));
      const assigned = Object.values(shares[0]?.part?.assigned ?? {});
      return shares.length > 0 && [...shares.keys(), ...assigned].every((index) => indices.has(index));
    };
    return shards.length === count && selectionsOf(files.length).every(({ file }) => coversOnce(file));
  });
  expect.noThrow(() => fc.assert(law, { seed: 4, numRuns: 300 }));
});

test("Shards", "DoNotDependOnTheOrderOfFiles", () => {
  const files = selectionsOf(5);
  for (const timings of [undefined, timingsFrom([[5], [5], [900, 800, 700], undefined, [5]])]) {
    const shard = { index: 2, count: 3 };
    expect.eq(planShard(files.toReversed(), shard, [], timings), planShard(files, shard, [], timings));
  }
});

test("Shards", "ShareAPlanIdOnlyWithTheSameSplit", () => {
  const idOf = (files: number, index: number, count: number, filter?: string, timings?: Timings) =>
    planShard(selectionsOf(files), { index, count }, [filter], timings).shard?.planId;
  expect.eq(idOf(4, 1, 2), idOf(4, 2, 2));
  const skewed = timingsFrom([[900], [1], [1], [1]]);
  const ids = [idOf(4, 1, 2), idOf(5, 1, 2), idOf(4, 1, 3), idOf(4, 1, 2, "A.*"), idOf(4, 1, 2, undefined, skewed)];
  expect.eq(new Set(ids).size, ids.length);
});

test("Shards", "AreAllBusyWithFewerFilesThanShards", () => {
  expect.eq(
    splitIntoShards(selectionsOf(3), 8).map((shard) => shard.length),
    Array(8).fill(1),
  );
});

test("Shards", "KeepFilesWholeWhenThatIsEvenEnough", () => {
  const shards = splitIntoShards(selectionsOf(80), 8, timingsFrom(Array(80).fill([10, 10, 10])));
  expect.eq(
    shards.flat().filter(({ part }) => part),
    [],
  );
});

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

const SKEWED = {
  "one file holds half the time": [times(200, () => 100), ...times(100, () => times(20, () => 10))],
  "file sizes follow Zipf's law": times(200, (rank) => times(25, (index) => 4000 / (rank + 1) / (1 + (index % 5)))),
  "nine equal files": times(9, () => times(40, () => 50)),
  "a long test among divisible files": [...times(8, () => times(50, () => 40)), [1950]],
  "two files": [times(300, (index) => 1 + ((index * 37) % 200)), times(10, () => 300)],
};

for (const [name, files] of Object.entries(SKEWED)) {
  test("EightShards", `are within 10% of ideal when ${name}`, () => expect.le(imbalance(files, 8), 1.1));
}

test("EightShards", "are within 10% of ideal for any skew without one dominant test", () => {
  const file = fc.tuple(fc.integer({ min: 5, max: 120 }), fc.integer({ min: 0, max: 9 }));
  const law = fc.property(fc.array(file, { minLength: 3, maxLength: 60 }), (shapes) => {
    const files = shapes.map(([count, scale]) => times(count, (index) => 2 ** scale * (1 + (index % 7))));
    const share = sum(files.flat()) / 8;
    fc.pre(share > 2000 && Math.max(...files.flat()) < share / 8);
    return imbalance(files, 8) <= 1.1;
  });
  expect.noThrow(() => fc.assert(law, { seed: 8, numRuns: 150 }));
});
