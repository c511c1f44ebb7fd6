import fc from 'fast-check';
import { expect, it } from 'vitest';
import { operatorTable } from '../../../src/smtlib/typing/operators/table.js';
import { script } from './script.js';

const FAULTS = String.raw`
(assert (set.memebr i A))
(assert (evne i))
(assert zebra)
(assert (is-nill l))
(assert i)
(assert ())
(assert ((not p)))
(assert (not p q))
(assert (set.member p A))
(assert (set.subset A x))
(assert (= A set.empty))
(assert (= x set.universe))
(assert (= x (set.complement x)))
(assert (= i true))
(assert (even r))
(assert even)
(assert (= l nil))
(assert (= u (as i U)))
(assert (= u (as @V_0 U)))
(assert (= i (head i)))
(assert ((_ is cons) i))
(assert (= R (rel.join R R)))
(assert (= i ((_ tuple.select 2) (tuple i j))))
(assert (= v (extract v)))
(assert (= v ((_ extract 8 1) v)))
(assert (= M ((_ map xor) M 1)))
(assert (set.all - A))
(assert (set.all even i))
(assert (= (lambda ((k Int)) k) A))
(assert (= M (lambda ((k Int) (n Int)) k)))
(assert ((lambda ((k Int)) p) 1 2))
(assert ((lambda ((k Int)) p) q))
(assert ((_ transitive-closure <) i))
(assert ((_ transitive-closure <) i p))
(assert ((_ transitive-closure even) i j))
(assert ((_ transitive-closure +) i j))
(assert (forall ((k Int)) ((_ transitive-closure (lambda ((a Int) (b Int)) (< a k b))) i j)))
(assert (set.all (_ transitive-closure <) A))
(assert (let ((k 1) (k 2)) p))
(assert (let ((k)) p))
(assert (let ((even 1)) (even 2)))
(assert (match l ((nil p))))
(assert (match l ((nil p) ((cons h) q))))
(assert (match l ((nil p) (_ 1))))
(assert (forall ((k Int)) (! (even k) :named n)))
(assert (! p :named q))
(assert (= "${'\u{30000}'}" ""))
(declare-const i Int)
(declare-const and Int)
(declare-const let Int)
(declare-const k int)
(declare-const k List)
(declare-const k (Set Int Int))
(declare-const k (_ BitVec 1000001))
(declare-const k () Int)
(declare-fun k Int)
(declare-const i Bool) (assert i)
(declare-sort U 0)
(define-fun f ((k Int)) Bool k)
(declare-datatype D ((d (next D))))
(declare-datatype D ((d (next (Array Int (Tuple D))))))
(declare-datatype D ((d (a Int)) (d)))
(declare-datatypes ((D 1)) (((d))))
(declare-datatype D (par (T) ((e) (d (next (D (Set T)))))))
`;

it('says where, what is wrong and what to do', { timeout: 60_000 }, async () => {
  const report = FAULTS.trim()
    .split('\n')
    .map((text) => `${text}\n  ${script().error(text)}\n`);
  for (const entry of report) expect(entry).toMatch(/\n {2}1:\d+: .+; .+\n$/);
  await expect(report.join('')).toMatchFileSnapshot('errors.golden.txt');
});

it('gives a term or a located error for any operator on any arguments', () => {
  const { error } = script();
  const names = [...operatorTable().keys(), ...'let match forall ! as _ lambda cons head even is-nil'.split(' ')];
  const argument = fc.constantFrom(
    ...'p i r x A R M v l u 1 "s" () even nil :named (tuple) ((k Int))'.split(/ (?!Int)/),
  );
  const index = fc.constantFrom('0', '1', '99999999999999999999', 'not', 'cons', 'head', '#x41', '()');
  const head = fc
    .tuple(fc.constantFrom(...names), fc.array(index, { maxLength: 2 }), fc.constantFrom('Set', '(Set Int)', 'Int'))
    .chain(([name, indices, sort]) =>
      fc.constantFrom(name, name, `(_ ${name} ${indices.join(' ')})`, `(as ${name} ${sort})`),
    );
  fc.assert(
    fc.property(head, fc.array(argument, { maxLength: 3 }), (name, args) => {
      expect(error(`(assert (${name} ${args.join(' ')}))`)).toMatch(/^(no error|1:\d+: .+; .+)$/);
    }),
    { seed: 2, numRuns: 10_000 },
  );
}, 60_000);
