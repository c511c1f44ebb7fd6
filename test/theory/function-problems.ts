// Random problems that are true of a known function, over the subsets of three points. A set is a mask of three bits.
import { times, type Rng } from '../random/rng.js';

const SETS = times(8, (mask) => mask);
const isSubset = (a: number, b: number) => (a & ~b) === 0;
const unionOf = (sets: number[]) => sets.reduce((a, b) => a | b, 0);
const randomSet = (rng: Rng) => rng.between(0, 7);
const randomTable = (rng: Rng) => SETS.map(() => randomSet(rng));
const sparseSet = (rng: Rng) => (rng.chance(0.4) ? 1 << rng.between(0, 2) : 0);

/** Whatever is left out is a function, or a predicate, of which nothing is known. */
interface World {
  f?: number[];
  g?: number[];
  h?: number[][];
  r?: (a: number, b: number) => boolean;
}

function monotone(rng: Rng) {
  const steps = SETS.map(() => sparseSet(rng));
  return SETS.map((x) => unionOf(steps.filter((_, y) => isSubset(y, x))));
}

function additive(rng: Rng) {
  const [base, images] = [sparseSet(rng), times(3, () => randomSet(rng))];
  return SETS.map((x) => base | unionOf(images.filter((_, point) => (x >> point) & 1)));
}

/** Each function in `step` is extensive and monotone, so repeating it reaches its closure. */
const closure = (step: number[]) => SETS.map((x) => step[step[step[x]]]);
const extend = (table: number[]) => table.map((image, x) => image | x);
const topology = (rng: Rng) => closure(extend(additive(rng)));
const dual = (table: number[]) => SETS.map((x) => 7 ^ table[7 ^ x]);

export const AXIOMS = {
  monotone: '(forall ((x S) (y S)) (=> (set.subset x y) (set.subset (f x) (f y))))',
  antitone: '(forall ((x S) (y S)) (=> (set.subset x y) (set.subset (f y) (f x))))',
  jointly:
    '(forall ((x S) (y S) (u S) (v S)) (=> (and (set.subset x u) (set.subset y v)) (set.subset (h x y) (h u v))))',
  first: '(forall ((x S) (y S) (z S)) (=> (set.subset x y) (set.subset (h x z) (h y z))))',
  second: '(forall ((x S) (y S) (z S)) (=> (set.subset x y) (set.subset (h z x) (h z y))))',
  below: '(forall ((x S)) (set.subset (f x) (g x)))',
  upperMonotone: '(forall ((x S) (y S)) (=> (set.subset x y) (set.subset (g x) (g y))))',
  additive: '(forall ((x S) (y S)) (= (f (set.union x y)) (set.union (f x) (f y))))',
  multiplicative: '(forall ((x S) (y S)) (= (f (set.inter x y)) (set.inter (f x) (f y))))',
  extensive: '(forall ((x S)) (set.subset x (f x)))',
  contractive: '(forall ((x S)) (set.subset (f x) x))',
  idempotent: '(forall ((x S)) (= (f (f x)) (f x)))',
  selfInverse: '(forall ((x S)) (= (f (f x)) x))',
  inverse: '(forall ((x S)) (and (= (g (f x)) x) (= (f (g x)) x)))',
  commutative: '(forall ((x S) (y S)) (= (h x y) (h y x)))',
  reflexive: '(forall ((x S)) (r x x))',
  irreflexive: '(forall ((x S)) (not (r x x)))',
  symmetric: '(forall ((x S) (y S)) (=> (r x y) (r y x)))',
  antisymmetric: '(forall ((x S) (y S)) (=> (and (r x y) (r y x)) (= x y)))',
  transitive: '(forall ((x S) (y S) (z S)) (=> (and (r x y) (r y z)) (r x z)))',
  total: '(forall ((x S) (y S)) (or (r x y) (r y x)))',
};

type Class = readonly [axioms: string, world: (rng: Rng) => World];

const byKey = (key: number[], test: (a: number, b: number) => boolean): World => ({
  r: (a, b) => test(key[a], key[b]),
});

function monotoneInBoth(rng: Rng): World {
  const [p, q, s] = times(3, () => monotone(rng));
  return { h: SETS.map((x) => SETS.map((y) => (p[x] & q[y]) | s[x & y])) };
}

function oneBelowAnother(f: number[], extra: number[]): World {
  return { f, g: f.map((image, x) => image | extra[x]) };
}

/** Each function extends to all sets with its properties, so the problems are satisfiable. */
export const DECIDED: readonly Class[] = [
  ['monotone', (rng) => ({ f: monotone(rng) })],
  ['antitone', (rng) => ({ f: monotone(rng).reverse() })],
  ['jointly', monotoneInBoth],
  ['first second', monotoneInBoth],
  ['second', (rng) => ({ h: SETS.map(() => monotone(rng)) })],
  ['below', (rng) => oneBelowAnother(randomTable(rng), randomTable(rng))],
  ['below monotone', (rng) => oneBelowAnother(monotone(rng), randomTable(rng))],
  ['below monotone upperMonotone', (rng) => oneBelowAnother(monotone(rng), monotone(rng))],
  ['additive', (rng) => ({ f: additive(rng) })],
  ['multiplicative', (rng) => ({ f: dual(additive(rng)) })],
  ['extensive', (rng) => ({ f: extend(randomTable(rng)) })],
  ['contractive', (rng) => ({ f: dual(extend(randomTable(rng))) })],
  ['extensive monotone', (rng) => ({ f: extend(monotone(rng)) })],
  ['extensive monotone idempotent', (rng) => ({ f: closure(extend(monotone(rng))) })],
  ['contractive monotone idempotent', (rng) => ({ f: dual(closure(extend(monotone(rng)))) })],
  ['extensive additive idempotent', (rng) => ({ f: topology(rng) })],
  ['contractive multiplicative idempotent', (rng) => ({ f: dual(topology(rng)) })],
  [
    'idempotent',
    (rng) => {
      const fixed = rng.shuffled(SETS).slice(rng.between(0, 7));
      return { f: SETS.map((x) => (fixed.includes(x) ? x : rng.pick(fixed))) };
    },
  ],
  [
    'selfInverse',
    (rng) => {
      const order = rng.shuffled(SETS);
      return { f: SETS.map((x) => (order.indexOf(x) < 6 ? order[order.indexOf(x) ^ 1] : x)) };
    },
  ],
  [
    'inverse',
    (rng) => {
      const f = rng.shuffled(SETS);
      return { f, g: SETS.map((x) => f.indexOf(x)) };
    },
  ],
  [
    'commutative',
    (rng) => {
      const table = SETS.map(() => randomTable(rng));
      return { h: SETS.map((x) => SETS.map((y) => table[Math.min(x, y)][Math.max(x, y)])) };
    },
  ],
  ['reflexive antisymmetric transitive', (rng) => byKey(rng.shuffled(SETS), isSubset)],
  ['irreflexive transitive', (rng) => byKey(randomTable(rng), (a, b) => a !== b && isSubset(a, b))],
  ['reflexive symmetric transitive', (rng) => byKey(randomTable(rng), (a, b) => a >> 1 === b >> 1)],
  ['total transitive', (rng) => byKey(randomTable(rng), (a, b) => a <= b)],
];

/** The solver need not find a model for these. */
export const UNDECIDED: readonly Class[] = [
  ['total antisymmetric transitive', (rng) => byKey(rng.shuffled(SETS), (a, b) => a <= b)],
  ['monotone idempotent below', (rng) => oneBelowAnother(closure(extend(monotone(rng))), randomTable(rng))],
  ['monotone selfInverse', () => ({ f: SETS.map((x) => (x & 4) | ((x & 1) << 1) | ((x >> 1) & 1)) })],
];

/** `S` is the sort of the sets, and `p0` to `p2` are the points. */
export const declarations = (sort: string, element: string) =>
  `(declare-sort E 0)(define-sort S () ${sort})
  (declare-fun f (S) S)(declare-fun g (S) S)(declare-fun h (S S) S)(declare-fun r (S S) Bool)
  ${['a', 'b', 'c', 'd'].map((name) => `(declare-const ${name} S)`).join('')}
  ${times(3, (i) => `(declare-const p${i} ${element})`).join('')}`;

/** Literals that hold in the world, but for a share of them that is negated at random. */
export function literals(rng: Rng, { f, g, h, r }: World, count: number, lies = 0): string[] {
  const constants = ['a', 'b', 'c', 'd'].map((name) => [name, randomSet(rng)] as const);
  const term = (depth: number): readonly [string, number] => {
    if (depth === 0) {
      const point = rng.between(0, 2);
      return rng.chance(0.9) ? rng.pick(constants) : [`(set.singleton p${point})`, 1 << point];
    }
    const [[s, x], [t, y]] = times(2, () => term(rng.between(0, depth - 1)));
    return rng.weighted<readonly [string, number]>([
      [f ? 6 : 0, () => [`(f ${s})`, f![x]]],
      [g ? 6 : 0, () => [`(g ${s})`, g![x]]],
      [h ? 6 : 0, () => [`(h ${s} ${t})`, h![x][y]]],
      [1, () => [`(set.union ${s} ${t})`, x | y]],
      [1, () => [`(set.inter ${s} ${t})`, x & y]],
      [1, () => [`(set.minus ${s} ${t})`, x & ~y]],
    ]);
  };
  return times(count, () => {
    const [[s, x], [t, y]] = times(2, () => term(rng.between(0, r ? 1 : 3)));
    const point = rng.between(0, 2);
    const [atom, truth] = rng.weighted<readonly [string, boolean]>([
      [r ? 12 : 0, () => [`(r ${s} ${t})`, r!(x, y)]],
      [3, () => [`(set.subset ${s} ${t})`, isSubset(x, y)]],
      [2, () => [`(= ${s} ${t})`, x === y]],
      [1, () => [`(set.member p${point} ${s})`, isSubset(1 << point, x)]],
    ]);
    return truth === rng.chance(lies) ? `(not ${atom})` : atom;
  });
}
