// Formulas with arb, pairs and bounded quantifiers, made to be true in a hidden model of small sets.
import { expect, test } from 'vitest';
import { Rng, times } from '../random/rng.js';
import { answer } from '../support/answers.js';

const RUNS = Number(process.env.RUNS ?? 60);
/** A set is the number whose bits are its members. Constants are below this, so they can be members too. */
const SMALL = 16;

/** A term, and its value for given values of the bound variables. */
interface Valued<T> {
  readonly text: string;
  readonly value: (bound: readonly number[]) => T;
}

type Fragment = 'arb' | 'pair' | 'simple' | 'typed' | 'nested';

const membersOf = (set: number) => times(SMALL, (i) => i).filter((i) => (set >> i) & 1);
const has = (set: number, element: number) => element < SMALL && ((set >> element) & 1) === 1;

class Planter {
  private readonly constants: Valued<number>[];
  private readonly elements: Valued<number>[];
  private readonly sort: string;
  readonly preamble: string;

  constructor(
    private readonly rng: Rng,
    private readonly fragment: Fragment,
  ) {
    const constant = (text: string): Valued<number> => {
      const value = rng.between(0, rng.pick([3, SMALL - 1]));
      return { text, value: () => value };
    };
    const isTyped = fragment === 'typed';
    this.sort = isTyped ? 'E' : 'Set';
    this.constants = times(5, (i) => constant(`s${i}`));
    this.elements = isTyped ? times(4, (i) => constant(`e${i}`)) : this.constants;
    this.preamble = [
      '(declare-sort E 0)',
      ...this.constants.map(({ text }) => `(declare-const ${text} ${isTyped ? '(Set E)' : 'Set'})`),
      ...(isTyped ? this.elements.map(({ text }) => `(declare-const ${text} E)`) : []),
    ].join('');
  }

  fact(): string {
    const { rng, fragment } = this;
    const isQuantified = fragment !== 'arb' && fragment !== 'pair' && rng.chance(0.6);
    const draws = times(rng.pick([1, 6]), () =>
      isQuantified ? this.quantified(0, rng.chance(0.5)) : this.formula(0, 1),
    );
    // Most atoms are false, and false ones say little.
    const { text, value } = draws.find((draw) => draw.value([])) ?? draws[0];
    return value([]) ? text : `(not ${text})`;
  }

  private variable(depth: number): Valued<number> {
    const index = this.rng.between(0, depth - 1);
    return { text: `z${index}`, value: (bound) => bound[index] };
  }

  private element(depth: number): Valued<number> {
    if (depth > 0 && this.rng.chance(0.7)) return this.variable(depth);
    return this.fragment === 'arb' || this.fragment === 'pair' ? this.set(2) : this.rng.pick(this.elements);
  }

  /** Every value stays below 2^SMALL. The least member of a set is disjoint from it, and pairs are numbered by digits. */
  private set(size: number): Valued<number> {
    const { rng, fragment } = this;
    if (size === 0 || rng.chance(0.3)) return rng.pick(this.constants);
    const [a, b, x, y] = [this.set(size - 1), this.set(size - 1), rng.pick(this.elements), rng.pick(this.elements)];
    const of = (op: string, args: Valued<number>[], value: (...values: number[]) => number) => () => ({
      text: `(set.${op} ${args.map(({ text }) => text).join(' ')})`,
      value: () => value(...args.map((arg) => arg.value([]))),
    });
    return rng.weighted<Valued<number>>([
      [2, of('union', [a, b], (u, v) => u | v)],
      [1, of('inter', [a, b], (u, v) => u & v)],
      [1, of('minus', [a, b], (u, v) => u & ~v)],
      [2, of('singleton', [x], (u) => 1 << u)],
      [fragment === 'arb' ? 6 : 0, of('arb', [a], (u) => membersOf(u)[0] ?? 0)],
      [fragment === 'pair' ? 5 : 0, of('pair', [x, y], (u, v) => u + SMALL * v)],
      [fragment === 'pair' ? 2 : 0, of('first', [a], (u) => u % SMALL)],
      [fragment === 'pair' ? 2 : 0, of('second', [a], (u) => Math.floor(u / SMALL))],
    ]);
  }

  private formula(depth: number, size: number): Valued<boolean> {
    const { rng } = this;
    if (size > 0 && rng.chance(0.7)) {
      const [p, q] = times(2, () => this.formula(depth, size - 1));
      const op = rng.pick(['and', 'or', '=>', 'xor'] as const);
      const apply = (u: boolean, v: boolean) => ({ and: u && v, or: u || v, '=>': !u || v, xor: u !== v })[op];
      return { text: `(${op} ${p.text} ${q.text})`, value: (bound) => apply(p.value(bound), q.value(bound)) };
    }
    const [x, y] = [this.element(depth), this.element(depth)];
    const [a, b] = [this.fragment !== 'typed' && rng.chance(0.5) ? y : this.set(1), this.set(2)];
    const atom =
      (op: string, u: Valued<number>, v: Valued<number>, holds: (u: number, v: number) => boolean) => () => ({
        text: `(${op} ${u.text} ${v.text})`,
        value: (bound: readonly number[]) => holds(u.value(bound), v.value(bound)),
      });
    return rng.weighted<Valued<boolean>>([
      [4, atom('set.member', x, a, (u, v) => has(v, u))],
      [2, atom('=', x, y, (u, v) => u === v)],
      [depth === 0 || this.fragment === 'nested' ? 2 : 0, atom('set.subset', a, b, (u, v) => (u & ~v) === 0)],
    ]);
  }

  private quantified(depth: number, isUniversal: boolean): Valued<boolean> {
    const { rng } = this;
    const isNested = this.fragment === 'nested';
    const set = isNested && depth > 0 && rng.chance(0.5) ? this.variable(depth) : this.set(1);
    const goesOn = depth < 2 && rng.chance(0.5);
    const body = goesOn
      ? this.quantified(depth + 1, isNested ? rng.chance(0.5) : isUniversal)
      : this.formula(depth + 1, 2);
    const guard = `(set.member z${depth} ${set.text})`;
    const spellings = isUniversal
      ? [`(=> ${guard} ${body.text})`, `(or ${body.text} (not ${guard}))`, `(not (and ${guard} (not ${body.text})))`]
      : [`(and ${guard} ${body.text})`, `(not (=> ${body.text} (not ${guard})))`];
    return {
      text: `(${isUniversal ? 'forall' : 'exists'} ((z${depth} ${this.sort})) ${rng.pick(spellings)})`,
      value: (bound) => membersOf(set.value(bound))[isUniversal ? 'every' : 'some']((z) => body.value([...bound, z])),
    };
  }
}

function plant(seed: number, fragment: Fragment) {
  const rng = new Rng(seed);
  const planter = new Planter(rng, fragment);
  return { preamble: planter.preamble, facts: times(rng.between(3, 14), () => planter.fact()) };
}

const COMPLETE = ['arb', 'pair', 'simple', 'typed'] as const;

test.each(COMPLETE)('a formula with a hidden model is sat: %s', (fragment) => {
  for (let seed = 0; seed < RUNS; seed++) {
    const { facts, preamble } = plant(seed, fragment);
    expect(answer(preamble, ...facts), `seed ${seed}`).toBe('sat');
  }
});

test.each(COMPLETE)('facts from two hidden models are decided: %s', (fragment) => {
  const answers = new Set<string>();
  for (let seed = 0; seed < RUNS; seed++) {
    const [{ facts, preamble }, other] = [plant(seed, fragment), plant(seed + RUNS, fragment)];
    const status = answer(preamble, ...facts, ...other.facts);
    expect(['sat', 'unsat'], `seed ${seed}`).toContain(status);
    answers.add(status);
  }
  expect(answers.size).toBe(2);
});

test.each(['arb', 'pair', 'simple'] as const)('beside sizes and infinite sets, %s is decided', (fragment) => {
  for (let seed = 0; seed < RUNS; seed++) {
    const { facts, preamble } = plant(seed, fragment);
    const rng = new Rng(seed);
    const set = () => `s${rng.between(0, 4)}`;
    // Quantifiers are not decided over an infinite bound.
    const [infinite, counted] = [fragment === 'simple' ? `(set.minus big ${set()})` : set(), set()];
    const more = [`(not (set.is_finite ${infinite}))`, `(= (set.card ${counted}) ${rng.between(0, 4)})`];
    if (fragment === 'simple') more.push(`(set.is_finite ${counted})`);
    expect(['sat', 'unsat'], `seed ${seed}`).toContain(answer(`${preamble}(declare-const big Set)`, ...facts, ...more));
  }
});

test('nested and alternating quantifiers with a hidden model are never unsat, and mostly sat', () => {
  const answers = times(RUNS, (seed) => {
    const { facts, preamble } = plant(seed, 'nested');
    return answer(preamble, ...facts);
  });
  expect(answers.filter((status) => status !== 'sat' && status !== 'unknown')).toEqual([]);
  expect(answers.filter((status) => status === 'sat').length).toBeGreaterThan(0.9 * RUNS);
});
