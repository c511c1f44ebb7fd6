import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import type { Theory } from '../../engine/theory.js';
import { negate, type Literal } from '../../sat/literal.js';
import { isIndicator } from '../../term/rewrite/arithmetic.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { isSetSort } from '../../term/sort.js';
import { isQuantifier, isUndecided, type Term } from '../../term/term.js';
import { witnessOf, type WitnessKind } from '../../term/witness.js';

/** That `value` equals one of the terms and an earlier one, as a case for each term. */
function occursTwice(rewriter: Rewriter, terms: readonly Term[], value: Term): Term[] {
  let earlier = rewriter.bool(false);
  return terms.map((term) => {
    const here = rewriter.equation(value, term);
    const both = rewriter.and([earlier, here]);
    earlier = rewriter.or([earlier, here]);
    return both;
  });
}

/** About a `distinct` atom: a value that two of its arguments have. */
const REPEATED: WitnessKind = {
  name: 'repeated',
  sorts: ([atom]) => [atom.args[0].sort],
  property: (rewriter, [atom], [value]) => rewriter.or(occursTwice(rewriter, atom.args, value)),
};

/** If two nodes are known to differ: the true literals that show it. */
export function whyDifferent(context: Context, a: Node, b: Node): (() => readonly Literal[]) | undefined {
  if (a.term.sort !== b.term.sort) return undefined;
  if (context.congruence.areApart(a, b)) return () => context.congruence.explain(a, b);
  const equation = context.rewriter.findEquation(a.term, b.term);
  const atom = equation && context.nodeOf(equation);
  return atom?.isFalse ? () => [negate(atom.literal!)] : undefined;
}

/** Whether two terms differ at level 0, so that a lemma needs no case for their equality. Adds the reasons to `given`. */
export function alwaysDiffer(context: Context, a: Term, b: Term, given: Set<Term>): boolean {
  const [left, right] = [context.nodeOf(a), context.nodeOf(b)];
  const literals = left && right && whyDifferent(context, left, right)?.();
  if (!literals?.every((literal) => context.isFixed(literal))) return false;
  for (const literal of literals) given.add(context.formulaOf(literal));
  return true;
}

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
    context.lemma('ite', [condition], [context.rewriter.equation(term, yes)]);
    context.lemma('ite', [], [condition, context.rewriter.equation(term, no)]);
  }

  checkTerms(): void {
    const { context } = this;
    for (const node of context.relevancy.nodes) {
      const { term } = node;
      if (term.op === 'distinct' && node.isFalse) {
        if (new Set(node.args.map((argument) => argument.root)).size === node.args.length) this.makeTwoEqual(term);
      } else if (isUndecided(term)) context.doubt(`${term.op} is not decided`);
      else if (isQuantifier(term) && !context.store.attributes.get(term)?.definition) {
        context.doubt(`${term.op} is not decided`);
      }
    }
  }

  /** not distinct(x1, ..., xn) -> some k equals an xi and an earlier one. */
  private makeTwoEqual(atom: Term): void {
    const { rewriter } = this.context;
    const { args } = atom;
    const isShort = args.length <= this.context.options.pairwiseDistinct;
    const cases = isShort
      ? args.flatMap((a, i) => args.slice(0, i).map((b) => rewriter.equation(a, b)))
      : occursTwice(rewriter, args, witnessOf(rewriter.store, REPEATED, [atom]));
    this.context.lemma('not-distinct', [], [atom, ...cases], {
      owner: atom,
      evidence: () => ({ terms: isShort ? [atom] : [] }),
    });
  }
}
