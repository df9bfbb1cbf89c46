const LARGEST_SEED = 99_999;

/**
 * Orders items by a hash of the seed and their names. Any subset therefore keeps its relative order, which lets a
 * filter or a shard reproduce part of a shuffled run.
 */
export function shuffled<T>(items: readonly T[], seed: number | undefined, nameOf: (item: T) => string): readonly T[] {
  if (seed === undefined) return items;
  return items
    .map((item) => ({ item, rank: hash(seed, nameOf(item)) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

export function nextSeed(seed: number): number {
  return (seed % LARGEST_SEED) + 1;
}

function hash(seed: number, name: string): number {
  let state = mix(seed);
  for (let index = 0; index < name.length; index++) state = mix(state + name.charCodeAt(index));
  return state;
}

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return (twice ^ (twice >>> 16)) >>> 0;
}
