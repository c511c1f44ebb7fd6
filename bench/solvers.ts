// The solvers that the peer harness can launch, and the dialect that each reads.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

export interface Solver {
  readonly name: string;
  readonly version: string;
  /** Reads a script from standard input. */
  readonly command: readonly string[];
  /** The script in the solver's dialect, or undefined if it has no way to say it. */
  readonly translate: (text: string) => string | undefined;
}

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export const CLI = path('../dist/cli.js');
/** Loading extra certificates adds to Node's start-up, and no solver needs them. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const isNested = (text: string): boolean => /(?<!\()\bSet\b/.test(text);

/** z3's classic sets are arrays of Bool, which have no size. Its helper definitions need a single element sort. */
function asArrays(text: string): string | undefined {
  const elements = new Set([...text.matchAll(/\(Set ([^\s)]+)/g)].map((match) => match[1]));
  const [element] = elements;
  if (isNested(text) || elements.size !== 1 || /set\.(card|insert)/.test(text)) return undefined;
  const set = `(Set ${element})`;
  const empty = `((as const ${set}) false)`;
  const helpers = `(define-fun z3.member ((x ${element}) (s ${set})) Bool (select s x))
(define-fun z3.singleton ((x ${element})) ${set} (store ${empty} x true))\n`;
  return text
    .replace('(set-logic ALL)', '')
    .replaceAll(`(as set.empty ${set})`, empty)
    .replace(/set\.(member|singleton)/g, 'z3.$1')
    .replace(/set\.(union|subset)/g, '$1')
    .replaceAll('set.inter', 'intersection')
    .replaceAll('set.minus', 'setminus')
    .replace(/^(?=\(declare-(const|fun) )/m, helpers);
}

/** Recent z3 has a theory of finite sets, with sizes. */
function asFiniteSets(text: string): string | undefined {
  if (isNested(text) || text.includes('set.insert')) return undefined;
  return text
    .replaceAll('(Set ', '(FiniteSet ')
    .replaceAll('set.member', 'set.in')
    .replaceAll('set.inter', 'set.intersect')
    .replaceAll('set.minus', 'set.difference')
    .replaceAll('set.card', 'set.size');
}

function outputOf([program, ...args]: readonly string[], input = ''): string | undefined {
  const { status, stdout } = spawnSync(program, args, { input, encoding: 'utf8', timeout: 60_000 });
  return status === 0 ? stdout : undefined;
}

export const versionOf = (...command: string[]): string | undefined => outputOf(command)?.match(/\d+\.\d+\.\d+/)?.[0];

function z3(name: string, version: string, command: readonly string[]): Solver {
  const finite = outputOf(command, '(declare-const s (FiniteSet Int)) (check-sat)')?.trim() === 'sat';
  return { name, version, command, translate: (text) => asArrays(text) ?? (finite ? asFiniteSets(text) : undefined) };
}

function z3PackageVersion(): string | undefined {
  try {
    return (createRequire(import.meta.url)('z3-solver/package.json') as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** Ours first, then whichever peers are installed. */
export function installedSolvers(): Solver[] {
  const command = [process.execPath, CLI];
  const version = versionOf(...command, '--version');
  if (!version) throw new Error('dist/cli.js does not run; build it with npm run build');
  const solvers: Solver[] = [{ name: 'syllog', version, command, translate: (text) => text }];
  const [cvc5, native, wasm] = [versionOf('cvc5', '--version'), versionOf('z3', '--version'), z3PackageVersion()];
  if (cvc5) {
    const translate = (text: string): string | undefined => (isNested(text) ? undefined : text);
    solvers.push({ name: 'cvc5', version: cvc5, command: ['cvc5', '--lang=smt2'], translate });
  }
  if (native) solvers.push(z3('z3', native, ['z3', '-in']));
  if (wasm) solvers.push(z3('z3-solver', wasm, [process.execPath, path('z3-solver.cjs')]));
  return solvers;
}
