import { Cadical } from 'cadical-wasm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { colouring, factoring, multiplierMiter, parity, pigeonhole, randomCnf, seeded } from '../../bench/cnf.js';
import { Core } from '../../src/sat/core.js';
import { GaveUp } from '../../src/term/budget.js';
import { dimacs, literal, literals, load, satisfies } from './support.js';

async function reference(clauses: number[][]) {
  const solver = await Cadical.create({ quiet: true });
  for (const clause of clauses) solver.addClause(clause);
  const answer = solver.solve();
  solver.dispose();
  return answer === 'satisfiable' ? 'sat' : 'unsat';
}

const variables = (count: number) => load({ variables: count, clauses: [] });

describe('answers', () => {
  test('agree with CaDiCaL on small clauses with repeats, tautologies and units', async () => {
    const anyLiteral = fc.integer({ min: 0, max: 15 }).map(dimacs);
    const formula = fc.array(fc.array(anyLiteral, { minLength: 1, maxLength: 5 }), { maxLength: 40, size: 'max' });
    const agrees = fc.asyncProperty(formula, fc.nat(3), async (clauses, seed) => {
      const core = load({ variables: 8, clauses }, { seed });
      const answer = core.solve([]);
      expect(answer).toBe(await reference(clauses));
      if (answer === 'sat') expect(satisfies(core, clauses)).toBe(true);
    });
    await fc.assert(agrees, { seed: 1, numRuns: 300 });
  });

  test('agree with CaDiCaL at the threshold, through reductions and rephasing', async () => {
    const answers = new Set<string>();
    let rephasings = 0;
    for (let seed = 1; seed <= 24; seed++) {
      const cnf = [randomCnf(3, 170, 724, seed), randomCnf(5, 36, 760, seed), colouring(4, 70, 295, seed)][seed % 3];
      const core = load(cnf, { seed: seed % 2 });
      const answer = core.solve([]);
      expect(answer).toBe(await reference(cnf.clauses));
      if (answer === 'sat') expect(satisfies(core, cnf.clauses)).toBe(true);
      answers.add(answer);
      rephasings += core.statistics().get('rephasings')!;
    }
    expect(answers.size).toBe(2);
    expect(rephasings).toBeGreaterThan(0);
  });

  test.each([
    ['pigeonhole', pigeonhole(8), 'unsat'],
    ['parity', parity(24, 1), 'unsat'],
    ['miter', multiplierMiter(5, 6), 'unsat'],
    ['a prime', factoring(11, 1048573n), 'unsat'],
    ['a product', factoring(11, 1021n * 1031n), 'sat'],
  ])('%s has its known status', (_, cnf, status) => {
    expect(load(cnf).solve([])).toBe(status);
  });

  test('nothing is satisfiable, and the empty clause is not', () => {
    const core = new Core();
    expect(core.solve([])).toBe('sat');
    core.addClause([]);
    expect([core.solve([]), core.propagateRoot(), core.failed()]).toEqual(['unsat', false, []]);
  });

  test('a long clause and a long chain of implications need no recursion', () => {
    const size = 200_000;
    const core = variables(size + 2);
    for (let v = 1; v < size; v++) core.addClause(literals([-v, v + 1]));
    core.addClause(literals(Array.from({ length: size }, (_, i) => -(i + 1)).concat(size + 1, size + 2)));
    core.addClause(literals([size + 1, -(size + 2)]));
    expect(core.solve(literals([1, -(size + 1)]))).toBe('unsat');
    expect(new Set(core.failed())).toEqual(new Set(literals([1, -(size + 1)])));
  });
});

describe('assumptions', () => {
  test('hold in the model, or a failed subset of them is unsatisfiable', async () => {
    const random = seeded(5);
    const answers = new Set<string>();
    for (let seed = 1; seed <= 10; seed++) {
      const cnf = randomCnf(3, 90, 330, seed);
      const core = load(cnf);
      for (let round = 0; round < 20; round++) {
        const assumed = Array.from({ length: random(14) }, () => dimacs(random(180)));
        const answer = core.solve(literals(assumed));
        answers.add(answer);
        if (answer === 'sat') {
          expect(satisfies(core, [...cnf.clauses, ...assumed.map((l) => [l])])).toBe(true);
        } else {
          const failed = core.failed().map(dimacs);
          expect(assumed).toEqual(expect.arrayContaining(failed));
          expect(await reference([...cnf.clauses, ...failed.map((l) => [l])])).toBe('unsat');
        }
      }
    }
    expect(answers.size).toBe(2);
  });

  test.each([
    [
      [3, 1, -2],
      [1, -2],
    ],
    [
      [1, 3, -3],
      [3, -3],
    ],
    [[1, -4], [-4]],
    [
      [...Array<number>(500).fill(1), -2],
      [1, -2],
    ],
  ])('only those that matter fail (%#)', (assumed, failed) => {
    const core = load({ variables: 4, clauses: [[-1, 2], [4]] });
    expect(core.solve(literals(assumed))).toBe('unsat');
    expect(core.failed().sort()).toEqual(literals(failed).sort());
    expect(core.solve([])).toBe('sat');
  });
});

describe('decisions', () => {
  test('are negative by default, oldest variable first, unless bumped', () => {
    const core = load({ variables: 2, clauses: [[1, 2]] });
    core.solve([]);
    expect([core.value(literal(1)), core.value(literal(2))]).toEqual([-1, 1]);
    core.setPhase(literal(-2));
    core.bump(1 as never);
    core.solve([]);
    expect([core.value(literal(1)), core.value(literal(2))]).toEqual([1, -1]);
  });

  test('return to the last model, even after a long search', () => {
    const cnf = randomCnf(3, 300, 1260, 3);
    const core = load(cnf);
    const model = () => Array.from({ length: cnf.variables }, (_, v) => core.value(literal(v + 1)));
    expect(core.solve([])).toBe('sat');
    const [first, conflicts] = [model(), core.conflicts];
    expect(conflicts).toBeGreaterThan(1000);
    expect(core.solve([])).toBe('sat');
    expect([model(), core.conflicts]).toEqual([first, conflicts]);
  });

  test('survive new variables, and end at backtrackToRoot', () => {
    const core = load({ variables: 2, clauses: [[2]] });
    core.solve([]);
    for (let i = 0; i < 10_000; i++) core.newVariable(false);
    expect([core.value(literal(1)), core.level(0 as never), core.value(literal(3))]).toEqual([-1, 1, 0]);
    core.backtrackToRoot();
    expect([core.value(literal(1)), core.value(literal(2))]).toEqual([0, 1]);
  });
});

describe('limits', () => {
  test('a search that is stopped at every poll still ends', () => {
    const core = load(pigeonhole(7));
    let stops = 0;
    while (core.solve([], () => true) === 'stopped') stops++;
    expect(stops).toBeGreaterThan(core.conflicts / 300);
    expect(core.solve([])).toBe('unsat');
  });

  test('a search without conflicts is polled too', () => {
    const core = variables(100_000);
    expect(core.solve([], () => true)).toBe('stopped');
    expect(core.solve([])).toBe('sat');
  });

  test('running out of memory gives up, now and later', () => {
    const core = new Core({ memoryLimit: 1 << 20 });
    core.push();
    expect(() => {
      for (;;) core.newVariable(false);
    }).toThrow(GaveUp);
    core.pop();
    expect(() => core.solve([])).toThrow(
      expect.objectContaining({ reason: expect.objectContaining({ kind: 'memout' }) }),
    );
  });

  test('running out of memory during search gives up', () => {
    expect(() => load(pigeonhole(11), { memoryLimit: 1 << 17 }).solve([])).toThrow(GaveUp);
  });

  test('misuse is refused, and does no harm', () => {
    const core = variables(1);
    expect(() => core.addClause(literals([1, 2]))).toThrow('no variable 1');
    expect(() => core.pop()).toThrow('without a matching push');
    expect(() => core.imply(literal(1))).toThrow('only during propagation');
    expect(core.solve([])).toBe('sat');
  });
});
