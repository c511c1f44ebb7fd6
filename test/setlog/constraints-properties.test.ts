import { describe, expect, it } from 'vitest';
import { runScript } from '../../src/index.js';
import { Compound, copy, deref, listingOf, SET, Variable, type Term } from '../../src/unify/term.js';
import { Rng } from '../random/rng.js';
import { isSolvable, parse, solve } from './constraints-support.js';

const ROUNDS = 150;

type Pick = <T>(items: readonly T[]) => T;

function picker(seed: number): Pick {
  const rng = new Rng(seed);
  return (items) => rng.pick(items);
}

/** A term or a formula, as {log} and as SMT-LIB write it. */
type Both = readonly [string, string];
const same = (...names: string[]): Both[] => names.map((name) => [name, name]);

function conjunction(pick: Pick, elements: readonly Both[], tails: readonly Both[], empty: string): Both[] {
  const set = (): Both => {
    let [text, smt] = pick<Both>([...tails, ...tails, ['{}', empty]]);
    for (let n = pick([0, 0, 0, 1, 1, 2]); n > 0; n--) {
      const element = pick(elements);
      [text, smt] = [`{${element[0]}|${text}}`, `(set.union (set.singleton ${element[1]}) ${smt})`];
    }
    return [text, smt];
  };
  return Array.from({ length: pick([2, 3, 4, 5]) }, (): Both => {
    const [a, b, c, x, y] = [set(), set(), set(), pick(elements), pick(elements)];
    const ternary = (name: string, op: string) => [
      `${name}(${a[0]},${b[0]},${c[0]})`,
      `n${name}(${a[0]},${b[0]},${c[0]})`,
      `(= ${c[1]} (${op} ${a[1]} ${b[1]}))`,
    ];
    const [positive, negative, smt] = pick([
      [`${a[0]} = ${b[0]}`, `${a[0]} neq ${b[0]}`, `(= ${a[1]} ${b[1]})`],
      [`${x[0]} = ${y[0]}`, `${x[0]} neq ${y[0]}`, `(= ${x[1]} ${y[1]})`],
      [`${x[0]} in ${a[0]}`, `${x[0]} nin ${a[0]}`, `(set.member ${x[1]} ${a[1]})`],
      [`subset(${a[0]},${b[0]})`, `nsubset(${a[0]},${b[0]})`, `(set.subset ${a[1]} ${b[1]})`],
      [`disj(${a[0]},${b[0]})`, `ndisj(${a[0]},${b[0]})`, `(= ${empty} (set.inter ${a[1]} ${b[1]}))`],
      ternary('un', 'set.union'),
      ternary('inters', 'set.inter'),
      ternary('diff', 'set.minus'),
    ]);
    return pick([true, true, false]) ? [positive, smt] : [negative, `(not ${smt})`];
  });
}

/** An evaluator that shares nothing with the solver. */
function meaning(term: Term): { text: string; members: string[]; isSet: boolean } {
  const { elements, tail } = listingOf(SET, term);
  if (tail instanceof Variable) throw new Error('not ground');
  const members = [...new Set(elements.map((element) => meaning(element).text))].sort();
  const kernel = `${tail.functor}(${tail.args.map((argument) => meaning(argument).text).join()})`;
  return { text: `<${members.join()}|${kernel}>`, members, isSet: tail.functor === SET.empty.functor };
}

function isTrue({ functor, args }: Compound): boolean {
  const values = args.map(meaning);
  const [a, b, c] = values;
  const name = String(functor);
  if (name === '=' || name === 'neq') return (a.text === b.text) === (name === '=');
  if (name === 'in' || name === 'nin') return b.members.includes(a.text) === (name === 'in');
  if (!values.every(({ isSet }) => isSet)) return false;
  const common = a.members.filter((member) => name !== 'set' && b.members.includes(member));
  const only = a.members.filter((member) => !common.includes(member));
  const gives = (members: string[]) => () => members.sort().join() === c.members.join();
  const laws: Record<string, () => boolean> = {
    set: () => true,
    un: () => gives([...only, ...b.members])(),
    inters: gives(common),
    diff: gives(only),
    subset: () => only.length === 0,
    disj: () => common.length === 0,
  };
  return name in laws ? laws[name]() : !laws[name.slice(1)]();
}

function expectTrueInstances(goal: string): void {
  const { literals, variables } = parse(goal);
  const instances = solve(literals, variables);
  let count = 0;
  for (; count < 10 && !instances.next().done; count++) expect(literals.every(isTrue), goal).toBe(true);
  instances.return();
  expect(count > 0, goal).toBe(isSolvable(literals));
}

// SMT-LIB has no kernels, so A, B and C are constrained to be sets. X and Y stand only where any value will do.
describe.each([
  { sort: '(Set Int)', elements: same('1', '2', 'X', 'Y') },
  {
    sort: 'Set',
    elements: [...same('A', 'B', 'C'), ['{}', '(as set.empty Set)'], ['{A}', '(set.singleton A)']] as Both[],
  },
])('conjunctions over $sort', ({ sort, elements }) => {
  it('have an answer exactly when the SMT engine says sat, and their instances are true', () => {
    const verdicts = new Set<boolean>();
    for (let seed = 0; seed < ROUNDS; seed++) {
      const literals = conjunction(picker(seed), elements, same('A', 'B', 'C'), `(as set.empty ${sort})`);
      const goal = ['set(A) & set(B) & set(C)', ...literals.map(([text]) => text)].join(' & ');
      const script = [
        '(declare-const X Int) (declare-const Y Int)',
        ...['A', 'B', 'C'].map((name) => `(declare-const ${name} ${sort})`),
        ...literals.map(([, smt]) => `(assert ${smt})`),
        '(check-sat)',
      ];
      const hasAnswer = isSolvable(parse(goal).literals);
      verdicts.add(hasAnswer);
      expect(runScript(script.join('\n')).responses.join(), goal).toBe(hasAnswer ? 'sat' : 'unsat');
      expectTrueInstances(goal);
    }
    expect(verdicts.size).toBe(2);
  }, 60_000);
});

it('covers exactly the small ground solutions, with kernels and free terms', () => {
  const domain = parse('d(a, f(a), {}, {a}, {f(a)}, {a,f(a)}, {{}}, {a|k})').literals[0].args;
  let covered = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const pick = picker(seed);
    const parts = conjunction(pick, same('a', 'a', 'X', 'X', 'f(X)', 'f(A)', 'B', '{a|X}'), same('A', 'B'), '');
    const goal = parts.slice(0, 3).map(([text]) => text);
    const { literals, variables } = parse(goal.join(' & '));
    const tuple = new Compound('t', variables);
    const renamed = (terms: Term[]) => copy(terms, () => new Variable()) as Compound[];
    const found = Array.from(solve(literals), (residue) => renamed([tuple, ...residue]));
    const points = variables.reduce<Term[][]>((all) => all.flatMap((rest) => domain.map((x) => [...rest, x])), [[]]);
    for (const point of points) {
      const instance = copy(literals, (variable) => deref(point[variables.indexOf(variable)])) as Compound[];
      const isSolution = instance.every(isTrue);
      if (!isSolution && pick([0, 1, 2, 3]) > 0) continue;
      const matches = ([values, ...residue]: Compound[]): boolean =>
        isSolvable([new Compound('=', [values, new Compound('t', point)]), ...residue]);
      expect(found.some(matches), goal.join(' & ')).toBe(isSolution);
      if (isSolution) covered++;
    }
    expectTrueInstances(goal.join(' & '));
  }
  expect(covered).toBeGreaterThan(ROUNDS);
}, 60_000);
