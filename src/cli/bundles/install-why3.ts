// syllog install-why3 [CONFIG]
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { VERSION } from '../../smtlib/script/version.js';
import { UsageError } from '../arguments.js';
import { describeFailure, errorCode } from '../files.js';
import { STDERR, STDOUT, type Output } from '../output.js';
import { runSubcommand, type Manual } from '../run-subcommand.js';
import { quoted, withProver } from '../why3/config.js';

const MANUAL: Manual<object> = {
  name: 'install-why3',
  about: [
    'Adds the prover syllog to a configuration of Why3, and writes its driver beside it. The rest of the file is kept.',
    'No CONFIG is $WHY3CONFIG, or else ~/.why3.conf. Run it again after moving or updating syllog, Node or Why3.',
  ],
  flags: [],
};

/** Why3's own part of the driver. */
const IMPORTED = 'smt-libv2.gen';
const TRIAL_TASK = 'use set.Fset goal g: forall x: int. mem x (singleton x)';

/** The installation cannot go on, which is exit status 1. */
class Failure extends Error {}

/** Gives what Why3 prints. */
function why3(args: readonly string[], input = ''): string {
  const { error, status, stderr, stdout } = spawnSync('why3', args, { encoding: 'utf8', input });
  if (error && errorCode(error) === 'ENOENT') throw new Failure('why3 is not on the PATH; install Why3 1.5 first');
  if (status === 0) return stdout;
  throw new Failure(`why3 ${args.join(' ')} failed: ${error ? describeFailure(error) : (stderr + stdout).trim()}`);
}

function onFile<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Failure(`cannot ${verb} ${path}: ${describeFailure(error)}`);
  }
}

function driverText(): string {
  const imported = join(why3(['--print-datadir']).trim(), 'drivers', IMPORTED);
  if (!existsSync(imported)) throw new Failure(`this Why3 has no ${imported}; the driver is written for Why3 1.5`);
  return readFileSync(join(__dirname, 'syllog.drv'), 'utf8').replace(quoted(IMPORTED), () => quoted(imported));
}

/** Puts the text in the file's place in one step, and only if `check` accepts a file that holds it. */
function replace(path: string, text: Buffer | string, check: (draft: string) => void): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.drv`;
  const mode = statSync(target, { throwIfNoEntry: false })?.mode;
  onFile('write', path, () => writeFileSync(draft, text, { mode }));
  try {
    check(draft);
    onFile('write', path, () => renameSync(draft, target));
  } finally {
    rmSync(draft, { force: true });
  }
}

function install(config: string): void {
  if (!existsSync(dirname(config))) throw new Failure(`there is no folder ${dirname(config)}; make it first`);
  const text = driverText();
  // Only Why3 knows what its version needs in a new file.
  if (!existsSync(config)) why3(['config', '-C', config, 'detect']);
  // As bytes, so that no encoding is assumed of the user's lines.
  const before = onFile('read', config, () => readFileSync(config, 'latin1'));
  const asBytes = (path: string): string => Buffer.from(path).toString('latin1');
  const driver = `${config.replace(/\.conf$/, '')}.syllog.drv`;
  const command = [process.execPath, join(__dirname, 'cli.js')].map(asBytes);
  const after = withProver(before, { command, driver: asBytes(driver), version: VERSION });
  replace(driver, text, (draft) => why3(['prove', '-C', config, '-D', draft, '-F', 'whyml', '-'], TRIAL_TASK));
  replace(config, Buffer.from(after, 'latin1'), (draft) => {
    if (/^syllog /m.test(why3(['config', '-C', draft, 'list-provers']))) return;
    throw new Failure(`Why3 ignores ${config}; renew it with why3 config detect`);
  });
}

function run(_: object, operands: readonly string[], output: Output): 'failed' | void {
  if (operands.length > 1) throw new UsageError(`one configuration at a time, but got ${operands.join(' and ')}`);
  const config = resolve(operands.at(0) ?? (process.env.WHY3CONFIG || join(homedir(), '.why3.conf')));
  try {
    install(config);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    output.line(STDERR, `syllog: ${error.message}`);
    return 'failed';
  }
  output.line(
    STDOUT,
    `syllog is in ${config}. Use it with: why3 prove${operands[0] ? ` -C ${operands[0]}` : ''} -P syllog FILE`,
  );
}

export const main = (args: readonly string[]): number => runSubcommand(MANUAL, args, run);
