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
  let missing = Math.min(leftCount, rightCount) - pairGreedily(pairing, fits);
  if (missing === 0) return pairing;
  const search = new PathSearch(pairing, fits);
  for (let left = 0; left < leftCount && missing > 0; left++) {
    if (pairing.ofLeft[left] === UNPAIRED && search.makeRoomFor(left)) missing--;
  }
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

/** Searches breadth first for augmenting paths. A node that has none now never gets one, so each is tried once. */
class PathSearch {
  readonly #rows: Int32Array[];
  readonly #scratch: Int32Array;
  /** For each left node, how many of its neighbours are known to be taken. A taken node stays taken. */
  readonly #taken: Int32Array;
  /** For each right node, the left one that reached it. After a failed search the marks stay: those are dead ends. */
  readonly #reachedFrom: Int32Array;

  constructor(
    readonly pairing: Pairing,
    readonly fits: Fits,
  ) {
    this.#rows = new Array(pairing.ofLeft.length);
    this.#taken = new Int32Array(pairing.ofLeft.length);
    this.#scratch = new Int32Array(pairing.ofRight.length);
    this.#reachedFrom = new Int32Array(pairing.ofRight.length).fill(UNPAIRED);
  }

  /** Pairs `root`, moving other left nodes to other partners as needed. */
  makeRoomFor(root: number): boolean {
    if (this.#endPathAt(root)) return true;
    const queue = [root];
    const reached: number[] = [];
    for (const left of queue) {
      for (const right of this.#neighboursOf(left)) {
        if (this.#reachedFrom[right] !== UNPAIRED) continue;
        this.#reachedFrom[right] = left;
        reached.push(right);
        const holder = this.pairing.ofRight[right] as number;
        queue.push(holder);
        if (!this.#endPathAt(holder)) continue;
        for (const visited of reached) this.#reachedFrom[visited] = UNPAIRED;
        return true;
      }
    }
    return false;
  }

  /** If `last` has a free neighbour it takes that, leaving its partner to the node that reached it, and so on back. */
  #endPathAt(last: number): boolean {
    const free = this.#freeNeighbourOf(last);
    if (free === undefined) return false;
    const { ofLeft, ofRight } = this.pairing;
    for (let left = last, right = free; right !== UNPAIRED; left = this.#reachedFrom[right] as number) {
      const released = ofLeft[left] as number;
      ofLeft[left] = right;
      ofRight[right] = left;
      right = released;
    }
    return true;
  }

  #freeNeighbourOf(left: number): number | undefined {
    const row = this.#neighboursOf(left);
    let position = this.#taken[left] as number;
    while (position < row.length && this.pairing.ofRight[row[position] as number] !== UNPAIRED) position++;
    this.#taken[left] = position;
    return row[position];
  }

  #neighboursOf(left: number): Int32Array {
    if (this.#rows[left]) return this.#rows[left];
    let length = 0;
    for (let right = 0; right < this.#scratch.length; right++) {
      if (this.fits(left, right)) this.#scratch[length++] = right;
    }
    this.#rows[left] = this.#scratch.slice(0, length);
    return this.#rows[left];
  }
}
