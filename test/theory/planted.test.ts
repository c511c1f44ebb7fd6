// Formulas made to be true in a hidden model, with terms too deep for the random suites. Any other answer than sat is wrong.
import { expect, test } from 'vitest';
import { Rng, times } from '../random/rng.js';
import { run } from '../support/run.js';

const RUNS = Number(process.env.RUNS ?? 120);
/** A set is the number whose bits are its members, so a number below this is both a set and a member. */
const MEMBERS = 8;

type Valued<T> = readonly [text: string, value: T];

function plant(seed: number, isNested: boolean) {
  const rng = new Rng(seed);
  const [elementSort, setSort] = isNested ? ['Set', 'Set'] : ['E', '(Set E)'];
  const lines = ['(declare-sort E 0)'];
  const name = <T>(sort: string, value: T): Valued<T> => {
    lines.push(`(declare-const v${lines.length} ${sort})`);
    return [`v${lines.length - 1}`, value];
  };
  const elements = times(6, () => name(elementSort, rng.between(0, MEMBERS - 1)));
  const flags = times(4, () => name('Bool', rng.chance(0.5)));
  const sets = [...times(4, () => name(setSort, rng.between(0, 2 ** MEMBERS - 1))), ...(isNested ? elements : [])];
  const singleton = (): Valued<number> => {
    const [x, value] = rng.pick(elements);
    return [`(set.singleton ${x})`, 1 << value];
  };
  const atom = (): Valued<boolean> => {
    const [[a, u], [b, v], [x, i], [y, j]] = [rng.pick(sets), rng.pick(sets), rng.pick(elements), rng.pick(elements)];
    return rng.weighted<Valued<boolean>>([
      [4, () => [`(set.member ${x} ${a})`, ((u >> i) & 1) === 1]],
      [4, () => [`(set.subset ${a} ${b})`, (u & ~v) === 0]],
      [2, () => [`(= ${a} ${b})`, u === v]],
      [1, () => [`(= ${x} ${y})`, i === j]],
    ]);
  };
  const literal = (truth: boolean) => {
    const [text, value] = atom();
    return value === truth ? text : `(not ${text})`;
  };
  for (let step = 0; step < 50; step++) {
    const [[a, u], [b, v]] = [rng.pick(sets.slice(-2)), rng.chance(0.3) ? singleton() : rng.pick(sets)];
    const [flag, holds] = rng.pick(flags);
    const [text, value] = rng.weighted<Valued<number>>([
      [4, () => [`(set.union ${a} ${b})`, u | v]],
      [1, () => [`(set.inter ${a} ${b})`, u & v]],
      [3, () => [`(set.minus ${a} ${b})`, u & ~v]],
      [1, () => [`(ite ${flag} ${a} ${b})`, holds ? u : v]],
    ]);
    const [next] = sets[sets.push(name(setSort, value)) - 1];
    lines.push(`(assert ${rng.chance(0.7) ? `(= ${next} ${text})` : `(or (= ${next} ${text}) ${literal(false)})`})`);
  }
  for (let i = rng.between(5, 40); i > 0; i--) {
    const cases = times(rng.pick([0, 1, 1, 2]), () => literal(false));
    lines.push(`(assert (or false ${rng.shuffled([literal(true), ...cases]).join(' ')}))`);
  }
  const cases = times(10, (i) => `(and ${literal(true)} ${literal(true)} ${literal(i === 0)})`);
  return `${lines.join('\n')}(assert (or ${rng.shuffled(cases).join(' ')}))(check-sat)(get-info :all-statistics)`;
}

test.each([false, true])('a formula with a hidden model is sat (nested: %s)', (isNested) => {
  let summarised = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const [answer, ...statistics] = run(plant(seed, isNested));
    expect(answer, `seed ${seed}`).toBe('sat');
    if (statistics.join().includes(':place ')) summarised++;
  }
  expect(summarised).toBeGreaterThan(RUNS / 30);
});
