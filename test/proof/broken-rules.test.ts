// With a rule of the solver broken on purpose, checking the certificate holds back the wrong `unsat`.
import { afterEach, expect, test, vi } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { REWRITES } from '../../src/term/rewrite/rules.js';
import { printProblem } from '../random/print.js';
import { times } from '../random/rng.js';
import { generateProblem, type Suite } from '../random/suites.js';
import { declare } from '../support/answers.js';
import { takeInternalErrors } from '../support/internal-errors.js';
import { run, runChannels } from '../support/run.js';
import { certifier, check, prove } from './support.js';

afterEach(() => void vi.restoreAllMocks());

const PREAMBLE = declare({ 'x y': 'E', 's t u': '(Set E)', 'i j k': 'Int', 'a b c': 'Set' });
const PROBLEMS = 16;

/** Has the engine hear something else than what a theory says. */
function corrupt<Name extends 'lemma' | 'conflict'>(
  name: Name,
  change: (...args: Parameters<Engine[Name]>) => Parameters<Engine[Name]>,
) {
  const original = Reflect.get(Engine.prototype, name);
  vi.spyOn(Engine.prototype, name as 'lemma').mockImplementation(function (this: Engine, ...args: unknown[]) {
    Reflect.apply(original, this, change(...(args as Parameters<Engine[Name]>)));
  });
}

const dropPremise = (broken: string) => () =>
  corrupt('lemma', (rule, premises, ...rest) => [rule, rule === broken ? premises.slice(1) : premises, ...rest]);

const dropConclusions = (broken: string) => () =>
  corrupt('lemma', (rule, premises, conclusions, details) => [
    rule,
    premises,
    rule === broken ? [] : conclusions,
    details,
  ]);

interface Fault {
  readonly name: string;
  /** They have a model, which the fault hides. */
  readonly assertions: string;
  readonly suite: Suite;
  readonly sabotage: () => void;
}

const FAULTS: readonly Fault[] = [
  {
    name: 'a rewrite that swaps the operands of a difference',
    assertions: '(set.member x (set.minus s t)) (set.member x s)',
    suite: 'typed',
    sabotage() {
      const rule = REWRITES.operators.find(({ name }) => name === 'difference')!;
      const { apply } = rule;
      vi.spyOn(rule, 'apply').mockImplementation((rewriter, args, term) => apply(rewriter, args.toReversed(), term));
    },
  },
  {
    name: 'a lemma on differences that drops a premise',
    assertions:
      '(not (set.member x t)) (not (set.member x (set.minus s t))) (or (set.member x s) (set.member x u)) (or (set.member x s) (set.member y u))',
    suite: 'typed',
    sabotage: dropPremise('set.minus'),
  },
  {
    name: 'extensionality that takes a witness to exist',
    assertions: '(or (not (set.subset s (set.inter t u))) (not (= t u))) (set.subset s t) (set.subset s u)',
    suite: 'typed',
    sabotage: () =>
      corrupt('lemma', (rule, premises, conclusions, details) => {
        const kept = conclusions.filter(({ op }) => rule !== 'extensionality' || op === 'set.member' || op === 'not');
        return [rule, premises, kept, details];
      }),
  },
  {
    name: 'an arithmetic conflict that leaves out a bound',
    assertions: '(< 0 (+ i j)) (< j i) (or (< i (+ j k)) (< (+ i k) 0)) (or (< i (+ i k)) (< i (+ j k)))',
    suite: 'arithmetic',
    sabotage: () =>
      corrupt('conflict', (explanation) => [
        explanation.rule === 'farkas'
          ? { ...explanation, literals: () => explanation.literals().slice(1) }
          : explanation,
      ]),
  },
  {
    name: 'counting that drops its inequality',
    assertions: '(set.member x s) (< (set.card s) 2)',
    suite: 'counting',
    sabotage: dropConclusions('counting'),
  },
  {
    name: 'foundation that takes a path for a cycle',
    assertions: '(set.member a (set.union b c)) (set.member c a)',
    suite: 'nested',
    sabotage: dropPremise('foundation'),
  },
];

const checked = (script: string) => runChannels(script, { checksProofs: true }, { certifier });

test.each(FAULTS)('$name', ({ assertions, sabotage, suite }) => {
  const script = `${PREAMBLE}(assert (and ${assertions}))(check-sat)`;
  const random = times(PROBLEMS, (seed) => printProblem(generateProblem(suite, seed)));
  const satisfiable = random.filter((text) => run(text)[0] === 'sat');
  expect(run(script)).toEqual(['sat']);
  sabotage();

  expect(run(script)).toEqual(['unsat']);
  expect(checked(script)).toMatchObject({
    stdout: ['unknown'],
    stderr: [expect.stringContaining('unsat could not be checked')],
  });
  expect(check(script, prove(script).text)).not.toContain('valid');
  for (const text of satisfiable) expect(checked(text).stdout, text).not.toContain('unsat');
  // The check of a model may notice the broken rule too.
  takeInternalErrors();
});
