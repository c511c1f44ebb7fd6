import type { Rational } from '../term/rational.js';
import type { Sort } from '../term/sort.js';
import type { Term } from '../term/term.js';

/** If every premise holds, some conclusion does. */
export interface Clause {
  readonly premises: readonly Term[];
  readonly conclusions: readonly Term[];
}

/** What makes checking an inference a calculation. docs/internals/engine.md says what each rule gives. */
export interface Evidence {
  readonly terms: readonly Term[];
  /** One for each of the terms, where a rule takes their weighted sum. */
  readonly weights?: readonly Rational[] | undefined;
  /** The elements that are counted one by one, and their sort, which may have to be counted too. */
  readonly elements?: readonly Term[] | undefined;
  readonly sort?: Sort;
  /** For each of the elements: that it is none of those before it. */
  readonly conditions?: readonly Term[] | undefined;
}

/**
 * A lemma, a conflict, a propagation, a merge or a rewrite. Its clause is valid: it holds in every interpretation, at all
 * values of any variable that is free in it, and whatever the assertions are.
 */
export interface Inference extends Clause {
  readonly rule: string;
  readonly evidence?: Evidence | undefined;
}

/** Is given every inference as it is made. With no tracer, neither the values nor their evidence are built. */
export type Tracer = (inference: Inference) => void;
