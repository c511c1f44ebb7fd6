import { describe, expect, test } from 'vitest';
import { readExamples } from '../../scripts/playground-examples.js';
import { fromFragment, toFragment } from '../../src/playground/link.js';
import type { Example, Job, Report } from '../../src/playground/protocol.js';
import { runJob } from '../../src/playground/worker/job.js';
import { checkCertificates } from '../../src/library/certificates.js';
import { runScript } from '../../src/library/script.js';

function reportsOf(job: Job): Report[] {
  const reports: Report[] = [];
  runJob(job, (report) => reports.push(report));
  return reports;
}

const coreLines = (...lines: string[]): number[][] =>
  reportsOf({ language: 'smtlib', text: lines.join('\n') }).flatMap((report) =>
    report.kind === 'detail' && report.detail.kind === 'core' ? [report.detail.places.map(({ line }) => line)] : [],
  );

test.each(readExamples() as Example[])('the example $title runs', ({ job }) => {
  const reports = reportsOf(job);
  const output = reports.flatMap((report) => (report.kind === 'output' ? [report.text] : []));
  expect(reports.filter(({ kind }) => kind === 'fault')).toEqual([]);
  expect(JSON.stringify(reports)).not.toContain('internal error');
  expect(output).not.toEqual([]);
  if (job.language !== 'smtlib') return;
  const isAnswer = (line: string) => /^(?:sat|unsat|unknown)$/.test(line);
  expect(output.filter(isAnswer)).toEqual(runScript(job.text).responses.filter(isAnswer));
});

describe('a core', () => {
  const declarations = '(declare-const p Bool) (declare-const q Bool)';

  test('mixes named and unnamed assertions and assumptions, and lists a repeated one once', () => {
    const lines = ['(assert (! (=> p q) :named r))', '(assert (or p q))', '(assert (or p q))'];
    expect(coreLines(declarations, ...lines, '(check-sat-assuming (true', '(not q)))')).toEqual([[2, 3, 6]]);
  });

  test('follows pop and reset', () => {
    const first = ['(assert p)', '(push) (assert (not p)) (check-sat) (pop)', '(assert q)', '(assert (not q))'];
    expect(coreLines(declarations, ...first, '(check-sat) (reset)', '(assert false) (check-sat)')).toEqual([
      [2, 3],
      [4, 5],
      [7],
    ]);
  });

  test('keeps its places when sets turn out to be arrays', () => {
    const lines = [
      '(declare-const s (Set Int))',
      '(assert (select s 1))',
      '(assert (= s ((as const (Set Int)) true)))',
    ];
    expect(coreLines(...lines, '(assert (not (select s 2)))', '(check-sat)')).toEqual([[3, 4]]);
  });
});

describe('a certificate', () => {
  const clash = '(declare-const p Bool) (assert p) (check-sat) (check-sat-assuming ((not p)))';
  const outputOf = (text: string) =>
    reportsOf({ language: 'smtlib', text }).flatMap((report) => (report.kind === 'output' ? [report.text] : []));
  const certificatesOf = (text: string) =>
    reportsOf({ language: 'smtlib', text }).flatMap((report) =>
      report.kind === 'detail' && report.detail.kind === 'certificate' ? [report.detail] : [],
    );

  test.each(['', '(set-option :check-proofs true)'])('comes with each unsat, and fits the script %s', (option) => {
    const arrays = '(declare-const s (Set Int)) (assert (= s ((as const (Set Int)) true))) (assert (not (select s 2)))';
    const script = `${option} ${clash} (reset) ${arrays} (check-sat)`;
    const found = certificatesOf(script);
    expect(found).toMatchObject([
      { check: 2, verdict: 'valid' },
      { check: 3, verdict: 'valid' },
    ]);
    for (const { steps, text } of found) {
      expect(steps).toBe(text.match(/^\(c\d+ /gm)!.length);
      expect(checkCertificates(script, text)).toEqual([{ status: 'valid' }]);
    }
  });

  test('tells of trusted steps', () => {
    const closure = '(declare-const r (Relation Int Int)) (assert (not (set.subset r (rel.tclosure r))))';
    const [{ verdict }] = certificatesOf(`${closure} (check-sat)`);
    expect(verdict).toMatch(/^trusted \d+: /);
  });

  test.each(['', '(set-option :check-proofs true)'])('is the response to get-proof %s', (option) => {
    const script = `(set-option :produce-proofs true) ${option} ${clash} (get-proof)`;
    const output = outputOf(script);
    expect(output).toEqual(runScript(script).responses);
    expect(checkCertificates(script, output.join('\n'))).toEqual([{ status: 'valid' }]);
  });
});

test('a flood of output is cut, and the summary says so', () => {
  const reports = reportsOf({ language: 'smtlib', text: '(echo "x")'.repeat(5000) });
  expect(reports.length).toBe(2001);
  expect(reports.at(-1)).toMatchObject({ summary: expect.stringContaining('not all output is shown') });
});

describe('a link', () => {
  const job: Job = { language: 'setlog', text: 'p(∅). % 😀', goal: 'p(X)', ground: true };

  test('holds its job', async () => expect(await fromFragment(await toFragment(job))).toEqual(job));

  test('is refused if it is cut, changed or not a job', async () => {
    const link = await toFragment(job);
    const changed = link.slice(0, 20) + (link[20] === 'A' ? 'B' : 'A') + link.slice(21);
    const strangers = [null, { language: 'unify', text: '', theory: 'constructor' }, { language: 'smtlib', text: 1 }];
    const others = await Promise.all(strangers.map((value) => toFragment(value as Job)));
    for (const bad of ['#', '#1.', '#1.%%', link.slice(0, -8), changed, ...others]) {
      expect(await fromFragment(bad), bad).toBeUndefined();
    }
  });
});
