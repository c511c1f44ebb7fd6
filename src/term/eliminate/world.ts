import type { Definition, TableRow } from '../evaluate/interpretation.js';
import type { EvaluationContext } from '../evaluate/step.js';
import type { Sort } from '../sort.js';
import type { FunctionSymbol, Term } from '../term.js';
import type { SetValue, Value } from '../value/value.js';
import type { BaseSet } from './meaning.js';

/** The model in which a quantifier is decided. */
export interface World extends EvaluationContext {
  /** `undefined` if infinite. */
  sizeOf(sort: Sort): bigint | undefined;
  /** The sizes that the model gives to infinite sets, where they are not 0. */
  infiniteSizes(): readonly TableRow[];
  /**
   * How a function is defined. Without this, the result is wanted in terms of the closed subterms: so they stay
   * symbolic, and nothing is unfolded.
   */
  readonly unfold?: (symbol: FunctionSymbol) => { rows: readonly TableRow[]; definition: Definition | undefined };
  /** By sort, a set for the Venn diagram beside those that the formula mentions. */
  readonly otherSets?: ReadonlyMap<Sort, { readonly term: Term; readonly value: SetValue }>;
}

/** What a translation can learn too late to use. It is then done again, until it learns nothing. */
export class Findings {
  /** By sort, the sets that the Venn diagram must have. */
  readonly bases = new Map<Sort, Set<BaseSet>>();
  /** Every set with a value, by its term if that is kept. Singletons are by the term of their member. */
  readonly sets = new Map<Term | Value, BaseSet>();
  readonly singletons = new Map<Term | Value, BaseSet>();
  /** The variables that are tested for membership in a set variable, or compared with one that is. */
  readonly points = new Set<Term>();
  /** Whether integers are compared with reals. Each real is then an integer plus a fraction, after Weispfenning. */
  isMixed = false;
  /** Goes up with each finding. */
  revision = 0;
  /** For the ids of base sets. */
  count = 0;
}
