const MAX_ULPS = 4n;

/** Whether `a` and `b`, rounded to floats of that width, are at most 4 representable values apart. NaN equals nothing. */
export function almostEqual(a: number, b: number, bits: 32 | 64): boolean {
  if (a === b) return true;
  return !Number.isNaN(a) && !Number.isNaN(b) && ulpsBetween(a, b, bits) <= MAX_ULPS;
}

export function ulpsBetween(a: number, b: number, bits: 32 | 64): bigint {
  const distance = rank(a, bits) - rank(b, bits);
  return distance < 0n ? -distance : distance;
}

const scratch = new DataView(new ArrayBuffer(8));

/** How many floats lie from zero to `value`: the bits of a positive float count up as the float does. */
function rank(value: number, bits: 32 | 64): bigint {
  if (value < 0) return -rank(-value, bits);
  if (bits === 32) {
    scratch.setFloat32(0, Math.abs(value));
    return BigInt(scratch.getUint32(0));
  }
  scratch.setFloat64(0, Math.abs(value));
  return scratch.getBigUint64(0);
}
