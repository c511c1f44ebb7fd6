import type { Names } from './labels.js';
import type { Collection, Region, Size } from './regions.js';

export interface ShownSet {
  readonly name: string;
  readonly value: Collection;
  readonly size: Size;
}

/** Sets of one sort, and the non-empty regions inside them. */
export interface Panel {
  readonly sets: readonly ShownSet[];
  readonly regions: readonly Region[];
  readonly names: Names;
}
