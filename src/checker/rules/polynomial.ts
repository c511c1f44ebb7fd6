import * as Q from '../../term/rational.js';
import { isNumeric } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import type { Kernel, Rule } from '../kernel.js';
import { Form } from '../linear-forms.js';
import { sidesOf } from './rearranging.js';

/** In a linear form, the only such unknown is ite(c, 1, 0). */
const isIndicator = ({ args, op }: Term): boolean => op === 'ite' && args[1].op === 'number' && args[2].op === 'number';

/** Multiplies out. Each unknown of the result is a monomial: one factor, or a `*` of them in order of id. */
function expand({ forms, terms }: Kernel, form: Form): Form {
  const { budget, store } = terms;
  const expansions = new Map<Term, Form>();
  // ite(c, a, b) = ite(c, 1, 0) (a - b) + b
  const operandsOf = (unknown: Term): Form[] => {
    const { args, op } = unknown;
    if (op === '*') return args.map((factor) => forms.of(factor));
    if (op !== 'ite' || isIndicator(unknown)) return [];
    return [forms.of(terms.indicator(args[0])), forms.of(args[1], args[2]), forms.of(args[2])];
  };
  const substitute = ({ constant, parts }: Form): Form => {
    const sum = new Form(budget);
    sum.addConstant(constant);
    for (const [unknown, k] of parts) {
      const expansion = expansions.get(unknown);
      terms.spend(1 + (expansion?.parts.size ?? 0));
      if (expansion) sum.add(k, expansion);
      else sum.addPart(k, unknown);
    }
    return sum;
  };
  const monomial = (a: Term, b: Term): Term => {
    const all = [a, b].flatMap((part) => (part.op === '*' ? part.args : part)).sort((x, y) => x.id - y.id);
    terms.spend(8 + all.length);
    const factors = all.filter((factor, i) => factor !== all[i - 1] || !isIndicator(factor));
    return factors.length === 1 ? factors[0] : store.make('*', store.sorts.real, factors);
  };
  const multiply = (a: Form, b: Form): Form => {
    const product = new Form(budget);
    terms.spend(a.parts.size + b.parts.size);
    product.add(a.constant, b);
    for (const [x, k] of a.parts) {
      product.addPart(Q.mul(k, b.constant), x);
      for (const [y, m] of b.parts) product.addPart(Q.mul(k, m), monomial(x, y));
    }
    return product;
  };
  const visit = (unknown: Term): void => {
    const operands = operandsOf(unknown).map(substitute);
    const rest = unknown.op === 'ite' ? operands.pop() : undefined;
    const product = operands.reduce(multiply);
    if (rest) product.add(1, rest);
    expansions.set(unknown, product);
  };
  const isDone = (unknown: Term): boolean =>
    expansions.has(unknown) || isIndicator(unknown) || (unknown.op !== '*' && unknown.op !== 'ite');
  const below = (unknown: Term): Term[] => operandsOf(unknown).flatMap(({ parts }) => [...parts.keys()]);
  for (const unknown of form.parts.keys()) postOrder(unknown, isDone, visit, below);
  return substitute(form);
}

/** The first literal equates two terms that are the same polynomial. */
export const polynomial: Rule = (kernel, { clause }) => {
  const [a, b] = sidesOf(kernel, clause) ?? [];
  if (!a || !isNumeric(a.sort)) return false;
  const { constant, parts } = expand(kernel, kernel.forms.of(a, b));
  return constant === 0 && parts.size === 0;
};
