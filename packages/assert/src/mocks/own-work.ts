let depth = 0;

/**
 * Runs work that is ttest's own, such as building a message. Meanwhile spies call the real thing, and no call of a
 * mock is recorded, counted or judged.
 */
export function asOwnWork<Args extends unknown[], Result>(work: (...args: Args) => Result, ...args: Args): Result {
  depth++;
  try {
    return work(...args);
  } finally {
    depth--;
  }
}

export function isOwnWork(): boolean {
  return depth > 0;
}
