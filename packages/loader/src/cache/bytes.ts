import { closeSync, openSync, readSync } from "node:fs";

/** Room for the zeros that `digest` pads with. */
const PADDING = 8;

let scratch = Buffer.allocUnsafeSlow(1 << 16);
let words = new Int32Array(scratch.buffer);

/** A file's bytes, in three system calls and no allocation. They last only until the next call into this module. */
export function borrowFile(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    let length = 0;
    for (;;) {
      const room = scratch.length - PADDING - length;
      const count = readSync(descriptor, scratch, length, room, null);
      length += count;
      if (count < room) return scratch.subarray(0, length);
      grow(scratch.length * 2);
    }
  } finally {
    closeSync(descriptor);
  }
}

export const DIGEST_LENGTH = 16;

/** A 64-bit hash in hexadecimal, against accidents only. Loading node:crypto would cost more than all the hashing. */
export function digest(bytes: Uint8Array): string {
  const { length } = bytes;
  if (bytes.buffer !== scratch.buffer) {
    if (length + PADDING > scratch.length) grow(2 ** Math.ceil(Math.log2(length + PADDING)));
    scratch.set(bytes);
  }
  for (let index = length; index & 3; index++) scratch[index] = 0;
  return mix(words, (length + 3) >>> 2, length);
}

export function digestText(text: string): string {
  return digest(Buffer.from(text));
}

function mix(input: Int32Array, count: number, seed: number): string {
  let low = seed;
  let high = ~seed;
  for (let index = 0; index < count; index++) {
    low = Math.imul(low ^ (input[index] as number), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 0).toString(16).padStart(8, "0") + (low >>> 0).toString(16).padStart(8, "0");
}

function grow(size: number): void {
  const larger = Buffer.allocUnsafeSlow(size);
  larger.set(scratch);
  scratch = larger;
  words = new Int32Array(larger.buffer);
}
