import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ACCESS_CONTROL } from './generators/access-control.js';
import { SCHEDULING } from './generators/scheduling.js';
import { Script, type Family, type Status } from './generators/script.js';
import { VERIFICATION } from './generators/verification.js';

export interface Benchmark {
  /** Its path without the extension, such as `examples/de-morgan` or `worklist/10-sat`. */
  readonly name: string;
  readonly text: string;
}

export const FAMILIES: readonly Family[] = [...VERIFICATION, ...SCHEDULING, ...ACCESS_CONTROL];

/** The files under a folder of smt-benchmarks/. */
export function filesIn(folder: string): Benchmark[] {
  const root = fileURLToPath(new URL(folder, import.meta.url));
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.smt2'))
    .sort()
    .map((path) => ({
      name: `${folder}/${path.replaceAll('\\', '/').replace(/\.smt2$/, '')}`,
      text: readFileSync(join(root, path), 'utf8'),
    }));
}

/** A sat and an unsat problem of each size. */
export function instances(family: Family, sizes = family.sizes): Benchmark[] {
  const instance = (size: number, status: Status): Benchmark => {
    const script = new Script(status);
    family.build(script, size, status);
    return { name: `${family.name}/${size}-${status}`, text: script.text() };
  };
  return sizes.flatMap((size) => [instance(size, 'sat'), instance(size, 'unsat')]);
}

/** Each check in a benchmark has its own status line. */
export function expectedAnswers(text: string): string[] {
  return [...text.matchAll(/^\(set-info :status (\w+)\)/gm)].map((match) => match[1]);
}

export const answersIn = (lines: readonly string[]): string[] =>
  lines.filter((line) => /^(sat|unsat|unknown)$/.test(line));
