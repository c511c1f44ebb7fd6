// What quantifiers and comprehensions say of one value, and the witnesses that they have.
import { substitute } from '../../term/substitute.js';
import type { Term } from '../../term/term.js';
import type { Terms } from '../terms.js';
import type { Axiom, Property } from './axiom.js';

/** The body of a binder, at a value of the right sort for each variable. */
export const instanceOf = (terms: Terms, { args }: Term, values: readonly Term[]): Term =>
  substitute(terms.store, args[args.length - 1], args.slice(0, -1), values, { budget: terms });

/** The term itself if it is a `forall` or an `exists`, or the `lambda` of an operator on a function and a set. */
export function binderOf(term: Term): Term | undefined {
  const { args, op } = term;
  if (op === 'forall' || op === 'exists') return term;
  const takesFunction = op === 'set.all' || op === 'set.some' || op === 'set.filter' || op === 'set.map';
  return takesFunction && args[0].op === 'lambda' ? args[0] : undefined;
}

/** A universal implies each of its instances, and each instance of an existential implies it. */
export const instance: Axiom = ({ terms }, [term, ...values]) => {
  const binder = binderOf(term);
  if (binder?.args.length !== values.length + 1 || values.some(({ sort }, i) => sort !== binder.args[i].sort))
    return [];
  const body = instanceOf(terms, binder, values);
  if (term.op === 'forall') return [[terms.not(term), body]];
  if (term.op === 'exists') return [[term, terms.not(body)]];
  const inside = terms.member(values[0], term.args[1]);
  const outside = terms.not(inside);
  if (term.op === 'set.all') return [[terms.not(term), outside, body]];
  if (term.op === 'set.some') return [[term, outside, terms.not(body)]];
  if (term.op === 'set.map') return [[outside, terms.member(body, term)]];
  const kept = terms.member(values[0], term);
  return [
    [terms.not(kept), inside],
    [terms.not(kept), body],
    [kept, outside, terms.not(body)],
  ];
};

/** With its siblings, one for each variable: values that make an existential true, or a universal false. */
export const example: Property = ({ terms }, { payload }, about) => {
  const { store } = terms;
  const [quantifier] = about;
  const binder = binderOf(quantifier);
  if (!binder || quantifier.sort.kind !== 'Bool') return [];
  const variables = binder.args.slice(0, -1);
  const values = variables.map(({ sort }, i) => store.makeWith('witness', payload, sort, [...about, store.number(i)]));
  const body = instanceOf(terms, binder, values);
  const isUniversal = quantifier.op === 'forall' || quantifier.op === 'set.all';
  const [unless, claim] = isUniversal ? [quantifier, terms.not(body)] : [terms.not(quantifier), body];
  const bounds = binder === quantifier ? [] : [terms.member(values[0], quantifier.args[1])];
  return [claim, ...bounds].map((part) => [unless, part]);
};

/** A member of the set of a `set.map` that its function takes to a given member of the result. */
export const preimage: Property = ({ terms }, w, [map, image]) => {
  const lambda = binderOf(map);
  if (!lambda || map.op !== 'set.map' || !image) return [];
  const unless = terms.not(terms.member(image, map));
  return [
    [unless, terms.member(w, map.args[1])],
    [unless, terms.equal(instanceOf(terms, lambda, [w]), image)],
  ];
};
