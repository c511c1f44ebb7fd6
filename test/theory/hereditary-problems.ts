// Random formulas over `Set` with ordinals and ranks, and their meaning in hereditarily finite sets.
import { times, type Rng } from '../random/rng.js';

/** Equal sets have one `key`. */
export interface Pure {
  readonly key: string;
  readonly members: readonly Pure[];
  readonly rank: number;
}

export interface Expression<T> {
  readonly text: string;
  value(variables: readonly Pure[]): T;
}

export type Predicate = 'ordinal' | 'rank';

function setOf(all: readonly Pure[]): Pure {
  const members = [...new Map(all.map((set) => [set.key, set])).values()].sort((a, b) => (a.key < b.key ? -1 : 1));
  const rank = Math.max(-1, ...members.map((set) => set.rank)) + 1;
  return { key: `{${members.map(({ key }) => key).join('')}}`, members, rank };
}

const has = (set: Pure, element: Pure) => set.members.some(({ key }) => key === element.key);
const includes = (set: Pure, part: Pure) => part.members.every((element) => has(set, element));
const numeral = (n: number): Pure => setOf(times(n, numeral));
const isOrdinal = (set: Pure) => set.members.length === set.rank && set.key === numeral(set.rank).key;

/** The set with this Ackermann code. */
export const coded = (code: number): Pure =>
  setOf(times(16, (bit) => bit).flatMap((bit) => ((code >> bit) & 1 ? [coded(bit)] : [])));

/** Sets that are low, or ordinals, or made of the earlier ones. */
export function hiddenSets(rng: Rng, count: number): Pure[] {
  const sets = [coded(rng.between(0, 3))];
  while (sets.length < count) {
    const next = rng.weighted<Pure>([
      [2, () => coded(rng.between(0, 15))],
      [2, () => numeral(rng.between(0, 5))],
      [3, () => setOf(times(rng.between(1, 3), () => rng.pick(sets)))],
    ]);
    sets.push(next);
  }
  return sets;
}

function binary<T>(op: string, a: Expression<Pure>, b: Expression<Pure>, f: (x: Pure, y: Pure) => T): Expression<T> {
  return { text: `(${op} ${a.text} ${b.text})`, value: (sets) => f(a.value(sets), b.value(sets)) };
}

function unary<S, T>(op: string, a: Expression<S>, f: (x: S) => T): Expression<T> {
  return { text: `(${op} ${a.text})`, value: (sets) => f(a.value(sets)) };
}

function term(rng: Rng, variables: number, depth: number): Expression<Pure> {
  if (depth === 0 || rng.chance(0.45)) {
    const i = rng.between(0, variables - 1);
    return rng.chance(0.12)
      ? { text: 'set.empty', value: () => setOf([]) }
      : { text: `v${i}`, value: (sets) => sets[i] };
  }
  const part = () => term(rng, variables, depth - 1);
  return rng.weighted<Expression<Pure>>([
    [4, () => unary('set.singleton', part(), (x) => setOf([x]))],
    [3, () => binary('set.union', part(), part(), (x, y) => setOf([...x.members, ...y.members]))],
    [1, () => binary('set.inter', part(), part(), (x, y) => setOf(x.members.filter((z) => has(y, z))))],
    [2, () => binary('set.minus', part(), part(), (x, y) => setOf(x.members.filter((z) => !has(y, z))))],
  ]);
}

export const negation = (formula: Expression<boolean>) => unary('not', formula, (truth) => !truth);

export function literal(rng: Rng, variables: number, predicates: readonly Predicate[]): Expression<boolean> {
  const set = () => term(rng, variables, 2);
  const weight = (predicate: Predicate) => (predicates.includes(predicate) ? 2 : 0);
  const atom = rng.weighted<Expression<boolean>>([
    [2, () => binary('set.member', set(), set(), (x, y) => has(y, x))],
    [1, () => binary('set.subset', set(), set(), (x, y) => includes(y, x))],
    [2, () => binary('=', set(), set(), (x, y) => x.key === y.key)],
    [2 * weight('ordinal'), () => unary('set.is_ordinal', set(), isOrdinal)],
    [weight('rank'), () => binary('set.rank_lt', set(), set(), (x, y) => x.rank < y.rank)],
    [weight('rank'), () => binary('set.rank_le', set(), set(), (x, y) => x.rank <= y.rank)],
  ]);
  return rng.chance(0.4) ? negation(atom) : atom;
}

export const declarations = (variables: number) => times(variables, (i) => `(declare-const v${i} Set)`).join('');
