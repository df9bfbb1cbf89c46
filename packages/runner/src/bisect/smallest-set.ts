/**
 * Finds, in order, a set of `candidates` that `fails` and from which none can be left out. All of them together
 * must fail, and none must not. Each member costs one binary search.
 */
export async function smallestFailingSet<T>(
  candidates: readonly T[],
  fails: (subset: readonly T[]) => Promise<boolean>,
): Promise<T[]> {
  const needed: T[] = [];
  let failingLength = candidates.length;
  do {
    let passingLength = 0;
    while (failingLength - passingLength > 1) {
      const middle = (passingLength + failingLength) >> 1;
      if (await fails([...candidates.slice(0, middle), ...needed])) failingLength = middle;
      else passingLength = middle;
    }
    needed.unshift(candidates[--failingLength] as T);
  } while (failingLength > 0 && !(await fails(needed)));
  return needed;
}
