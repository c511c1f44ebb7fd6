// The laws that tie the value of a function at one set to its values at infinitely many others. No table with a value
// for the rest obeys one, so set-functions.ts has a formula for each.
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { inter, subset, union } from '../../term/rewrite/sets.js';
import { isSetSort } from '../../term/sort.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import type { QuantifiedClause } from './clauses.js';

/** A function is monotone or antitone in an argument, or it preserves the union or intersection of two variables. */
export type Law = { readonly symbol: FunctionSymbol } & (
  | { readonly kind: 'rising' | 'falling'; readonly position: number }
  | { readonly kind: 'additive' | 'multiplicative'; readonly variables: readonly Term[] }
);

export const lawsOf = (rewriter: Rewriter, clause: QuantifiedClause): Law[] => [
  ...monotonicity(clause),
  ...preservation(rewriter, clause),
];

/** The two sides of "a is a subset of b", or of "a implies b", if both apply a declared function. */
function comparison(literals: readonly Term[]): { lower: Term; upper: Term; rest: Term[] } | undefined {
  const conclusion = literals.find(({ op }) => op !== 'not');
  const premise = literals.find(({ op, args }) => op === 'not' && args[0].op === 'apply');
  const isInclusion = conclusion?.op === 'set.subset';
  const [lower, upper] = isInclusion ? conclusion.args : [premise?.args[0], conclusion];
  if (lower?.op !== 'apply' || upper?.op !== 'apply') return undefined;
  return { lower, upper, rest: literals.filter((part) => part !== conclusion && (isInclusion || part !== premise)) };
}

/** f(a, ...) is below f(b, ...), where each a is its b, or they are as general as sets can be of which one is larger. */
function monotonicity({ literals, variables }: QuantifiedClause): Law[] {
  const { lower, upper, rest } = comparison(literals) ?? {};
  if (lower?.op !== 'apply' || upper?.op !== 'apply' || lower.payload !== upper.payload) return [];
  const premises = new Set(rest);
  const unused = new Set(variables);
  const take = (terms: readonly Term[]): boolean => terms.every((term) => unused.delete(term));
  const grows = (a: Term, b: Term): boolean => {
    if (b.op === 'set.union' && b.args.includes(a)) return take(b.args);
    if (a.op === 'set.inter' && a.args.includes(b)) return take(a.args);
    const premise = [...premises].find(
      ({ op, args: [atom] }) => op === 'not' && atom.op === 'set.subset' && atom.args[0] === a && atom.args[1] === b,
    );
    return premise !== undefined && premises.delete(premise) && take([a, b]);
  };
  const found: Law[] = [];
  for (const [position, a] of lower.args.entries()) {
    const b = upper.args[position];
    if (a === b && take([a])) continue;
    const left = unused.size + premises.size;
    if (grows(a, b)) found.push({ kind: 'rising', symbol: lower.payload, position });
    else if (unused.size + premises.size < left || !grows(b, a)) return [];
    else found.push({ kind: 'falling', symbol: lower.payload, position });
  }
  return premises.size === 0 ? found : [];
}

/** Terms are hash-consed and `=`, union and intersection sort their arguments, so a form matches by identity. */
function preservation(rewriter: Rewriter, { literals, variables }: QuantifiedClause): Law[] {
  const [[literal], [x, y]] = [literals, variables];
  if (literals.length !== 1 || variables.length !== 2 || x.sort !== y.sort || !isSetSort(x.sort)) return [];
  const application = literal.args.find(({ op }) => op === 'apply');
  if (application?.op !== 'apply' || !isSetSort(application.sort)) return [];
  const symbol = application.payload;
  if (symbol.domain.length !== 1 || symbol.domain[0] !== x.sort) return [];
  const f = (term: Term): Term => rewriter.store.apply(symbol, [term]);
  const [ofUnion, unionOf] = [f(union(rewriter, x.sort, [x, y])), union(rewriter, symbol.range, [f(x), f(y)])];
  const [ofInter, interOf] = [f(inter(rewriter, [x, y])), inter(rewriter, [f(x), f(y)])];
  if (literal === rewriter.equal(ofUnion, unionOf)) return [{ kind: 'additive', symbol, variables }];
  if (literal === rewriter.equal(ofInter, interOf)) return [{ kind: 'multiplicative', symbol, variables }];
  const rises = literal === subset(rewriter, unionOf, ofUnion) || literal === subset(rewriter, ofInter, interOf);
  return rises ? [{ kind: 'rising', symbol, position: 0 }] : [];
}
