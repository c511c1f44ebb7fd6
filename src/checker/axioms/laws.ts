import { sortSize } from '../../term/sort-size.js';
import type { Term } from '../../term/term.js';
import { isRead } from '../../term/universe.js';
import { listedIn } from '../terms.js';
import type { Axiom } from './axiom.js';

/** The widest bit-vector whose values are listed. */
const MOST_BITS = 16;

/** A datatype value has a constructor, and a bit-vector is one of the literals. */
export const cases: Axiom = ({ terms }, [term]) => {
  const { store } = terms;
  const { sort } = term;
  if (sort.kind === 'Datatype')
    return [sort.constructors.map((maker) => store.makeWith('dt.is', maker, store.sorts.bool, [term]))];
  if (sort.kind !== 'BitVec' || sort.width > MOST_BITS) return [];
  return [
    Array.from({ length: 2 ** sort.width }, (_, value) =>
      terms.equal(term, store.makeWith('bits', BigInt(value), sort)),
    ),
  ];
};

/** a <= b and b <= a -> a = b */
export const antisymmetry: Axiom = ({ terms }, [a, b]) => [
  [terms.equal(a, b), terms.not(terms.atMost(a, b)), terms.not(terms.atMost(b, a))],
];

/** a sub b and x in a -> x in b */
export const inclusion: Axiom = ({ terms }, [atom, x]) =>
  atom.op === 'set.subset'
    ? [[terms.not(atom), terms.not(terms.member(x, atom.args[0])), terms.member(x, atom.args[1])]]
    : [];

/** The members of a listing, or with none of a finite sort, are not distinct if they are more than it has. */
export const pigeonhole: Axiom = ({ terms }, [atom, holes]) => {
  if (atom.op !== 'distinct') return [];
  const room = holes ? listedIn(holes).length : (sortSize(atom.args[0].sort) ?? Infinity);
  const memberships = holes ? atom.args.map((pigeon) => terms.member(pigeon, holes)) : [];
  return atom.args.length > room ? [[atom, ...memberships].map((formula) => terms.not(formula))] : [];
};

/** The universe includes every value of a declared symbol, and every read without a variable that the inputs have. */
export const universe: Axiom = (kernel, [set]) => {
  const { terms } = kernel;
  const counts = set.op === 'apply' || (isRead(set) && kernel.isInInputs(set) && !terms.hasFreeVariable(set));
  const isUniverse = ({ args, op, sort }: Term): boolean =>
    sort === set.sort &&
    (op === 'set.universe' || (op === 'rel.join_image' && (args[1].op !== 'number' || args[1].payload === 0)));
  return counts && kernel.maySupposeFinite(isUniverse)
    ? [[terms.predicate('set.subset', set, terms.make('set.universe', set.sort))]]
    : [];
};

/** r+(a, b) and r+(b, c) -> r+(a, c) */
export const transitivity: Axiom = ({ terms }, [atom, c]) => {
  if (atom.op !== 'transitive-closure') return [];
  const [relation, a, b] = atom.args;
  const path = (from: Term): Term => terms.predicate('transitive-closure', relation, from, c);
  return [[terms.not(atom), terms.not(path(b)), path(a)]];
};

/** How "x is in the transitive closure of s" passes through an atom or a set operator. It is false where s is x. */
export const transitiveClosure: Axiom = ({ terms }, [x, term]) => {
  const { args, op } = term;
  const [a, b] = args;
  const above = (set: Term): Term => terms.predicate('set.in_closure', x, set);
  const notAbove = (set: Term): Term => terms.not(above(set));
  const through = (set: Term, ...unless: Term[]): Term[][] =>
    [notAbove(a), terms.not(terms.equal(a, x))].map((reason) => [...unless, reason, above(set)]);
  const passing = (): Term[][] => {
    switch (op) {
      case 'set.member':
        return through(b, terms.not(term));
      case 'set.subset':
        return [[terms.not(term), notAbove(a), above(b)]];
      case 'set.singleton':
        return [...through(term), [notAbove(term), above(a), terms.equal(a, x)]];
      case 'set.empty':
      case 'set.union':
        return [[notAbove(term), ...args.map(above)], ...args.map((part) => [notAbove(part), above(term)])];
      case 'set.inter':
        return args.map((part) => [notAbove(term), above(part)]);
      case 'set.minus':
        return [
          [notAbove(term), above(a)],
          [notAbove(a), above(term), above(b)],
        ];
      default:
        return [];
    }
  };
  return [[notAbove(x)], ...passing()];
};
