import { spawnSync } from 'node:child_process';

const LIMIT_MS = 250;
const FLAGS = ['--lang=smt2', '--quiet', '--sets-ext', '--produce-models', `--tlimit-per=${LIMIT_MS}`];
const END = 'end-of-script';

export const hasCvc5 = (): boolean => spawnSync('cvc5', ['--version']).status === 0;

/**
 * The output lines of each script. Scripts share a process, with a reset between them. One that makes cvc5 stop or
 * hang keeps what it printed, and the rest go to a new process.
 */
export function runCvc5(scripts: readonly string[]): string[][] {
  const outputs: string[][] = [];
  while (outputs.length < scripts.length) {
    const rest = scripts.slice(outputs.length);
    const { stdout } = spawnSync('cvc5', FLAGS, {
      input: rest.map((script) => `${script}\n(echo "${END}")\n(reset)\n`).join(''),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 8 * LIMIT_MS + 40 * rest.length,
      killSignal: 'SIGKILL',
    });
    const pieces = (stdout ?? '').split(new RegExp(`^"?${END}"?\n`, 'm')).slice(0, rest.length);
    outputs.push(...pieces.map((piece) => piece.split('\n').filter((line) => line !== '')));
  }
  return outputs;
}
