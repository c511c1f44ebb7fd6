// What to try as the hypothesis of an induction along a path of `transitive-closure`.
import type { Context } from '../../engine/context.js';
import { atMost } from '../../term/rewrite/arithmetic.js';
import { applyLambda, instantiate } from '../../term/rewrite/binders.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { isNumeric } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import { withoutWitnesses, type WitnessKind } from '../../term/witness.js';

/** For one atom: of literals, and of numeric functions. */
const MOST_LITERALS = 6;
const MOST_RANKS = 2;

/** About a relation, a start and a property: a step from the start or from where the property holds, to where it fails. */
export const EXIT: WitnessKind = {
  name: 'path-exit',
  sorts: ([, { sort }]) => [sort, sort],
  property(rewriter, [relation, start, invariant], [from, to]) {
    const isInside = rewriter.or([rewriter.equation(from, start), applyLambda(rewriter, invariant, from)]);
    const isOutside = rewriter.not(applyLambda(rewriter, invariant, to));
    return rewriter.and([instantiate(rewriter, relation, [from, to]), isInside, isOutside]);
  },
};

/** A lambda of one point. It borrows a variable of the relation, so that the same property is the same term. */
export function property({ store }: Rewriter, { args: [point] }: Term, holdsAt: (point: Term) => Term): Term {
  return store.make('lambda', store.sorts.function([point.sort], store.sorts.bool), [point, holdsAt(point)]);
}

/** Properties that the end of a true atom lacks in the candidate, or may lack. If steps keep one, the atom is refuted. */
export function invariantsFor({ budget, relevancy, rewriter, store }: Context, atom: Term): Term[] {
  if (withoutWitnesses([atom], EXIT).length === 0) return [];
  const [relation, start, end] = atom.args;
  const candidates = [(point: Term): Term => rewriter.not(rewriter.equation(point, end))];

  const ranks = new Map<unknown, (point: Term) => Term>(isNumeric(end.sort) ? [[end.sort, (point) => point]] : []);
  for (const { term } of relevancy.nodes) {
    if (term.op !== 'apply' || !isNumeric(term.sort) || term.args.length !== 1 || term.args[0].sort !== end.sort)
      continue;
    ranks.set(term.payload, (point) => store.rebuild(term, [point]));
  }
  for (const rank of [...ranks.values()].slice(0, MOST_RANKS)) {
    candidates.push((point) => rewriter.not(atMost(rewriter, rank(point), rank(start))));
    candidates.push((point) => rewriter.not(atMost(rewriter, rank(start), rank(point))));
  }

  const older = relevancy.nodes.filter(
    (node) => node.literal !== undefined && !(node.isTrue && isStepOf(relation, node.term)),
  );
  const literals = older.map(({ isTrue, term }) => (isTrue ? rewriter.not(term) : term));
  const plain = withoutWitnesses(literals, EXIT);
  const mentioning = new Set([end]);
  for (const term of subterms(plain)) {
    budget.spend();
    const isGround = term.op !== 'witness' && (!term.hasBound || term.op === 'transitive-closure' || term.op === 'not');
    if (isGround && term.args.some((part) => mentioning.has(part))) mentioning.add(term);
  }
  const chosen = plain.filter((literal) => mentioning.has(literal)).sort((a, b) => a.id - b.id);
  for (const literal of chosen.slice(0, MOST_LITERALS)) {
    candidates.push((point) => {
      const images = new Map([[end, point]]);
      for (const term of subterms([literal])) {
        if (term === end || !mentioning.has(term)) continue;
        const args = term.args.map((part) => images.get(part) ?? part);
        images.set(term, rewriter.build(term, args));
      }
      return images.get(literal)!;
    });
  }
  return candidates.map((holdsAt) => property(rewriter, relation, holdsAt));
}

/** Whether it is an atom of the relation or of its closure. */
const isStepOf = (relation: Term, { args, op, payload }: Term): boolean =>
  op === 'transitive-closure' ? args[0] === relation : op === 'apply' && payload === relation.args[2].payload;
