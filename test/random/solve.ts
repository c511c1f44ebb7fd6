import type { Options } from '../../src/engine/options.js';
import { loadEngine } from '../../src/solver/engines.js';
import { PlacesBackend } from '../../src/solver/places-backend.js';
import { ENGINE_NAMES, type BackendFactory } from '../../src/solver/solver.js';
import { Certifier } from '../../src/proof/certifier.js';
import { Interpreter } from '../../src/smtlib/script/interpreter.js';
import { run } from '../support/run.js';
import type { SelfCheck } from '../support/self-check.js';
import type { Solve } from './judge.js';

/** Far above what any generated problem needs: it only turns a hang into a reported `unknown`. */
const LIMIT_MS = 20_000;

const engines = new Map<string, BackendFactory>();
for (const name of ENGINE_NAMES) engines.set(name, await loadEngine(name));

/** Our solver, in this process. */
export function solver(name = 'auto'): Solve {
  const engine = engines.get(name);
  if (!engine) throw new Error(`there is no engine called ${name}`);
  return (text) => run(text, { engine, timeLimitPerCheck: LIMIT_MS });
}

/** The default engine under a self-check. It throws if an inference is not valid. */
export function checkedSolver(check: SelfCheck, options?: Options): Solve {
  return (text) => check.guard(() => run(text, { engine: check.engine(options), timeLimitPerCheck: LIMIT_MS }));
}

/** The default engine with other options. */
export function tunedSolver(options?: Options): Solve {
  const engine: BackendFactory = (store, seed, records) => new PlacesBackend(store, { seed, options, records });
  return (text) => run(text, { engine, timeLimitPerCheck: LIMIT_MS });
}

/** The default engine, which answers `unknown` if a certificate fails. `onWarning` hears of trusted steps. */
export function provingSolver(onWarning: (text: string) => void, options?: Options): Solve {
  const engine: BackendFactory = (store, seed, records) => new PlacesBackend(store, { seed, options, records });
  return (text) => {
    const lines: string[] = [];
    const open = (name: string) => (name === 'stdout' ? (line: string) => void lines.push(line) : onWarning);
    const interpreter = new Interpreter(
      { open, certifier: (store) => new Certifier(store) },
      { engine, checksProofs: true, timeLimitPerCheck: LIMIT_MS },
    );
    interpreter.write(text);
    interpreter.end();
    return lines;
  };
}
