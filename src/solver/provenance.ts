import type { Congruence } from '../engine/congruence.js';
import type { Evidence } from '../engine/inference.js';
import type { Recorder } from '../engine/recorder.js';
import { TermMap } from '../engine/term-map.js';
import type { Trail } from '../engine/trail.js';
import type { Term } from '../term/term.js';

/** How a formula follows from one that is known to hold. */
export type Origin =
  | { readonly kind: 'conjunct' | 'image'; readonly from: Term }
  | {
      readonly kind: 'inference';
      readonly rule: string;
      readonly from: readonly Term[];
      readonly evidence?: () => Evidence;
    };

/** How simplification got from the assertions to the formulas of the search. It is kept only for certificates. */
export class Provenance {
  /** By constant: the fact that defines it. */
  readonly definitions: TermMap<Term>;
  /** By nest of one associative operator: the leaves that it was flattened to. */
  readonly nests: TermMap<readonly Term[]>;
  private readonly lasting: TermMap<Origin>;
  private readonly assumed = new Map<Term, Origin>();

  constructor(scope: Trail) {
    this.definitions = new TermMap(scope);
    this.nests = new TermMap(scope);
    this.lasting = new TermMap(scope);
  }

  /** The first origin of a formula stays, so none rests on itself. */
  add(formula: Term, origin: Origin): void {
    if (!this.lasting.has(formula) && origin.from !== formula) this.lasting.set(formula, origin);
  }

  /** For a formula that rests on an assumption of this check. */
  addAssumed(formula: Term, origin: Origin): void {
    if (!this.assumed.has(formula) && origin.from !== formula) this.assumed.set(formula, origin);
  }

  forgetAssumed(): void {
    this.assumed.clear();
  }

  /** None for an assertion or an assumption, unless it also follows from another. */
  of(formula: Term): Origin | undefined {
    return this.lasting.get(formula) ?? this.assumed.get(formula);
  }
}

/** What a certificate is written from. It lasts until the solver is next used. */
export interface Refutation {
  readonly recorder: Recorder;
  readonly congruence: Congruence;
  readonly provenance: Provenance;
  /** The assumptions of the search that it denies. */
  readonly failed: readonly Term[];
  imageOf(term: Term): Term;
}
