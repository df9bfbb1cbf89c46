import { Tape } from "./tape.ts";

const { is } = Object;

/** As many bits as a number holds without being allocated. */
const MASK_BITS = 30;

/**
 * Rows of values, each kept as its differences from the row before. Most of a call's cost is the garbage collector's
 * work on what is kept, and one call of a method is much like the last.
 */
export class Page {
  /** For each row its length, then for each `MASK_BITS` values a mask of those that changed, and their new values. */
  readonly #changes: Tape;
  readonly #latest: unknown[] = [];

  /** Expects to need the room that `previous` did. */
  constructor(previous: Page | undefined) {
    this.#changes = new Tape(previous ? previous.#changes.length : 0);
  }

  add({ values, length }: Tape): void {
    const changes = this.#changes;
    const latest = this.#latest;
    changes.write(length);
    for (let start = 0; start < length; start += MASK_BITS) {
      const maskAt = changes.length;
      changes.write(0);
      let mask = 0;
      for (let at = start; at < length && at < start + MASK_BITS; at++) {
        const value = values[at];
        if (at < latest.length && is(value, latest[at])) continue;
        mask |= 1 << (at - start);
        latest[at] = value;
        changes.write(value);
      }
      changes.values[maskAt] = mask;
    }
  }

  rows(): unknown[][] {
    const { values: changes, length: end } = this.#changes;
    const rows: unknown[][] = [];
    const latest: unknown[] = [];
    for (let next = 0; next < end; ) {
      const length = changes[next++] as number;
      for (let at = 0, mask = 0; at < length; at++, mask >>= 1) {
        if (at % MASK_BITS === 0) mask = changes[next++] as number;
        if (mask & 1) latest[at] = changes[next++];
      }
      rows.push(latest.slice(0, length));
    }
    return rows;
  }
}
