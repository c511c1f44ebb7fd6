// Runs the built command, so `npm run build` must come first; `npm test` does that.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { pigeonhole } from '../smtlib/script/pigeonhole.js';

const CLI = 'dist/cli.js';
const SCRIPT = '(declare-const p Bool)\n(assert p)\n(check-sat)\n(assert (not p))\n(check-sat)\n';

const folder = mkdtempSync(join(tmpdir(), 'syllog-'));
afterAll(() => rmSync(folder, { recursive: true }));

function node(args: string[], input: string | Buffer = '') {
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { input, encoding: 'utf8', timeout: 60_000 });
  return { stdout, stderr, status };
}

const syllog = (args: string[], input?: string | Buffer) => node([CLI, ...args], input);

function file(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function client() {
  const child = spawn(process.execPath, [CLI], { timeout: 60_000 });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (text: string) => {
    child.stdin.write(text);
    return (await lines.next()).value;
  };
  return { child, ask };
}

describe('the command', () => {
  const answered = { stdout: 'sat\nunsat\n', stderr: '', status: 0 };

  it('reads a file, or standard input', () => {
    expect(syllog([file('a.smt2', SCRIPT)])).toEqual(answered);
    expect(syllog([], SCRIPT)).toEqual(answered);
    expect(syllog(['-'], SCRIPT)).toEqual(answered);
  });

  it('reads UTF-16 with CRLF', () => {
    expect(syllog([], Buffer.from(`\ufeff${SCRIPT.replaceAll('\n', '\r\n')}`, 'utf16le'))).toEqual(answered);
  });

  it('keeps names in a legacy code page apart, with a warning', () => {
    const text = '(declare-const |é| Bool)(declare-const |è| Bool)(assert (distinct |é| |è|))(check-sat)';
    const { stdout, stderr } = syllog([], Buffer.from(text, 'latin1'));
    expect(stdout).toBe('sat\n');
    expect(stderr).toContain('Windows-1252');
  });

  it('goes on after an error, and exits with 1', () => {
    const { stdout, status } = syllog([], '(assert q)(check-sat)');
    expect(stdout).toMatch(/^\(error "1:9: .*"\)\nsat\n$/);
    expect(status).toBe(1);
  });

  it.each([
    [['--nonsense'], 'unknown option'],
    [[join(folder, 'absent.smt2')], 'no such file'],
    [[folder], 'it is a folder'],
    [[file('a.smt2.gz', gzipSync(SCRIPT))], 'compressed'],
  ])('exits with 2 on wrong usage (%#)', (args, message) => {
    expect(syllog(args)).toEqual({ stdout: '', stderr: expect.stringContaining(message), status: 2 });
  });

  it('prints its help and the version of the package', () => {
    expect(syllog(['--help']).stdout).toContain('syllog [options] [FILE]');
    expect(syllog(['--version']).stdout).toBe(`syllog ${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
  });

  it('keeps statistics off standard output', () => {
    expect(syllog(['--stats'], SCRIPT)).toEqual({ ...answered, stderr: expect.stringContaining(':checks 2') });
  });

  it('appends to a file that is named as a channel', () => {
    const log = file('log.txt', 'before\n');
    expect(syllog([], `(set-option :regular-output-channel "${log}")${SCRIPT}`).stdout).toBe('');
    expect(readFileSync(log, 'utf8')).toBe('before\nsat\nunsat\n');
  });

  it.each(['--tlimit=50', '--tlimit-per=50'])('gives unknown at %s', (flag) => {
    const { stdout } = syllog([flag], `${pigeonhole(20)}(check-sat)(get-info :reason-unknown)`);
    expect(stdout).toBe('unknown\n(:reason-unknown timeout)\n');
  });

  it('stops with an error when a script outgrows the heap', () => {
    const text = Array.from({ length: 1_000_000 }, (_, i) => `(declare-const p${i} Bool)\n`).join('');
    const { stdout, status } = node(['--max-old-space-size=64', CLI, file('large.smt2', `${text}(check-sat)`)]);
    expect(stdout).toMatch(/^\(error "\d+:1: .*memory limit.*"\)\n$/);
    expect(status).toBe(1);
  });

  it('ignores a code cache that is damaged, or belongs to other code of the same length', () => {
    const copy = join(folder, 'dist');
    cpSync('dist', copy, { recursive: true });
    const source = readFileSync(join(copy, 'solve.js'), 'utf8');
    const cache = readFileSync(join(copy, 'solve.cache'));
    writeFileSync(join(copy, 'solve.cache'), cache.subarray(0, 80));
    expect(node([join(copy, 'cli.js')], SCRIPT)).toEqual(answered);
    writeFileSync(join(copy, 'solve.cache'), cache);
    // The bundler may break a line inside any string.
    const greeting = new RegExp([...'syllog decides'].join('(?:\\\\\\n)?'));
    writeFileSync(
      join(copy, 'solve.js'),
      source.replace(/^\/\/ ./, '// -').replace(greeting, (text) => text.toUpperCase()),
    );
    expect(node([join(copy, 'cli.js'), '--help']).stdout).toMatch(/^SYLLOG/);
  });
});

describe('over a pipe that stays open', () => {
  it('answers each command at its closing parenthesis, and leaves at exit', async () => {
    const { child, ask } = client();
    expect(await ask('(set-option :print-success true)')).toBe('success');
    child.stdin.write('(declare-const |a b');
    expect(await ask('| Bool)')).toBe('success');
    expect(await ask('(assert |a b|)')).toBe('success');
    expect(await ask('(check-sat)')).toBe('sat');
    expect(await ask('(get-value (|a b|))')).toBe('((|a b| true))');
    const exit = once(child, 'exit');
    expect(await ask('(exit)')).toBe('success');
    expect(await exit).toEqual([0, null]);
  });

  it('does not hold an answer behind a long check', async () => {
    const { child, ask } = client();
    expect(await ask(`(check-sat)${pigeonhole(14)}(check-sat)`)).toBe('sat');
    child.kill();
  });

  it('leaves quietly when nobody reads its answers', async () => {
    const child = spawn(process.execPath, [CLI], { timeout: 60_000 });
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.destroy();
    child.stdin.write('(check-sat)');
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(stderr).toBe('');
  });
});
