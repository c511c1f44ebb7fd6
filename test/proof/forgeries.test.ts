// No text is a valid certificate for a script that has a model. The best tries start from one for a script nearby.
import { expect, test } from 'vitest';
import { ENABLED, forSeeds } from '../property/suites.js';
import { formula, type Term } from '../random/ast.js';
import { judgeProblem } from '../random/judge.js';
import { printProblem } from '../random/print.js';
import { Rng } from '../random/rng.js';
import { generateProblem } from '../random/suites.js';
import { run } from '../support/run.js';
import { mutateCertificate } from './mutations.js';
import { check, prove, storedCertificates } from './support.js';

const PROBLEMS = 16;
const MUTANTS = 8;

/** Operators with one signature, which a script and a certificate spell alike. */
const SWAPS = [
  ['set.union', 'set.inter'],
  ['set.inter', 'set.union'],
  ['set.minus', 'set.inter'],
  ['set.subset', '='],
  ['set.is_finite', 'set.is_countable'],
  ['<', '<='],
  ['div', 'mod'],
  ['and', 'or'],
  ['distinct', '='],
  ['exists', 'forall'],
  ['forall', 'exists'],
] as const;

interface NearCopy {
  readonly problem: readonly Term[];
  readonly text: string;
}

const swapInText = (text: string, from: string, to: string): string => text.replaceAll(` ${from} `, ` ${to} `);

const swapInTerm = (term: Term, from: string, to: string): Term => ({
  ...term,
  op: term.op === from ? to : term.op,
  args: term.args.map((part) => swapInTerm(part, from, to)),
});

/** A changed assertion tries the input steps. An operator changed on both sides gets past those, and tries the rest. */
function nearCopies(rng: Rng, problem: readonly Term[], text: string): NearCopy[] {
  const used = [...text.matchAll(/:input (\d+)/g)].map((match) => Number(match[1]) - 1);
  const at = rng.pick(used);
  return [
    { problem: problem.with(at, formula('not', problem[at])), text },
    { problem: problem.map((assertion, i) => (i !== at && used.includes(i) ? assertion : formula('true'))), text },
    ...SWAPS.filter(([from]) => text.includes(` ${from} `)).map(([from, to]) => ({
      problem: problem.map((assertion, i) => (used.includes(i) ? swapInTerm(assertion, from, to) : formula('true'))),
      text: swapInText(text, from, to),
    })),
  ];
}

/** Each mutant aims at the first fault, and one that moves it further down is built on. */
function expectNoForgery(rng: Rng, script: string, text: string): void {
  const faultIn = (candidate: string): number => {
    const reports = check(script, candidate);
    expect(reports, `${script}\n${candidate}`).not.toContain('valid');
    return Number(/^invalid: line (\d+)/.exec(reports[0])?.[1] ?? 0);
  };
  let best = { text, line: faultIn(text) };
  for (let i = 0; i < MUTANTS; i++) {
    const mutant = mutateCertificate(rng, best.text, rng.chance(0.7) ? best.line : undefined);
    const line = faultIn(mutant);
    if (line > best.line) best = { text: mutant, line };
  }
}

test.each([...ENABLED, 'tiny', 'mixed'] as const)('%s: nothing certifies a near copy that has a model', (suite) => {
  let tried = 0;
  forSeeds(PROBLEMS, (seed) => {
    const problem = generateProblem(suite, seed);
    const { text } = prove(printProblem(problem));
    if (text === '') return;
    const rng = new Rng(seed);
    for (const copy of nearCopies(rng, problem, text)) {
      const { confirmed, status } = judgeProblem(run, copy.problem, 0);
      if (status !== 'sat' || !confirmed) continue;
      tried++;
      expectNoForgery(rng, printProblem(copy.problem), copy.text);
    }
  });
  expect(tried).toBeGreaterThan(PROBLEMS / 4);
});

const certificatesIn = (text: string): string[] => text.split(/(?<=^\)\n)/m);

test.each(storedCertificates())('$name: no certificate outlives a change of operator that gives a model', (stored) => {
  const rng = new Rng(1);
  for (const [from, to] of SWAPS.filter(([from]) => stored.script.includes(`(${from} `))) {
    const script = stored.script.replaceAll(`(${from} `, `(${to} `);
    const answers = run(script, { quiet: true }).filter((line) => !line.startsWith('(error'));
    for (const [i, text] of certificatesIn(swapInText(stored.text, from, to)).entries())
      if (answers[i] === 'sat') expectNoForgery(rng, script, text);
  }
});

test.each(storedCertificates())('$name: a mutant gets a report, and most are invalid', ({ script, text }) => {
  const rng = new Rng(1);
  const certificates = certificatesIn(text);
  const reports = Array.from({ length: 60 }, () => check(script, mutateCertificate(rng, rng.pick(certificates))));
  for (const report of reports) expect(report).toEqual([expect.stringMatching(/^valid$|^invalid: line \d+: /)]);
  expect(reports.filter(([report]) => report !== 'valid').length).toBeGreaterThan(reports.length / 2);
});
