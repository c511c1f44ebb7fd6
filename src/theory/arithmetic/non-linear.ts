// The simplex takes a product of unknowns, or a quotient by one, for a variable. These lemmas tie it to its operands.
import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { atMost, scale, sum } from '../../term/rewrite/arithmetic.js';
import type { Term } from '../../term/term.js';

/** A product is not multiplied out if it would have more summands. */
const MOST_SUMMANDS = 64;

export function explainNonLinear(context: Context, node: Node): void {
  const { term } = node;
  if (context.isFirst('non-linear', term)) {
    if (term.op === '*') multiplyOut(context, term);
    else defineDivision(context, term);
  }
  for (const operand of term.op === '*' ? node.args : [node.args[1]]) useNumeral(context, term, operand);
}

/** a = k -> a * b = k * b, for a numeral k, and likewise for a divisor. */
function useNumeral(context: Context, term: Term, operand: Node): void {
  const { rewriter } = context;
  const value = operand.constant?.term;
  if (!value || value === operand.term) return;
  const args = term.args.map((part) => (part === operand.term ? value : part));
  const premise = rewriter.equation(operand.term, value);
  const conclusion = rewriter.equation(term, rewriter.build(term, args));
  if (!context.isFirst('non-linear', rewriter.or([rewriter.not(premise), conclusion]))) return;
  context.lemma('known-operand', [premise], [conclusion], { triggers: [term] });
}

/** (a + b) * (c * d) = a * c * d + b * c * d */
function multiplyOut(context: Context, product: Term): void {
  const { rewriter } = context;
  let monomials: (readonly Term[])[] = [[]];
  for (const factor of product.args) {
    const summands = (factor.op === '+' ? factor.args : [factor]).map(factorsOf);
    monomials = monomials.flatMap((factors) => summands.map((more) => [...factors, ...more]));
    if (monomials.length > MOST_SUMMANDS || monomials.some(({ length }) => length > MOST_SUMMANDS)) return;
  }
  const summands = monomials.map((factors) => rewriter.build(product, factors));
  const expanded = sum(rewriter, summands, product.sort);
  if (expanded !== product)
    context.lemma('multiply-out', [], [rewriter.equation(product, expanded)], { owner: product });
}

const factorsOf = (term: Term): readonly Term[] =>
  term.op === '*' ? term.args.flatMap((part) => (part.op === '*' ? part.args : [part])) : [term];

/** b /= 0 -> a = b * (a div b) + a mod b and 0 <= a mod b < |b|; or, for reals, a = b * (a / b). */
function defineDivision(context: Context, term: Term): void {
  const { rewriter, store } = context;
  const { args, sort } = term;
  const [a, b] = args;
  const zero = store.number(0, sort);
  const state = (formula: Term): void =>
    context.lemma('division-law', [], [rewriter.equation(b, zero), formula], { owner: term });
  const timesDivisor = (quotient: Term): Term => rewriter.build(store.make('*', sort, [b, quotient]), [b, quotient]);
  if (term.op === '/') return state(rewriter.equation(a, timesDivisor(term)));
  const remainder = store.make('mod', sort, args);
  state(rewriter.equation(a, sum(rewriter, [timesDivisor(store.make('div', sort, args)), remainder])));
  state(atMost(rewriter, zero, remainder));
  state(rewriter.not(rewriter.and([b, scale(rewriter, -1, b)].map((bound) => atMost(rewriter, bound, remainder)))));
}
