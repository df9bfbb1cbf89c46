let depth = 0;

/**
 * Runs work that is ttest's own, such as building a message. Meanwhile spies call the real thing, and no call of a
 * mock is recorded, counted or judged.
 */
export function asOwnWork<Result>(work: () => Result): Result {
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}

export function isOwnWork(): boolean {
  return depth > 0;
}
