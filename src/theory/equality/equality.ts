import type { Node } from '../../engine/node.js';
import type { Context, Theory } from '../../engine/theory.js';
import { isIndicator } from '../../term/rewrite/arithmetic.js';
import { isSetSort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';

/** Up to this many arguments, a false `distinct` names every pair. */
const PAIRWISE = 6;

/** What congruence closure leaves to lemmas: `ite`, a false `distinct`, and naming what was left uninterpreted. */
export class Equality implements Theory {
  constructor(private readonly context: Context) {}

  /**
   * c -> ite(c, a, b) = a, and not c -> ite(c, a, b) = b. Congruence closure does this for sets, with no new atoms, and
   * arithmetic for ite(c, 1, 0), with bounds.
   */
  register({ term }: Node): void {
    if (term.op !== 'ite' || isSetSort(term.sort) || isIndicator(term)) return;
    const { context } = this;
    const [condition, yes, no] = term.args;
    context.lemma('ite', [condition], [context.rewriter.equation(term, yes)], context.store.false);
    context.lemma('ite', [], [condition, context.rewriter.equation(term, no)], context.store.false);
  }

  finalCheck(): void {
    const { context } = this;
    for (const node of context.relevancy.nodes) {
      const { term } = node;
      if (term.op === 'distinct' && node.root === context.congruence.false) {
        if (new Set(node.args.map((argument) => argument.root)).size === node.args.length) this.makeTwoEqual(term);
      } else if (term.op === 'foreign') context.doubt(`${term.payload.name} is not decided`);
      else if (term.op === 'forall' || term.op === 'exists') context.doubt(`${term.op} is not decided`);
    }
  }

  /** not distinct(x1, ..., xn) -> some k equals an xi and an earlier one. */
  private makeTwoEqual(atom: Term): void {
    const { rewriter } = this.context;
    const { args } = atom;
    const cases = [atom];
    if (args.length <= PAIRWISE) {
      args.forEach((a, i) => cases.push(...args.slice(0, i).map((b) => rewriter.equation(a, b))));
    } else {
      const twice = rewriter.skolem('twice', args[0].sort, [atom]);
      let earlier = rewriter.bool(false);
      for (const argument of args) {
        const here = rewriter.equation(twice, argument);
        cases.push(rewriter.and([earlier, here]));
        earlier = rewriter.or([earlier, here]);
      }
    }
    this.context.lemma('not-distinct', [], cases, atom);
  }
}
