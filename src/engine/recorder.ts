import type { ClauseLog } from '../sat/clause-log.js';
import { variableOf, type Literal } from '../sat/literal.js';
import type { Term } from '../term/term.js';
import type { Evidence } from './inference.js';
import type { Trail } from './trail.js';

/** Why the engine gave the core a clause. One with no source belongs to Tseitin's encoding. */
export type Source =
  | { readonly kind: 'assertion'; readonly formula: Term }
  | { readonly kind: 'inference'; readonly rule: string; readonly evidence: Evidence | undefined };

/** Says what the clauses in the core's log mean, so that a refutation can be written as a certificate. */
export class Recorder {
  /** By variable: a formula and its literal. Each new variable overwrites what a popped one left. */
  private readonly meanings: { readonly formula: Term; readonly literal: Literal }[] = [];
  /** By the note of an entry. */
  private readonly sources: (Source | undefined)[] = [undefined];

  constructor(
    readonly log: ClauseLog,
    private readonly scope: Trail,
  ) {}

  name(literal: Literal, formula: Term): void {
    this.meanings[variableOf(literal)] = { formula, literal };
  }

  /** Gives the source of the core's next clause. */
  cite(source: Source): void {
    this.log.cite(this.sources.length);
    this.scope.append(this.sources, source);
  }

  /** A formula, and the literal of the same variable that says that it is true. */
  meaningOf(literal: Literal): { readonly formula: Term; readonly literal: Literal } {
    return this.meanings[variableOf(literal)];
  }

  sourceOf(note: number): Source | undefined {
    return this.sources[note];
  }
}
