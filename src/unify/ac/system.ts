/** A homogeneous linear system over the natural numbers. */
export interface System {
  readonly rows: readonly (readonly number[])[];
  readonly columns: number;
  /** Whether two columns may both be positive; for one column twice, whether it may exceed 1. */
  readonly allows: (a: number, b: number) => boolean;
}

export type Vector = readonly number[];

/** Finds the minimal solutions that the system `allows`. It reports its work to `spend`, which may throw. */
export type Method = (system: System, spend: (steps: number) => void) => Vector[];

export const isBelow = (a: Vector, b: Vector): boolean => a.every((entry, i) => entry <= b[i]);
