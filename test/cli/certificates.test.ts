import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { check, prove } from '../proof/support.js';

const DECLARATIONS = '(declare-const x Set)(declare-const y Set)';
const OPEN = `${DECLARATIONS}(assert (set.member x y))(check-sat)`;
const CYCLE = `${DECLARATIONS}(assert (set.member x y))(assert (set.subset y x))(check-sat)`;
/** Its answers are sat, unsat, unsat and sat. */
const SESSION = `${OPEN}(push)(assert (set.member y x))(check-sat)(pop)
(declare-const p Bool)(assert (=> p (= x y)))(check-sat-assuming (p))(check-sat)`;
/** No rule of the checker knows the transpose. */
const RELATIONS = `(declare-const r (Set (Tuple Int Int)))(assert (set.member (tuple 1 2) r))
(assert (not (set.member (tuple 2 1) (rel.transpose r))))(check-sat)`;

/** Of version 1, so that its lines stay where they are. */
const CERTIFICATE = `(syllog-certificate :version 1
(check 1)
(s1 Nested)
(s2 Bool)
(t1 s1 apply "y")
(t2 s1 apply "x")
(t3 s2 set.subset t1 t2)
(t4 s2 set.member t2 t1)
(t5 s2 set.member t2 t2)
(c1 t3 :input 2)
(c2 t4 :input 1)
(c3 -t3 -t4 t5 :inclusion t3 t2)
(c4 t5 :resolution c1 c2 c3)
(c5 -t5 :foundation)
(c6 :resolution c4 c5)
)
`;

const folder = mkdtempSync(join(tmpdir(), 'syllog-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, content: string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function syllog(args: string[], input = '') {
  const options = { input, encoding: 'utf8', timeout: 60_000 } as const;
  const { stdout, stderr, status } = spawnSync(process.execPath, ['dist/cli.js', ...args], options);
  return { stdout, stderr, status };
}

const checkCommand = (script: string, text: string) => syllog(['check', file('checked.smt2', script), '-'], text);
const printed = (stdout: unknown, status = 0) => ({ stdout, stderr: '', status });
const refused = (message: string, status = 2) => ({ stdout: '', stderr: expect.stringContaining(message), status });

describe('--proof', () => {
  it('replaces the file with a certificate for each unsat, and check accepts them', () => {
    const [script, proofs] = [file('session.smt2', SESSION), file('session.cert', 'old text')];
    expect(syllog([`--proof=${proofs}`, script])).toEqual(printed('sat\nunsat\nunsat\nsat\n'));
    expect(readFileSync(proofs, 'utf8').match(/^\(check .*/gm)).toEqual(['(check 2)', '(check 3)']);
    expect(syllog(['check', script, proofs])).toEqual(printed('valid\nvalid\n'));
  });

  it('writes to standard output for -, and check passes over the answers there', () => {
    const { stdout } = syllog(['--proof=-'], SESSION);
    expect(stdout).toMatch(/^sat\n\(syllog-certificate :version 1\n[^]*\n\)\nunsat\nsat\n$/);
    expect(checkCommand(SESSION, stdout)).toEqual(printed('valid\nvalid\n'));
  });

  it('refuses to overwrite the script, under any name', () => {
    const [script, link] = [file('kept.smt2', CYCLE), join(folder, 'link')];
    symlinkSync(script, link);
    for (const name of [script, link])
      expect(syllog([`--proof=${name}`, script])).toEqual(refused('would overwrite the script'));
    expect(syllog(['--proof', script])).toEqual(refused('would overwrite the script'));
    expect(readFileSync(script, 'utf8')).toBe(CYCLE);
  });

  it('says so if it cannot write', () =>
    expect(syllog([`--proof=${join(folder, 'absent', 'a.cert')}`], CYCLE)).toEqual(refused('cannot write to')));

  it('names the reading of a script that was read again with sets as arrays', () => {
    const script = readFileSync('test/proof/version-1/sets-as-arrays.smt2', 'utf8');
    const { stdout } = syllog(['--proof=-'], script);
    expect(stdout).toContain('\n(check 1 sets-as-arrays)\n');
    expect(checkCommand(script, stdout)).toMatchObject({ stdout: 'valid\n', status: 0 });
    expect(check(script, stdout.replace('sets-as-arrays', 'arrays-as-sets'))).toEqual([
      expect.stringMatching(/^invalid: line 2: .*another reading/),
    ]);
  });
});

describe('--check-proofs', () => {
  it('prints only the answers', () =>
    expect(syllog(['--check-proofs'], SESSION)).toEqual(printed('sat\nunsat\nunsat\nsat\n')));

  it('warns of trusted steps', () =>
    expect(syllog(['--check-proofs'], RELATIONS)).toEqual({
      stdout: 'unsat\n',
      stderr: expect.stringMatching(/not checked: trusted \d+: \S/),
      status: 0,
    }));
});

describe('get-proof', () => {
  const named = `(set-option :produce-unsat-cores true)(set-option :minimal-unsat-cores true)${DECLARATIONS}
(assert (! (distinct x y) :named a))(assert (! (set.member x y) :named b))(assert (! (set.subset y x) :named c))
(check-sat)(get-unsat-core)`;

  it.each([
    ['with no option', [], CYCLE, 'unsat\n'],
    ['with :produce-proofs', [], `(set-option :produce-proofs true)${CYCLE}`, 'unsat\n'],
    ['with another engine', ['--engine=tableau'], CYCLE, 'unsat\n'],
    ['after a minimal core', [], named, 'unsat\n(b c)\n'],
  ])('prints a valid certificate %s', (_, flags, script, before) => {
    const result = syllog(flags, `${script}(get-proof)`);
    expect(result).toEqual(printed(expect.stringContaining(`${before}(syllog-certificate :version 1\n`)));
    expect(check(`${script}(get-proof)`, result.stdout.slice(before.length))).toEqual(['valid']);
  });

  it('is an error after sat', () =>
    expect(syllog([], `${OPEN}(get-proof)`)).toEqual(
      printed(expect.stringMatching(/^sat\n\(error "1:\d+: there is no proof, because the last check answered sat/), 1),
    ));
});

describe('check', () => {
  it('reads CRLF, and the script from standard input', () =>
    expect(syllog(['check', '-', file('crlf.cert', CERTIFICATE.replaceAll('\n', '\r\n'))], CYCLE)).toEqual(
      printed('valid\n'),
    ));

  it('counts and names trusted steps, and fails', () =>
    expect(checkCommand(RELATIONS, prove(RELATIONS).text)).toEqual(
      printed(expect.stringMatching(/^trusted \d+: \S.*\n$/), 1),
    ));

  it('goes on after an invalid certificate, and fails', () =>
    expect(checkCommand(CYCLE, CERTIFICATE.replace('-t3 -t4', '-t3') + CERTIFICATE)).toEqual(
      printed('invalid: line 12: c3: it does not follow by inclusion\nvalid\n', 1),
    ));

  it('fails on an empty file', () => expect(checkCommand(CYCLE, '')).toEqual(refused('holds no certificate', 1)));

  it('tells wrong usage from a failure', () => {
    const script = file('usage.smt2', CYCLE);
    expect(syllog(['check', script])).toEqual(refused('give a script, and the file'));
    expect(syllog(['check', script, join(folder, 'absent')])).toEqual(refused('no such file'));
    expect(syllog(['check', '-', '-'])).toEqual(refused('only one of the two'));
  });

  it.each([
    ['is cut short', CERTIFICATE.slice(0, -2), '15: the text ends inside a certificate'],
    ['is cut within a line', CERTIFICATE.slice(0, -8), '15: this line is not a list in parentheses'],
    ['has a later version', CERTIFICATE.replace('version 1', 'version 99'), '1: this is version "99" of the format'],
  ])('locates the fault in a file that %s', (_, text, message) =>
    expect(checkCommand(CYCLE, text)).toEqual(printed(expect.stringContaining(`invalid: line ${message}`), 1)),
  );

  it.each([
    ['(check 1)', '(check 2)', '2: the script has no check 2'],
    [':input 2', ':input 1', '10: c1: it does not follow by input'],
    [':foundation', ':magic', '14: c5: there is no rule "magic"'],
    ['c1 c2 c3', 'c1 c2 c4', '13: c4: expected an earlier cN, found "c4"'],
    ['(c6 :resolution c4 c5)\n', '', '15: the last step is not the empty clause'],
    ['(syllog-certificate', '(proof', '1: expected (syllog-certificate :version'],
  ])('locates the edit of %j into %j', (before, after, message) =>
    expect(check(CYCLE, CERTIFICATE.replace(before, after))).toEqual([
      expect.stringContaining(`invalid: line ${message}`),
    ]),
  );

  it('accepts no proper prefix', () => {
    for (let length = 1; length < CERTIFICATE.trimEnd().length; length++)
      expect(check(CYCLE, CERTIFICATE.slice(0, length))).toEqual([expect.stringMatching(/^invalid: line \d+: /)]);
  });
});
