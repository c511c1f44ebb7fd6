import { afterEach, expect, test, vi } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import type { Inference } from '../../src/engine/inference.js';
import { REWRITES } from '../../src/term/rewrite/rules.js';
import { witnessOf } from '../../src/term/witness.js';
import { DIFFERENCE, someMember } from '../../src/theory/sets/witnesses.js';
import { workbench } from '../term/workbench.js';
import { declare } from './answers.js';
import { run } from './run.js';
import { SelfCheck } from './self-check.js';

afterEach(() => void vi.restoreAllMocks());

const PREAMBLE = declare({ 'x y': 'E', 's t u': '(Set E)', 'i j k': 'Int' });

function failureOn(assertions: string) {
  const check = new SelfCheck();
  run(`${PREAMBLE}(assert (and ${assertions}))(check-sat)`, { engine: check.engine() });
  return check.takeFailure();
}

/** Has the engine hear something else than what a theory says. */
function corrupt<Name extends 'lemma' | 'conflict' | 'imply'>(
  name: Name,
  change: (...args: Parameters<Engine[Name]>) => Parameters<Engine[Name]>,
) {
  const original = Reflect.get(Engine.prototype, name);
  vi.spyOn(Engine.prototype, name as 'lemma').mockImplementation(function (this: Engine, ...args: unknown[]) {
    Reflect.apply(original, this, change(...(args as Parameters<Engine[Name]>)));
  });
}

function expectCaught(rule: string, assertions: string, sabotage: () => void) {
  expect(failureOn(assertions)).toBeUndefined();
  sabotage();
  expect(failureOn(assertions)).toMatch(
    new RegExp(`^invalid inference by rule ${rule}\n.*it is false where\n.* = `, 's'),
  );
}

test('it catches a lemma that drops a premise', () =>
  expectCaught('set.minus', '(set.member x s) (not (set.member x t)) (not (set.member x (set.minus s t)))', () =>
    corrupt('lemma', (rule, premises, ...rest) => [rule, rule === 'set.minus' ? premises.slice(1) : premises, ...rest]),
  ));

test('it catches a lemma that takes a witness to exist', () =>
  expectCaught('extensionality', '(not (set.subset s (set.inter t u))) (set.subset s t) (set.subset s u)', () =>
    corrupt('lemma', (rule, premises, conclusions, details) => {
      const kept = rule === 'extensionality' ? conclusions.filter(({ op }) => op !== 'set.subset') : conclusions;
      return [rule, premises, kept, details];
    }),
  ));

test('it catches a conflict that leaves out a bound', () =>
  expectCaught('farkas', '(< i j) (< j k) (< k i)', () =>
    corrupt('conflict', (explanation) => [{ ...explanation, literals: () => explanation.literals().slice(1) }]),
  ));

test('it catches a propagation of the wrong sign', () =>
  expectCaught('bound', '(< i 3) (or (< i 7) (< j i)) (or (> i 9) (< k i))', () =>
    corrupt('imply', (literal, explanation) => [(literal ^ 1) as typeof literal, explanation]),
  ));

test('it catches a rewrite that swaps its operands', () =>
  expectCaught('difference', '(set.member x (set.minus s t))', () => {
    const rule = REWRITES.operators.find(({ name }) => name === 'difference')!;
    const { apply } = rule;
    vi.spyOn(rule, 'apply').mockImplementation((rewriter, args, term) => apply(rewriter, args.toReversed(), term));
  }));

const { store, term } = workbench(
  ...['a', 'b', 'c'].map((name) => `(declare-const ${name} Set)`),
  ...['i', 'j', 'k'].map((name) => `(declare-const ${name} Int)`),
  '(declare-fun f (Int) Int)',
);

function failureOf(inference: Partial<Inference>) {
  const check = new SelfCheck({ samples: 20 });
  check.tracer(store)({ rule: 'trial', premises: [], conclusions: [], ...inference });
  return check.takeFailure();
}

const INVALID = /^invalid inference/;

test.each([
  '(set.is_finite a)',
  '(=> (set.is_countable a) (set.is_finite a))',
  '(set.is_countable a)',
  '(= (div i 0) (div j 0))',
  '(= (set.choose a) (set.arb a))',
  '(= (set.first a) (set.first b))',
  '(distinct (+ i (* 2 j)) 9007199254740993)',
  '(=> (forall ((n Int)) (= (f n) i)) (= (f j) 0))',
])('it refutes %s', (text) => expect(failureOf({ conclusions: [term(text)] })).toMatch(INVALID));

test('a witness has its property if anything has, and is otherwise arbitrary', () => {
  const member = (element = term('a'), set = term('a')) => store.make('set.member', store.sorts.bool, [element, set]);
  const inside = member(witnessOf(store, someMember('any'), [term('a')]));
  expect(failureOf({ conclusions: [term('(= a set.empty)'), inside] })).toBeUndefined();
  expect(failureOf({ conclusions: [inside] })).toMatch(INVALID);
  const witness = witnessOf(store, DIFFERENCE, [term('(= a b)')]);
  expect(failureOf({ conclusions: [term('(= a b)'), member(witness), member(witness, term('b'))] })).toBeUndefined();
  expect(failureOf({ conclusions: [term('(= a b)'), member(witness)] })).toMatch(INVALID);
});

test("it knows the solver's own operators", () => {
  const { bool, int } = store.sorts;
  const rank = (name: string) => store.make('set.rank', int, [term(name)]);
  const lower = store.make('<', bool, [rank('a'), rank('b')]);
  const within = store.make('set.in_closure', bool, [term('a'), term('b')]);
  expect(failureOf({ premises: [within], conclusions: [lower] })).toBeUndefined();
  expect(failureOf({ premises: [term('(set.subset a b)')], conclusions: [lower] })).toMatch(INVALID);
  expect(failureOf({ premises: [term('(set.member a c)'), term('(set.member c b)'), within] })).toMatch(INVALID);
});

test('a free variable takes any value', () => {
  const equation = store.make('=', store.sorts.bool, [store.variable('n', store.sorts.int), term('0')]);
  expect(failureOf({ conclusions: [equation] })).toMatch(INVALID);
});

test('it checks the chain of a valid congruence', () => {
  const clause = { rule: 'congruence', premises: [term('(= i j)')], conclusions: [term('(= (f i) (f j))')] };
  const failureWith = (...chain: string[]) => failureOf({ ...clause, evidence: { terms: chain.map(term) } });
  expect(failureWith('(f i)', '(f j)', 'i', 'j')).toBeUndefined();
  expect(failureWith('(f i)', '(f j)', 'i', 'k')).toMatch('pair 2');
});

test('it leaves no term in the store', () => {
  const witness = witnessOf(store, someMember('any'), [term('b')]);
  const conclusions = [store.make('=', store.sorts.bool, [witness, term('c')])];
  const { size } = store;
  expect(failureOf({ conclusions })).toMatch(INVALID);
  expect(store.size).toBe(size);
});
