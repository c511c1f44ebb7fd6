import type { Context } from '../../engine/context.js';
import type { Term } from '../../term/term.js';
import { Generations } from '../comprehensions/generations.js';

/** Adds each consequence of some axioms once, and counts how far its terms are from the input. */
export class Lemmas {
  readonly generations: Generations;

  constructor(private readonly context: Context) {
    this.generations = new Generations(context);
  }

  /** Whether it is new. The axioms are premises, so they show in cores. `about` has the terms that it was made from. */
  add(
    rule: string,
    axioms: readonly Term[],
    about: readonly Term[],
    premises: readonly Term[],
    conclusions: readonly Term[],
  ): boolean {
    const { context, generations } = this;
    const { rewriter } = context;
    const all = [...new Set([...axioms, ...premises])];
    const clause = rewriter.or([...all.map((premise) => rewriter.not(premise)), ...conclusions]);
    if (clause.op === 'true' || !context.isFirst('axiom', clause)) return false;
    generations.stamp(clause, generations.latest(about) + 1);
    const owner = axioms[0].op === 'not' ? axioms[0].args[0] : axioms[0];
    context.lemma(rule, all, conclusions, { owner, evidence: () => ({ terms: about }) });
    return true;
  }
}
