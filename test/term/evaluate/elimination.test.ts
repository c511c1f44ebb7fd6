// The evaluator's elimination, against its own value for the same formula with every quantifier written out.
import { expect, test } from 'vitest';
import { Rng, times } from '../../random/rng.js';
import { run } from '../../support/run.js';

const COUNT = Number(process.env.SENTENCES ?? 40);

const MODEL = `(declare-datatype E ((e0) (e1) (e2)))
  (declare-fun f (Int) Int) (declare-fun g (E) Int) (declare-fun h ((Set E)) E) (declare-fun p (Int E) Bool)
  (declare-fun k (Int) (Set E)) (declare-const a (Array Int Int)) (declare-const r (Set Int))
  (declare-const s (Set E)) (declare-const t (Relation Int E))
  (assert (and (= (f 0) 2) (= (f 1) 3) (= (f 3) 1) (= (g e0) 1) (= (g e2) 2) (p 1 e1) (p 2 e0) (not (p 0 e0))
    (= s (set.insert e0 (set.singleton e2))) (= (h s) e1) (= (h (set.singleton e1)) e2) (= (k 1) s)
    (= (k 2) (set.singleton e1)) (= a (store (store ((as const (Array Int Int)) 1) 2 0) 0 3))
    (= r (set.insert 0 2 (set.singleton 3))) (= t (set.insert (tuple 1 e0) (set.singleton (tuple 2 e2))))))
  (check-sat)`;

const ELEMENTS = ['e0', 'e1', 'e2'];
const VALUES = {
  Int: ['0', '1', '2'],
  Bool: ['true', 'false'],
  E: ELEMENTS,
  '(Set E)': times(8, (mask) =>
    ELEMENTS.reduce((set, x, i) => ((mask >> i) & 1 ? `(set.insert ${x} ${set})` : set), '(as set.empty (Set E))'),
  ),
  '(Tuple E Bool)': ELEMENTS.flatMap((x) => [`(tuple ${x} true)`, `(tuple ${x} false)`]),
};

type Sort = keyof typeof VALUES;

/** A capital letter stands for a term of a sort. */
const SORTS: Record<string, Sort | '(Set Int)'> = {
  I: 'Int',
  B: 'Bool',
  X: 'E',
  S: '(Set E)',
  T: '(Tuple E Bool)',
  R: '(Set Int)',
};
const TEMPLATES: Record<string, readonly [leaves: string[], others: string[]]> = {
  I: [
    ['1', '2'],
    [
      '(f I)',
      '(g X)',
      '(+ I I)',
      '(select a I)',
      '(set.card S)',
      '(set.card R)',
      '(ite B I I)',
      '(mod I 2)',
      '(* (g X) I)',
    ],
  ],
  B: [
    ['true'],
    [
      '(< I I)',
      '(= I I)',
      '(= X X)',
      '(p I X)',
      '(set.member X S)',
      '(set.member I R)',
      '(set.subset S S)',
      '(= S S)',
      '(= R R)',
      '(set.member (tuple I X) t)',
      '((_ is e1) X)',
      '((_ tuple.select 1) T)',
      '(= T T)',
      '(set.all (lambda ((v Int)) (< v I)) r)',
      '(set.some (lambda ((v E)) (p I v)) S)',
      '(distinct X X X)',
    ],
  ],
  X: [ELEMENTS, ['(h S)', '(ite B X X)', '((_ tuple.select 0) T)']],
  S: [['s'], ['(k I)', '(set.singleton X)', '(set.union S S)', '(set.minus S S)', '(set.inter S S)', '(ite B S S)']],
  T: [['(tuple e1 true)'], ['(tuple X B)']],
  R: [
    ['r'],
    [
      '(set.insert I R)',
      '(set.minus R R)',
      '(set.filter (lambda ((v Int)) (< I v)) r)',
      '(set.map (lambda ((v Int)) (+ v I)) r)',
    ],
  ],
};

/** A formula, and the same without quantifiers. The bound on an integer is one that enumeration does not see. */
function formulas(seed: number): [string, string] {
  const rng = new Rng(seed);
  const sorts: Sort[] = ['Int', ...times(rng.between(1, 2), () => rng.pick(Object.keys(VALUES) as Sort[]))];
  const term = (letter: string, depth: number): string => {
    const variables = sorts.flatMap((sort, i) => (sort === SORTS[letter] ? [`x${i}`] : []));
    const [leaves, others] = TEMPLATES[letter];
    if (depth < 3 && (depth === 0 || rng.chance(0.4)))
      return rng.pick([...leaves, ...variables, ...variables, ...variables]);
    return rng.pick(others).replace(/\b[IBXSTR]\b/g, (inner) => term(inner, depth - 1));
  };
  const body = `(${rng.pick(['and', 'or', '='])} ${term('B', 3)} ${term('B', 3)})`;
  return sorts.reduceRight<[string, string]>(
    ([quantified, expanded], sort, i) => {
      const [binder, guarded, junction] = rng.pick([
        ['forall', '=>', 'and'],
        ['exists', 'and', 'or'],
      ]);
      const guard = sort === 'Int' ? `(= (div x${i} 3) 0)` : 'true';
      const cases = VALUES[sort].map((value) => `(let ((x${i} ${value})) ${expanded})`);
      return [`(${binder} ((x${i} ${sort})) (${guarded} ${guard} ${quantified}))`, `(${junction} ${cases.join(' ')})`];
    },
    [body, body],
  );
}

test('functions, arrays, sets and tuples are unfolded exactly', { timeout: 2000 * COUNT }, () => {
  const pairs = times(COUNT, formulas);
  const [answer, ...lines] = run(MODEL + pairs.map((pair) => `(eval (= ${pair.join(' ')}))`).join(''));
  expect([answer, lines.length]).toEqual(['sat', COUNT]);
  expect(pairs.filter((_, i) => lines[i] !== 'true').map(([quantified]) => quantified)).toEqual([]);
});
