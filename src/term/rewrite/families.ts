import type { Term } from '../term.js';
import type { Rewriter } from './rewriter.js';
import { emptySet, inter, isWithin, listed, singleton, subset, union } from './sets.js';

/** The powerset of a listing with at most this many members is written out. */
const WRITTEN_OUT = 3;

/** Rewrites `set.powerset`, `set.big_union`, `set.big_inter` and atoms about a powerset; `undefined` for the rest. */
export function rewriteFamily(rewriter: Rewriter, term: Term, args: readonly Term[]): Term | undefined {
  switch (term.op) {
    case 'set.powerset':
      return shortPowerset(rewriter, args[0]);
    case 'set.big_union':
      return bigUnion(rewriter, args[0]);
    case 'set.big_inter':
      return shortIntersection(rewriter, args[0]);
    case 'set.inter':
      return args.every(isPowerset) ? commonSubsets(rewriter, args) : undefined;
    case 'set.member':
      return args[1].op === 'set.powerset' ? inclusion(rewriter, args[0], args[1].args[0]) : undefined;
    case 'set.subset':
      return args[1].op === 'set.powerset' ? inclusion(rewriter, args[0], args[1]) : undefined;
    case 'set.is_finite':
    case 'set.is_countable':
      return args[0].op === 'set.powerset' ? isWithin(rewriter, base(args[0]), 'finite') : undefined;
    default:
      return undefined;
  }
}

/** The set of those elements whose positions are the bits of `mask`. */
export function selection(rewriter: Rewriter, elements: readonly Term[], mask: number): Term {
  const { nested } = rewriter.store.sorts;
  const chosen = elements.filter((_, i) => (mask >> i) & 1).map((element) => singleton(rewriter, nested, element));
  return union(rewriter, nested, chosen);
}

/** a sub pow(b) <-> Un(a) sub b, which needs no list of subsets. */
function inclusion(rewriter: Rewriter, a: Term, b: Term): Term {
  while (b.op === 'set.powerset') [a, b] = [bigUnion(rewriter, a), b.args[0]];
  return subset(rewriter, a, b);
}

const isPowerset = ({ op }: Term): boolean => op === 'set.powerset';

/** pow(a) * pow(b) = pow(a * b) */
function commonSubsets(rewriter: Rewriter, sets: readonly Term[]): Term {
  let depth = 0;
  for (; sets.every(isPowerset); depth++) sets = sets.map((set) => set.args[0]);
  let common = inter(rewriter, sets);
  for (; depth > 0; depth--) common = rewriter.store.make('set.powerset', common.sort, [common]);
  return common;
}

/** The `x` of pow(... pow(x)). */
function base(set: Term): Term {
  while (set.op === 'set.powerset') set = set.args[0];
  return set;
}

function shortPowerset(rewriter: Rewriter, set: Term): Term | undefined {
  const elements = set.op === 'set.empty' ? [] : listed(set);
  if (!elements || elements.length > WRITTEN_OUT) return undefined;
  const subsets = Array.from({ length: 2 ** elements.length }, (_, mask) => selection(rewriter, elements, mask));
  return selection(rewriter, subsets, 2 ** subsets.length - 1);
}

/** Un({a} + pow(b) + c + d) = a + b + Un(c) + Un(d) */
function bigUnion(rewriter: Rewriter, family: Term): Term {
  const unite = (part: Term): Term => {
    if (part.op === 'set.singleton' || part.op === 'set.powerset') return part.args[0];
    return part.op === 'set.empty' ? part : rewriter.store.make('set.big_union', part.sort, [part]);
  };
  return union(rewriter, family.sort, (family.op === 'set.union' ? family.args : [family]).map(unite));
}

function shortIntersection(rewriter: Rewriter, family: Term): Term | undefined {
  if (family.op === 'set.empty' || family.op === 'set.powerset') return emptySet(rewriter, family.sort);
  const sets = listed(family);
  return sets && inter(rewriter, sets);
}
