import { readdirSync, readFileSync } from 'node:fs';
import { describe } from '../../src/checker/certificates.js';
import { Certifier } from '../../src/proof/certifier.js';
import { checkScript } from '../../src/smtlib/check/check-script.js';
import type { Host, ScriptOptions } from '../../src/smtlib/script/host.js';
import { runChannels } from '../support/run.js';

const STORED = 'test/proof/version-1';

export const certifier: Host['certifier'] = (store) => new Certifier(store);

/** Runs a script as `--proof` does. */
export function prove(script: string, options: ScriptOptions = {}) {
  const lines: string[] = [];
  const { stderr = [], stdout } = runChannels(script, options, { certifier, proofs: (line) => lines.push(line) });
  return { answers: stdout, warnings: stderr, text: lines.map((line) => `${line}\n`).join('') };
}

/** The lines that `syllog check` prints. */
export const check = (script: string, text: string): string[] => [...checkScript([script], [text])].map(describe);

export const countUnsat = (answers: readonly string[]): number => answers.filter((line) => line === 'unsat').length;

/** Scripts, each with the text that version 1 of the format gave it. */
export const storedCertificates = () =>
  readdirSync(STORED)
    .filter((name) => name.endsWith('.smt2'))
    .map((name) => ({
      name,
      script: readFileSync(`${STORED}/${name}`, 'utf8'),
      text: readFileSync(`${STORED}/${name.replace(/smt2$/, 'cert')}`, 'utf8'),
    }));
