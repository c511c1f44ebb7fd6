// A witness is a value that has a property of the terms that it is about, if any value has. Its clauses say no more.
// They speak only of it and of older terms, so every model of the inputs has values for all witnesses at once.
// One about free variables is chosen anew for each of their values, and no binder around it binds them: see `binder`.
import type { Term } from '../../term/term.js';
import { listedIn } from '../terms.js';
import type { Axiom, Property } from './axiom.js';
import { example, preimage } from './binders.js';
import { excess, hasMoreThan } from './excess.js';
import { PARTS } from './parts.js';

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
  if (!hasMoreThan(w.sort, elements.length)) return [];
  return elements.map((element) => [terms.not(terms.equal(w, element))]);
};

/** A member of a set that another lacks, unless the one is a subset of the other. */
const furtherMember: Property = (kernel, w, [set, other]) =>
  other ? difference(kernel, w, [kernel.terms.predicate('set.subset', set, other)]) : [];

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

const PROPERTIES = new Map(
  Object.entries({
    difference,
    'differing-index': differingIndex,
    repeated,
    unlisted,
    outsider,
    example,
    preimage,
    excess,
    ...PARTS,
    'further-member': furtherMember,
  }),
);

/** The last argument of a witness is its position among its siblings. */
export const witness: Axiom = (kernel, [term]) => {
  if (term.op !== 'witness' || term.args.length < 2) return [];
  return PROPERTIES.get(term.payload.name)?.(kernel, term, term.args.slice(0, -1)) ?? [];
};
