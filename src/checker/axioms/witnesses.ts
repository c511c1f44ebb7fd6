// A witness is a value that has a property of the terms that it is about, if any value has. Its clauses say no more.
// They speak only of it and of older terms, so every model of the inputs has values for all witnesses at once.
import { reachedSorts } from '../../term/sort-family.js';
import { sortSize } from '../../term/sort-size.js';
import type { Term } from '../../term/term.js';
import { listedIn } from '../terms.js';
import type { Axiom, Property } from './axiom.js';
import { excess } from './excess.js';
import { instanceOf } from './definitions.js';

/** An element at which an equation or an inclusion between sets fails. */
const difference: Property = ({ terms }, w, [atom]) => {
  if (atom.op !== '=' && atom.op !== 'set.subset') return [];
  const [inA, inB] = atom.args.map((set) => terms.member(w, set));
  const cases =
    atom.op === '='
      ? [
          [inA, inB],
          [terms.not(inA), terms.not(inB)],
        ]
      : [[inA], [terms.not(inB)]];
  return cases.map((clause) => [atom, ...clause]);
};

/** An index at which an equation between arrays fails. */
const differingIndex: Property = ({ terms }, w, [atom]) =>
  atom.op === '=' ? [[atom, terms.not(terms.equal(terms.select(atom.args[0], w), terms.select(atom.args[1], w)))]] : [];

/** A value that one argument of a `distinct` has, and an earlier one too. */
const repeated: Property = ({ terms }, w, [atom]) => {
  if (atom.op !== 'distinct') return [];
  const [first, ...others] = atom.args.map((part) => terms.equal(w, part));
  let earlier = first;
  const cases = others.map((here) => {
    const both = terms.junction('and', [earlier, here]);
    earlier = terms.junction('or', [earlier, here]);
    return both;
  });
  return [[atom, ...cases]];
};

/** A value that a listing lacks, in a sort that has more values in every model. */
const unlisted: Property = ({ terms }, w, [listing]) => {
  const elements = listedIn(listing);
  const isFixed = ![...reachedSorts(w.sort)].some(({ kind }) => kind === 'Uninterpreted' || kind === 'Function');
  if (!isFixed || (sortSize(w.sort) ?? Infinity) <= elements.length) return [];
  return elements.map((element) => [terms.not(terms.equal(w, element))]);
};

/** A member of an infinite set that is not listed, and is in none of some finite sets. Likewise with "uncountable". */
const outsider: Property = ({ terms }, w, [atom, listing, ...others]) => {
  const isAsSmall = ({ op }: Term): boolean => op === 'set.is_finite' || op === atom.op;
  if (!listing || (atom.op !== 'set.is_finite' && atom.op !== 'set.is_countable') || !others.every(isAsSmall))
    return [];
  return [
    [atom, terms.member(w, atom.args[0])],
    ...listedIn(listing).map((element) => [atom, terms.not(terms.equal(w, element))]),
    ...others.map((other) => [atom, terms.not(other), terms.not(terms.member(w, other.args[0]))]),
  ];
};

/** With its siblings, one for each variable: values that make an `exists` true, or a `forall` false. */
const example: Property = ({ terms }, { payload }, about) => {
  const { store } = terms;
  const [quantifier] = about;
  if (quantifier.op !== 'exists' && quantifier.op !== 'forall') return [];
  const variables = quantifier.args.slice(0, -1);
  const values = variables.map(({ sort }, i) => store.makeWith('witness', payload, sort, [...about, store.number(i)]));
  const instance = instanceOf(terms, quantifier, values);
  return [quantifier.op === 'exists' ? [terms.not(quantifier), instance] : [quantifier, terms.not(instance)]];
};

const PROPERTIES = new Map(
  Object.entries({ difference, 'differing-index': differingIndex, repeated, unlisted, outsider, example, excess }),
);

/** The last argument of a witness is its position among its siblings. */
export const witness: Axiom = (kernel, [term]) => {
  if (term.op !== 'witness' || term.args.length < 2) return [];
  // Substitution does not look into a witness, so one must not depend on a variable.
  if (term.args.some((part) => kernel.terms.hasFreeVariable(part))) return [];
  return PROPERTIES.get(term.payload.name)?.(kernel, term, term.args.slice(0, -1)) ?? [];
};
