// Why3 finds the solver by its version line, and runs it under its own limits on time and address space.
import { appendFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { output, pathOf, PROGRAMS, scratchFolder, SYLLOG, SYLLOG_Z3 } from './support.js';

const scratch = scratchFolder();

/** Gives the configuration that Why3 writes when the z3 on its path is this program. */
function detect(name: string, program: string) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  symlinkSync(program, join(folder, 'z3'));
  const config = join(folder, 'why3.conf');
  const path = `PATH=${folder}${delimiter}${process.env.PATH}`;
  expect(output('env', path, 'why3', 'config', '-C', config, 'detect')).toContain('Found prover Z3 version 4.8.12, OK');
  return config;
}

const configs = { ours: detect('ours', SYLLOG_Z3), z3: detect('z3', pathOf('z3')) };

const prove = (config: string, ...args: string[]) => output('why3', 'prove', '-C', config, ...args);

/** The result of each goal, without its time. */
const results = (printed: string) =>
  Object.fromEntries([...printed.matchAll(/^Goal (\S+)\.\nProver result is: (.*) \([\d.]+s/gm)].map((m) => m.slice(1)));

it('Why3 proves the goals that z3 proves, and no false one', () => {
  const theirs = results(prove(configs.z3, '-P', 'z3', '-t', '2', 'goals.mlw'));
  const ours = results(prove(configs.ours, '-P', 'z3', '-t', '20', 'goals.mlw'));
  expect(Object.keys(ours)).toHaveLength(14);
  for (const [goal, result] of Object.entries(theirs)) {
    expect(result === 'Valid', goal).toBe(!goal.startsWith('false_'));
    // Where z3 searches until its time ends, syllog may give up sooner.
    if (result === 'Timeout') expect(ours[goal], goal).toMatch(/^(?:Timeout|Unknown)/);
    else expect(ours[goal], goal).toBe(result);
  }
});

it('Why3 shows the counterexamples that it shows with z3', () => {
  const [ours, theirs] = [configs.ours, configs.z3].map((config) =>
    prove(config, '-P', 'Z3,4.8.12,counterexamples', '-t', '20', 'counterexamples.mlw').replace(/ \([\d.]+s.*/g, ''),
  );
  expect(ours).toBe(theirs);
  expect(ours).toContain('x = 7');
});

it("Why3 proves true goals on sets with syllog's driver, and no false one", () => {
  const folder = join(scratch, 'a "new" 100% földer');
  mkdirSync(folder);
  const config = join(folder, 'why3.conf');
  expect(output(SYLLOG, 'install-why3', config)).toContain(`syllog is in ${config}.`);
  const found = results(prove(config, '-P', 'syllog', '-t', '2', 'sets.mlw'));
  expect(Object.keys(found)).toHaveLength(
    readFileSync(join(PROGRAMS, 'sets.mlw'), 'utf8').match(/^ {2}(?:goal|let) /gm)!.length,
  );
  for (const [goal, result] of Object.entries(found)) {
    expect(result, goal).toMatch(goal.startsWith('false_') ? /^(?:Timeout|Unknown)/ : /^Valid$/);
  }
});

it('install-why3 keeps the rest of the configuration, and renews its own entry', () => {
  const config = detect('kept', pathOf('z3'));
  const before = readFileSync(config, 'utf8');
  output(SYLLOG, 'install-why3', config);
  appendFileSync(config, '\n# Mine\n[editor mine]\ncommand = "vi %f"\n');
  const installed = readFileSync(config, 'utf8');
  expect(installed.startsWith(before)).toBe(true);
  writeFileSync(config, installed.replace('cli.js', 'moved.js'));
  output('env', `WHY3CONFIG=${config}`, SYLLOG, 'install-why3');
  expect(readFileSync(config, 'utf8')).toBe(installed);
  expect(output('why3', 'config', '-C', config, 'list-provers')).toMatch(/^Z3 4.8.12$[^]*^syllog /m);
});

it('install-why3 says what is wrong, and leaves a broken configuration alone', () => {
  const config = join(scratch, 'broken.conf');
  writeFileSync(config, 'junk [');
  expect(output(SYLLOG, 'install-why3', config)).toMatch(/^syllog: .*syntax error in /);
  expect(readFileSync(config, 'utf8')).toBe('junk [');
  expect(output(SYLLOG, 'install-why3', join(scratch, 'none/why3.conf'))).toContain('there is no folder');
  expect(output('env', 'PATH=', process.execPath, SYLLOG, 'install-why3', config)).toContain('why3 is not on the PATH');
});
