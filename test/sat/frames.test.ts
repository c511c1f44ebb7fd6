import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomCnf, seeded } from '../../bench/cnf.js';
import { dimacs, literal, literals, load, loadWithTheory, satisfies } from './support.js';

const picks = (minLength: number, maxLength: number) => fc.array(fc.nat(999), { minLength, maxLength });
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ kind: fc.constant('clause'), picks: picks(1, 4) }) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('axiom'), picks: picks(2, 4) }) },
  {
    weight: 8,
    arbitrary: fc.record({ kind: fc.constantFrom('push', 'pop', 'variable', 'solve', 'root'), picks: picks(0, 3) }),
  },
);

test('scripts with a theory answer as fresh runs without one do', () => {
  const agrees = fc.property(fc.array(step, { maxLength: 150, size: 'max' }), (steps) => {
    const { core, theory } = loadWithTheory({ variables: 6, clauses: [] }, []);
    const clauses: number[][] = [];
    const frames: number[][] = [];
    for (const { kind, picks } of steps) {
      const chosen = picks.map((pick) => dimacs(pick % (2 * core.variables)));
      if (kind === 'variable') {
        core.newVariable(true);
      } else if (kind === 'clause') {
        clauses.push(chosen);
        core.addClause(literals(chosen));
      } else if (kind === 'axiom') {
        // The new variable makes sure that the theory is called again.
        core.newVariable(true);
        theory.clauses.push(chosen);
      } else if (kind === 'root') {
        core.propagateRoot();
      } else if (kind === 'push') {
        core.push();
        frames.push([core.variables, clauses.length, theory.clauses.length, theory.told.length]);
      } else if (kind === 'pop' && frames.length > 0) {
        const [variables, clauseCount, axiomCount, told] = frames.pop()!;
        core.pop();
        [clauses.length, theory.clauses.length] = [clauseCount, axiomCount];
        theory.forget(told);
        expect(core.variables).toBe(variables);
      } else {
        const all = [...clauses, ...theory.clauses, ...chosen.map((l) => [l])];
        const answer = core.solve(literals(chosen));
        if (answer === 'sat') expect(satisfies(core, all)).toBe(true);
        else expect(load({ variables: core.variables, clauses: all }).solve([])).toBe('unsat');
      }
    }
  });
  fc.assert(agrees, { seed: 2, numRuns: 300 });
});

test('nested frames survive reduction and compaction', () => {
  const random = seeded(9);
  const base = randomCnf(3, 170, 640, 1);
  const core = load(base);
  const frames = [base.clauses];
  const answers = new Set<string>();
  for (let round = 1; round <= 60; round++) {
    core.push();
    core.newVariable(false);
    const added = [...randomCnf(3, core.variables, 30, round).clauses, [dimacs(random(340))]];
    for (const clause of added) core.addClause(literals(clause));
    frames.push(added);
    const answer = core.solve([]);
    answers.add(answer);
    if (answer === 'sat') expect(satisfies(core, frames.flat())).toBe(true);
    else expect(load({ variables: core.variables, clauses: frames.flat() }).solve([])).toBe('unsat');
    for (let pops = answer === 'sat' ? 0 : 1 + random(2); pops > 0 && frames.length > 1; pops--) {
      core.pop();
      frames.pop();
    }
  }
  while (frames.pop() !== base.clauses) core.pop();
  expect(answers.size).toBe(2);
  expect(core.statistics().get('reductions')).toBeGreaterThan(10);
  expect(core.statistics().get('clauses')).toBe(base.clauses.length);
});

test('pop removes units, their consequences and unsatisfiability', () => {
  const core = load({ variables: 2, clauses: [[-1, 2]] });
  core.push();
  core.addClause(literals([1]));
  expect(core.value(literal(2))).toBe(1);
  core.addClause(literals([-2]));
  expect(core.solve([])).toBe('unsat');
  core.pop();
  expect([core.value(literal(1)), core.value(literal(2))]).toEqual([0, 0]);
  expect(core.solve(literals([-2]))).toBe('sat');
  expect(core.solve(literals([1, -2]))).toBe('unsat');
});

test('memory stays flat over 100,000 rounds', () => {
  const core = load(randomCnf(3, 20, 40, 1));
  const sizes = new Set<string>();
  for (let round = 0; round < 100_000; round++) {
    core.push();
    for (let i = 0; i < 2; i++) core.newVariable(false);
    for (const clause of [
      [21, 22],
      [21, -22],
      [-21, 22, 1 + (round % 20)],
      [-21, -22],
    ])
      core.addClause(literals(clause));
    core.solve([]);
    core.pop();
    if (round % 1000 === 999) sizes.add(['memory-bytes', 'clauses'].map((name) => core.statistics().get(name)).join());
  }
  expect([...sizes]).toEqual(['65536,40']);
});
