/** Input past one of these is refused with an error, before it can exhaust time or memory. */
export const LIMITS = {
  /** Parentheses open at once. */
  depth: 1_000_000,
  /** Atoms and lists in one command. */
  commandSize: 16_000_000,
  /** Characters in one symbol or string. */
  tokenLength: 16_000_000,
  /** Digits in one number. */
  digits: 100_000,
  /** Bits in a bit-vector sort. */
  bitWidth: 1_000_000,
  /** Terms that expanding the definitions in one term may add. */
  expansion: 2_000_000,
  /** Sorts made by instantiating one parametric sort. */
  sortExpansion: 200_000,
} as const;
