import { expect, test } from 'vitest';
import { Rng, times } from '../random/rng.js';
import { declare } from '../support/answers.js';
import { run } from '../support/run.js';
import { forSeeds } from './suites.js';

/** Sets are bit masks: the integer n is bit `n + OFFSET`. */
interface World {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly a: number;
}

interface Expression<T> {
  readonly text: string;
  readonly value: (world: World) => T;
}

const OFFSET = 2;
const DOMAIN = [0, 1, 2, 3];
const PREAMBLE = `${declare({ 'x y z': 'Int', a: '(Set Int)' })}
  (assert (and (<= 0 x 3) (<= 0 y 3) (<= 0 z 3) (set.subset a (set.range 0 4))))`;
const WORLDS: World[] = DOMAIN.flatMap((x) =>
  DOMAIN.flatMap((y) => DOMAIN.flatMap((z) => times(32, (mask) => ({ x, y, z, a: mask << OFFSET })))),
);

const bit = (n: number) => 1 << (n + OFFSET);
const size = (mask: number) => mask.toString(2).replaceAll('0', '').length;

function apply<A, B, T>(op: string, a: Expression<A>, b: Expression<B>, meaning: (a: A, b: B) => T): Expression<T> {
  return { text: `(${op} ${a.text} ${b.text})`, value: (world) => meaning(a.value(world), b.value(world)) };
}

function wrap<A, T>(op: string, a: Expression<A>, meaning: (a: A) => T): Expression<T> {
  return { text: `(${op} ${a.text})`, value: (world) => meaning(a.value(world)) };
}

const numeral = (n: number): Expression<number> => ({ text: `${n}`, value: () => n });
const constant = (name: keyof World): Expression<number> => ({ text: name, value: (world) => world[name] });

function integer(rng: Rng): Expression<number> {
  const variable = constant(rng.pick(['x', 'y', 'z'] as const));
  return rng.weighted([
    [4, () => variable],
    [2, () => numeral(rng.between(0, 5))],
    [1, () => apply('+', variable, numeral(rng.between(1, 2)), (m, n) => m + n)],
    [1, () => apply('-', variable, numeral(1), (m, n) => m - n)],
  ]);
}

function set(rng: Rng, depth: number): Expression<number> {
  const combine = (op: string, meaning: (s: number, t: number) => number) => () =>
    apply(op, set(rng, depth - 1), set(rng, depth - 1), meaning);
  return rng.weighted([
    [5, () => apply('set.range', integer(rng), integer(rng), (m, n) => (m <= n ? bit(n + 1) - bit(m) : 0))],
    [2, () => constant('a')],
    [1, () => wrap('set.singleton', integer(rng), bit)],
    [depth, combine('set.union', (s, t) => s | t)],
    [depth, combine('set.inter', (s, t) => s & t)],
    [depth, combine('set.minus', (s, t) => s & ~t)],
  ]);
}

function literal(rng: Rng): Expression<boolean> {
  const some = () => set(rng, rng.between(0, 2));
  const count = () => wrap('set.card', some(), size);
  const atom = rng.weighted([
    [2, () => apply('set.member', integer(rng), some(), (n, s) => (bit(n) & s) !== 0)],
    [2, () => apply('set.subset', some(), some(), (s, t) => (s & ~t) === 0)],
    [2, () => apply('=', some(), some(), (s, t) => s === t)],
    [2, () => apply('=', count(), integer(rng), (m, n) => m === n)],
    [1, () => apply('<', count(), count(), (m, n) => m < n)],
  ]);
  return rng.chance(0.35) ? wrap('not', atom, (holds) => !holds) : atom;
}

test('ranges with symbolic bounds agree with enumeration, through push and pop', () => {
  const seen = { sat: 0, unsat: 0 };
  forSeeds(100, (seed) => {
    const rng = new Rng(seed);
    const levels = [WORLDS];
    const expected: string[] = [];
    let script = PREAMBLE;
    for (let step = 0; step < 7; step++) {
      const worlds = levels[levels.length - 1];
      const { text, value } = literal(rng);
      const left = worlds.filter(value);
      const status = left.length > 0 ? 'sat' : 'unsat';
      expected.push(status);
      seen[status]++;
      if (rng.chance(0.2)) script += `\n(check-sat-assuming (${text}))`;
      else {
        script += `\n(push)(assert ${text})(check-sat)`;
        if (status === 'unsat' || rng.chance(0.2)) script += '(pop)';
        else levels.push(left);
      }
    }
    expect(run(script), script).toEqual(expected);
  });
  expect(Math.min(seen.sat, seen.unsat)).toBeGreaterThan(100);
});
