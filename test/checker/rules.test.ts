import { expect, test } from 'vitest';
import { RULE_NAMES } from '../../src/checker/rules.js';
import { certificate, check, linesFor } from './certify.js';

const SCRIPT = `
  (declare-datatype L ((nil) (cons (head Int) (tail L))))
  (declare-const l L) (declare-const p Bool) (declare-const g (Array Int (Set Int)))
  (assert p) (assert (= l l)) (assert (set.member 0 (select g 0))) (check-sat)`;

/** Steps are separated by `;`. */
function accepts(steps: string): boolean {
  const lines = linesFor([...steps.split(';'), ':trusted "end"']);
  const [report] = check(SCRIPT, certificate(lines));
  if (report.startsWith('trusted')) return true;
  // A near miss fails at its last step, and not by a slip in writing it.
  expect(report).toMatch(new RegExp(`: c${steps.split(';').length}: (it does not follow|.* wrong sort|a summand)`));
  return false;
}

const witness = (sort: string, kind: string, about: string): string => `(${sort} witness "${kind}" ${about} 0)`;
/** A step about a witness, which it calls `$`. */
const about = (sort: string, kind: string, terms: string, clause: string): string =>
  `${clause} :witness $`.replaceAll('$', witness(sort, kind, terms));
const sizeOf = (set: string): string => `(Int * 1 (Int set.card ${set}))`;
const BITS = '(= (Bit apply "i") (Bit bits #0))';
const IDENTITY = '(F lambda ?x ?x)';
const LOW = '(T lambda ?x (< ?x y))';
const IMAGE = `(S set.map ${IDENTITY} s)`;
const path = (ends: string): string => `(transitive-closure (R lambda ?x ?y (< ?x ?y)) ${ends})`;
const ABOUT_X = witness('Int', 'example', '(exists ?z (= ?z ?x))');
/** Its variable is in a witness that another is about. */
const DEEP = witness('Bool', 'example', `(exists ?p (< y ${ABOUT_X}))`);

/** In each row, `[right|wrong]` gives a step that follows, and one that does not. */
const ROWS = [
  '[p|-p] :input #1',
  'p :input [#1|#0]',
  'p q :trusted "a"; -q r :trusted "a"; p [r|] :resolution c1 c2',
  '-(and p q) [p|r] :gate',
  '(and p q) -p [-q|] :gate',
  '-(ite p q r) [-p|p] q :gate',
  '-(= p q) -p [q|-q] :gate',
  '-(set.member x (S set.minus s t)) [-|](set.member x t) :gate',
  '-(set.member x (S [set.inter|set.union] s t)) (set.member x t) :gate',
  '-(set.member x (S set.range y z)) (<= [y x|x y]) :gate',
  '-(= x y) (= (Int apply "f" x) (Int apply ["f"|"g"] y)) :congruence (Int apply "f" x) (Int apply ["f"|"g"] y)',
  '-(= (L dt.make #1 x l) (L dt.make #1 y l)) (= x [y|z]) :congruence',
  '-(= l (L dt.make [#1 x l|#0])) (= (Int dt.field #1 #0 l) x) :congruence (Int dt.field #1 #0 l)',
  '[-|](distinct x y z) -(= x y) :congruence (distinct x y z) (= x z)',
  `-(= x y) (= (Int [apply|witness] "f" x) (Int [apply|witness] "f" y)) :congruence (Int [apply|witness] "f" x) (Int [apply|witness] "f" y)`,
  '(= (and p (and q r)) (and r q [p|q])) :operands',
  '(= (S [set.union|set.inter] s (S set.empty)) s) :operands',
  '(= (< ?x y) p) :trusted "a"; (= (forall ?x (< ?x y)) ([forall|exists] ?x p)) :binder c1',
  '[|q] (= (< ?x y) p) :trusted "a"; (= (forall ?x (< ?x y)) (forall ?x p)) :binder c1',
  '(< [?y|?x] z) (= (< ?x y) p) :trusted "a"; (= (forall ?x (< ?x y)) (forall ?x p)) (< [?y|?x] z) :binder c1',
  '(= (Int * (Int + x 1) (Int + y x)) (Int + (Int * x x) (Int * y x) x [y|1])) :polynomial',
  '(= (Int * (Int ite p 2 3) x) (Int ite (not p) (Int * [3|2] x) (Int * [2|3] x))) :polynomial',
  '(= (Int * (Int ite p 1 0) (Int ite [p|q] 1 0)) (Int ite p 1 0)) :polynomial',
  '(= (Int * x (Int * x y)) (Int * y x [x|1])) :polynomial',
  '[|-](= (Int * x y) (Int * y x)) :polynomial',
  '[(= y 0)|] (<= 0 (Int mod x y)) :definition (Int div x y)',
  '(= y 0) -(<= y (Int mod x y)) [-(<= (Int * (Int number #-1) y) (Int mod x y))|] :definition (Int mod x y)',
  '[(= h (Real number #0))|] (= h (Real * h (Real / h h))) :definition (Real / h h)',
  `-(set.all ${LOW} s) [-(set.member z s)|] (< z y) :instance (set.all ${LOW} s) z`,
  `(set.[some|all] ${LOW} s) -(set.member z s) -(< z y) :instance (set.[some|all] ${LOW} s) z`,
  `(set.member z (S set.filter ${LOW} s)) [-(set.member z s)|] -(< z y) :instance (S set.filter ${LOW} s) z`,
  `-(set.member z (S set.filter ${LOW} s)) [|-](< z y) :instance (S set.filter ${LOW} s) z`,
  `-(set.member z [s|t]) (set.member z ${IMAGE}) :instance ${IMAGE} z`,
  `(= (Int select (A array.lambda ${IDENTITY}) y) [y|?x]) :definition (Int select (A array.lambda ${IDENTITY}) y)`,
  `${path('y z')} -(< [y z|z y]) :definition ${path('y z')}`,
  `-${path('x y')} -${path('[y z|z y]')} ${path('x z')} :transitivity ${path('x y')} z`,
  '-([<|<=] x y) -(<= y x) :linear #1 #1',
  '-(= (Int * 2 x) [1|2]) :linear #1',
  '-(< (Real number #0) h) -(< h (Real number [#0|#1])) :linear #1 #1',
  '-([=|<=] x 0) -(<= x (Int number #-1)) :linear #-1 #1',
  '(<= (Int ite p 1 (Int ite q 2 3)) [3|2]) :linear #1',
  '-(set.member a b) -(set.member b [a|c]) :foundation',
  '-(or (set.member a b) (set.member [b|c] b)) -(set.member b a) :foundation',
  '-(= l (L dt.make #1 x [l|(L dt.make #0)])) :acyclicity l (L dt.make #1 x [l|(L dt.make #0)])',
  '[(= s (S set.empty))|] (set.member (Int set.choose s) s) :definition (Int set.choose s)',
  '([<=|<] 0 (Int set.card s)) :definition (Int set.card s)',
  '(= (N set.[first|second] (N set.pair a b)) a) :definition (N set.pair a b)',
  '[(= a (N set.empty))|] (set.member (N set.arb a) a) :definition (N set.arb a)',
  '(<= (Int * [2|0] (Int div x [2|0])) x) :definition (Int div x [2|0])',
  '[-|](= x y) (= (Int select (A store m x z) y) z) :definition (Int select (A store m x z) y)',
  `(= (Int select (A array.map ${IDENTITY} m) x) (Int select m [x|y])) :definition (Int select (A array.map ${IDENTITY} m) x)`,
  '(distinct x y z) (= x y) (= x z) [(= y z)|] :definition (distinct x y z)',
  '(dt.is #0 l) [(dt.is #1 l)|] :cases l',
  `${BITS} [${BITS.replace('#0', '#1')}|] :cases (Bit apply "i")`,
  '(set.subset (S select g [0|1]) (S set.universe)) :universe (S select g [0|1])',
  '(set.subset [s|(S set.singleton x)] (S set.universe)) :universe [s|(S set.singleton x)]',
  '(= x y) -(<= x y) [-(<= y x)|] :antisymmetry x y',
  '-(set.subset s t) [-|](set.member x s) [|-](set.member x t) :inclusion (set.subset s t) x',
  '-(distinct [p q r|u v (U apply "w")]) :pigeonhole (distinct [p q r|u v (U apply "w")])',
  '-(distinct x y) -(set.member x (S set.singleton z)) [-(set.member y (S set.singleton z))|] :pigeonhole (distinct x y) (S set.singleton z)',
  '-([forall|exists] ?x (< ?x y)) (< z y) :instance ([forall|exists] ?x (< ?x y)) z',
  '-(forall ?x (exists ?y (< ?x ?y))) (exists ?y (< [?z|?y] ?y)) :instance (forall ?x (exists ?y (< ?x ?y))) [?z|?y]',
  '-(set.subset a b) -(set.in_closure c [a|b]) (set.in_closure c [b|a]) :transitive-closure c (set.subset a b)',
  about('Int', 'difference', '(set.subset s t)', '(set.subset s t) (set.member $ [s|t])'),
  about('Int', 'difference', '(set.subset ?s t)', '(set.subset ?s t) (set.member $ [?s|s])'),
  about('Int', 'example', `(set.all ${LOW} s)`, `(set.all ${LOW} s) [-|](< $ y)`),
  about('Int', 'example', `(set.[some|all] ${LOW} s)`, `-(set.[some|all] ${LOW} s) (set.member $ s)`),
  about('Int', 'example', `([set.some|S set.filter] ${LOW} s)`, `-(set.some ${LOW} s) (< $ y)`),
  about('Int', 'preimage', `${IMAGE} x`, `[-(set.member x ${IMAGE})|] (set.member $ s)`),
  about('Int', 'preimage', `${IMAGE} [x|y]`, `-(set.member x ${IMAGE}) (= $ x)`),
  about('Int', 'further-member', 's t', '(set.subset [s t|t s]) (set.member $ s)'),
  about('S', 'subset', 's x', '-(<= 0 x) [-(<= x (Int set.card s))|] (= (Int set.card $) x)'),
  about('N', 'subset', 'a x', '[-(<= 0 x)|] (set.is_finite a) (= (Int set.card $) x)'),
  about('[S|SU]', 'outside', '([S|SU] set.empty) x', '-(<= 0 x) (= (Int set.card $) x)'),
  about('[S|SB]', 'outside', '([S|SB] set.empty) x', '-(<= 0 x) (= (Int set.card $) x)'),
  about('N', 'large-outside', 'a', '(= (N set.inter $ [a|b]) (N set.empty))'),
  about('N', 'countable-part', 'a', '[(set.is_finite a)|] -(set.is_finite (N set.minus a $))'),
  about('N', 'uncountable-part', 'a', '(set.is_[countable|finite] a) -(set.is_countable $)'),
  // A witness for one value of a variable is none for the others.
  `(= (= ?y ${ABOUT_X}) p) :trusted "a"; (= (forall [?y|?x ?y] (= ?y ${ABOUT_X})) (forall [?y|?x ?y] p)) :binder c1`,
  `(= ${DEEP} p) :trusted "a"; (= (forall [?y|?x] ${DEEP}) (forall [?y|?x] p)) :binder c1`,
  `(< ${ABOUT_X} z) (= q p) :trusted "a"; (= (forall [?y|?x] q) (forall [?y|?x] p)) (< ${ABOUT_X} z) :binder c1`,
  `-(forall ?x (< ?x ${ABOUT_X})) (< z [${ABOUT_X}|${ABOUT_X.replace('?x', 'z')}]) :instance (forall ?x (< ?x ${ABOUT_X})) z`,
  about(
    'Int',
    'differing-index',
    '(= m (A array.const x))',
    '(= m (A array.const x)) [-|](= (Int select m $) (Int select (A array.const x) $))',
  ),
  about('Int', 'repeated', '(distinct x y)', '[(distinct x y)|] (and (= $ x) (= $ y))'),
  about('[Int|U]', 'unlisted', '([S|SU] set.singleton [x|u])', '-(= $ [x|u])'),
  about(
    'Bool',
    'unlisted',
    '[(SB set.singleton p)|(SB set.union (SB set.singleton p) (SB set.singleton q))]',
    '-(= $ p)',
  ),
  about(
    'N',
    'outsider',
    '(set.is_finite a) (N set.empty) (set.is_[finite|countable] b)',
    '(set.is_finite a) -(set.is_[finite|countable] b) -(set.member $ b)',
  ),
  about('Int', 'example', '([exists|forall] ?x (< ?x y))', '-([exists|forall] ?x (< ?x y)) (< $ y)'),
  about(
    'N',
    'excess',
    sizeOf('a'),
    `(<= ${sizeOf('a')} 0) [-(set.is_finite a)|] -(<= (Int * 1 (Int ite (set.member $ a) 1 0)) 0)`,
  ),
  about('Bool', 'excess', '(Int * 1 [2|3])', '(<= (Int * 1 [2|3]) 0) -(<= (Int * 1 (Int ite (true) 1 0)) 0)'),
];

const CHOICE = /\[([^|]*)\|([^\]]*)\]/g;

test.each(ROWS)('%s', (row) => {
  expect(accepts(row.replace(CHOICE, '$1'))).toBe(true);
  expect(accepts(row.replace(CHOICE, '$2'))).toBe(false);
});

test('every rule has a row', () => {
  expect(RULE_NAMES.filter((name) => !ROWS.some((row) => row.includes(`:${name}`)))).toEqual([]);
});

test.each([
  '(= x h)',
  '(< p q)',
  '(not x)',
  '(set.member p s)',
  '(set.member x a)',
  '(set.is_finite s)',
  '(= x (Int number #1/2))',
  '(= x (Int to_real x))',
  '(= x (Int ite p x h))',
  '(= a (N set.universe))',
  '(forall x p)',
  path('x h'),
  `(transitive-closure ${LOW} x y)`,
  `(= m (A array.lambda ${LOW}))`,
  `(set.all ${IDENTITY} s)`,
  `(set.some ${LOW} a)`,
  `(= a (N set.filter ${LOW} s))`,
  '(= s (S set.map (G lambda ?a x) a))',
  '(forall ?x ?x p)',
  '(= l (L dt.make #1 l l))',
  '(= u (U abstract #0))',
])('the term %s is refused', (term) => {
  const [report] = check(SCRIPT, certificate(linesFor([`${term} :trusted "a"`])));
  expect(report).toMatch(/: t\d+: .*(wrong sort|no such abstract value)/);
});
