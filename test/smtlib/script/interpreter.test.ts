import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../../src/smtlib/script/commands.js';
import { Interpreter } from '../../../src/smtlib/script/interpreter.js';
import { OPTIONS } from '../../../src/smtlib/script/options.js';
import { run, runChannels } from '../../support/run.js';

const error = (part: string) => expect.stringMatching(new RegExp(`^\\(error "\\d+:\\d+: .*${part}.*"\\)$`));

describe('errors', () => {
  it.each([
    ['(asert true)', 'did you mean assert'],
    ['(constructor)', 'unknown command'],
    ['check-sat', 'parenthes'],
    ['()', 'command'],
    ['(assert)', 'assert TERM'],
    ['(assert true true)', 'assert TERM'],
    ['(assert 1)', 'Bool'],
    ['(check-sat-assuming (1))', 'Bool'],
    ['(check-sat-assuming true)', 'list'],
    ['(push x)', 'whole number'],
    ['(push 1000000000)', 'limit'],
    ['(pop 1)', 'pushed'],
    ['(set-option print-success true)', 'keyword'],
    ['(set-option :print-success 1)', 'true or false'],
    ['(set-info :status maybe)', 'sat, unsat or unknown'],
    ['(echo hello)', 'string'],
    ['(get-model)', 'nothing has been checked'],
    ['(assert |a "b"\nc|)', '""b"" c'],
  ])('%s gives one line, and the script goes on', (text, part) => {
    expect(run(`${text} (echo "on")`)).toEqual([error(part), '"on"']);
  });

  it('gives the position', () => {
    expect(run('\n  (pop 2)')[0]).toMatch(/^\(error "2:3: /);
  });

  it('reports a command that never ends', () => {
    expect(run('(assert (not true)')).toEqual([error('never ends')]);
  });

  it('leaves the stack unchanged', () => {
    const script = '(push 1)(declare-const p Bool)(pop 2)(get-info :assertion-stack-levels)(assert p)(get-assertions)';
    expect(run(script)).toEqual([error(''), '(:assertion-stack-levels 1)', '(p)']);
  });

  it('does not keep a name from a command that failed', () => {
    expect(run('(assert (! 1 :named n))(declare-const n Bool)')).toEqual([error('Bool')]);
    expect(run('(check-sat-assuming ((! true :named n) 1))(declare-const n Bool)')).toEqual([error('Bool')]);
  });
});

describe('options and information', () => {
  it('prints success for commands with no other answer', () => {
    const script = '(set-logic ANY)(set-option :print-success true)(set-logic QF_FS)(echo "a""b")(exit)(echo "no")';
    expect(run(script)).toEqual(['success', 'success', '"a""b"', 'success']);
  });

  it('acknowledges a reset, and then goes back to the first options', () => {
    expect(run('(set-option :print-success true)(reset)(push)')).toEqual(['success', 'success']);
    expect(run('(reset)(push)', { printSuccess: true })).toEqual(['success', 'success']);
  });

  it.each(['(set-option :nonsense 1)', '(set-option :nonsense)', '(get-option :nonsense)', '(get-info :nonsense)'])(
    '%s is unsupported',
    (text) => expect(run(text)).toEqual(['unsupported']),
  );

  it('reads options back', () => {
    const script = `(set-option :timeout 25)(get-option :tlimit-per)(get-option :produce-models)
      (set-option :produce-models false)(get-option :produce-models)(get-option :regular-output-channel)`;
    expect(run(script)).toEqual(['25', 'true', 'false', '"stdout"']);
  });

  it('describes itself', () => {
    expect(run('(get-info :name)(get-info :error-behavior)(get-info :reason-unknown)')).toEqual([
      '(:name "syllog")',
      '(:error-behavior continued-execution)',
      '(:reason-unknown "none")',
    ]);
  });

  it('switches channels', () => {
    const script = '(set-option :regular-output-channel "log")(echo "a")(reset)(echo "b")';
    expect(runChannels(script)).toEqual({ stdout: ['"b"'], stderr: [], log: ['"a"'] });
  });

  it('has every command and option in the manual', () => {
    const manual = readFileSync('docs/reference/commands.md', 'utf8');
    for (const name of COMMANDS.keys()) expect(manual).toMatch(new RegExp(`\`\\(${name}[ )]`));
    for (const name of Object.keys(OPTIONS)) expect(manual).toContain(`\`${name}\``);
  });
});

describe('scopes', () => {
  it('forgets declarations at pop, reset-assertions and reset', () => {
    for (const command of ['(pop 2)', '(reset-assertions)', '(reset)']) {
      expect(run(`(push 2)(declare-const p Bool)${command}(assert p)`)).toEqual([error('p')]);
    }
    expect(run('(declare-const p Bool)(reset-assertions)(declare-const p Int)')).toEqual([]);
  });

  it('keeps global declarations until reset', () => {
    const script = `(set-option :global-declarations true)
      (push 1)(declare-const p Bool)(define-fun q () Bool (not p))(pop 1)
      (assert p)(reset-assertions)(assert q)(get-assertions)(reset)(assert p)`;
    expect(run(script)).toEqual(['((not p))', error('p')]);
  });

  it('keeps the axiom of a global recursive definition', () => {
    const definition = '(push 1)(define-fun-rec p () Bool (not p))(pop 1)(reset-assertions)(get-assertions)';
    expect(run(definition)).toEqual(['()']);
    expect(run(`(set-option :global-declarations true)${definition}`)).toEqual([expect.stringContaining('(not p)')]);
  });

  it('gives assertions as they were written, if asked to keep them', () => {
    const script = '(set-option :produce-assertions true)(assert (=> true  false))(push 1)(assert false)(pop 1)';
    expect(run(`${script}(get-assertions)`)).toEqual(['((=> true false))']);
  });
});

describe('input in pieces', () => {
  it('waits for the end of a command, and can forget its start', () => {
    const lines: string[] = [];
    const interpreter = new Interpreter({ open: () => (line) => lines.push(line) });
    interpreter.write('(echo "a")(echo "b');
    expect([lines, interpreter.pending]).toEqual([['"a"'], true]);
    interpreter.discardInput();
    interpreter.write('(echo "c")');
    expect([lines, interpreter.pending]).toEqual([['"a"', '"c"'], false]);
  });
});
