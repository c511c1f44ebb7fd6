import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';

interface Signature {
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

/** The meaning of a polymorphic name. */
export interface Scheme {
  /** The signature that a call has, if the sorts of its arguments and the one after `as` show it. */
  signature(args: readonly Term[], ascribed: Sort | undefined): Signature | undefined;
  /** The arguments and the range must be those of a `signature`. */
  apply(args: readonly Term[], range: Sort): Term;
}
