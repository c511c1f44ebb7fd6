export const mix = (hash: number, part: number): number => (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + part) | 0;

/** The modulus is a prime, so every bit counts. */
export const mixBigint = (hash: number, part: bigint): number => mix(hash, Number(part % 1073741789n));
