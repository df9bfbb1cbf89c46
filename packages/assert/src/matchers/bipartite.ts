export const UNPAIRED = -1;

/** Each node's partner on the other side, or `UNPAIRED`. */
export interface Pairing {
  readonly ofLeft: Int32Array;
  readonly ofRight: Int32Array;
}

type Fits = (left: number, right: number) => boolean;

/** Pairs as many nodes as can be paired. `fits` is asked only as far as needed, and at most twice for a pair. */
export function maximumPairing(leftCount: number, rightCount: number, fits: Fits): Pairing {
  const pairing = {
    ofLeft: new Int32Array(leftCount).fill(UNPAIRED),
    ofRight: new Int32Array(rightCount).fill(UNPAIRED),
  };
  const paired = pairGreedily(pairing, fits);
  if (paired === Math.min(leftCount, rightCount)) return pairing;

  const rows: Int32Array[] = new Array(leftCount);
  const row = new Int32Array(rightCount);
  const neighboursOf = (left: number): Int32Array => {
    if (rows[left]) return rows[left];
    let length = 0;
    for (let right = 0; right < rightCount; right++) if (fits(left, right)) row[length++] = right;
    rows[left] = row.slice(0, length);
    return rows[left];
  };
  while (augment(pairing, neighboursOf));
  return pairing;
}

/** Each search starts after the last find, so sides that are already in the same order take linear time. */
function pairGreedily({ ofLeft, ofRight }: Pairing, fits: Fits): number {
  let paired = 0;
  let right = -1;
  for (let left = 0; left < ofLeft.length && paired < ofRight.length; left++) {
    for (let tried = 0; tried < ofRight.length; tried++) {
      right = (right + 1) % ofRight.length;
      if (ofRight[right] !== UNPAIRED || !fits(left, right)) continue;
      ofLeft[left] = right;
      ofRight[right] = left;
      paired++;
      break;
    }
  }
  return paired;
}

/**
 * Grows a breadth-first tree of alternating paths from every unpaired left node, and flips one path in each tree that
 * reaches an unpaired right node. The trees share no node. When none does, the pairing is maximum (Berge's lemma).
 */
function augment({ ofLeft, ofRight }: Pairing, neighboursOf: (left: number) => Int32Array): boolean {
  const reachedFrom = new Int32Array(ofRight.length).fill(UNPAIRED);
  const flippedRoots = new Set<number>();
  const queue: { left: number; root: number }[] = [];
  for (let left = 0; left < ofLeft.length; left++) if (ofLeft[left] === UNPAIRED) queue.push({ left, root: left });

  for (const { left, root } of queue) {
    if (flippedRoots.has(root)) continue;
    const neighbours = neighboursOf(left);
    let end = neighbours.find((right) => ofRight[right] === UNPAIRED) ?? UNPAIRED;
    if (end === UNPAIRED) {
      for (const right of neighbours) {
        if (reachedFrom[right] !== UNPAIRED) continue;
        reachedFrom[right] = left;
        queue.push({ left: ofRight[right] as number, root });
      }
      continue;
    }
    reachedFrom[end] = left;
    flippedRoots.add(root);
    while (end !== UNPAIRED) {
      const from = reachedFrom[end] as number;
      const released = ofLeft[from] as number;
      ofLeft[from] = end;
      ofRight[end] = from;
      end = released;
    }
  }
  return flippedRoots.size > 0;
}
