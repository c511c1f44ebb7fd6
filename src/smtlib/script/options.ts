// The options of `set-option`. The command line takes them too, as z3's NAME=VALUE and cvc5's --NAME=VALUE.
import { isTuning } from './peers.js';

export type Switch =
  | ('printSuccess' | 'globalDeclarations' | 'minimalUnsatCores' | 'keepsAssertionText' | 'dumpsModels' | 'matchesOnly')
  | ('isCompliant' | 'printsModelsAsTables' | 'printsBitsAsLiterals' | 'producesProofs' | 'checksProofs');

export type Option =
  | { readonly kind: 'switch'; readonly field: Switch; readonly isInverted?: boolean }
  | { readonly kind: 'numeral'; readonly field: 'seed' | 'timeLimitPerCheck' | 'verbosity' }
  | { readonly kind: 'channel'; readonly field: 'regular' | 'diagnostic' }
  /** Asks for something that is always on. */
  | { readonly kind: 'harmless' }
  /** Means something only to cvc5 or z3. */
  | { readonly kind: 'tuning' }
  /** An option of which only the default is supported. */
  | { readonly kind: 'fixed'; readonly value: number };

/** By canonical name. */
export const OPTIONS: Readonly<Record<string, Option | undefined>> = {
  ':print-success': { kind: 'switch', field: 'printSuccess' },
  ':global-declarations': { kind: 'switch', field: 'globalDeclarations' },
  ':global-decls': { kind: 'switch', field: 'globalDeclarations' },
  ':minimal-unsat-cores': { kind: 'switch', field: 'minimalUnsatCores' },
  ':smt.core.minimize': { kind: 'switch', field: 'minimalUnsatCores' },
  ':produce-assertions': { kind: 'switch', field: 'keepsAssertionText' },
  ':interactive-mode': { kind: 'switch', field: 'keepsAssertionText' },
  ':dump-models': { kind: 'switch', field: 'dumpsModels' },
  ':produce-proofs': { kind: 'switch', field: 'producesProofs' },
  ':check-proofs': { kind: 'switch', field: 'checksProofs' },
  ':smtlib2-compliant': { kind: 'switch', field: 'isCompliant' },
  ':smt.mbqi': { kind: 'switch', field: 'matchesOnly', isInverted: true },
  ':model.v2': { kind: 'switch', field: 'printsModelsAsTables' },
  ':pp.bv-literals': { kind: 'switch', field: 'printsBitsAsLiterals' },
  ':bv-print-consts-as-indexed-symbols': { kind: 'switch', field: 'printsBitsAsLiterals', isInverted: true },
  ':random-seed': { kind: 'numeral', field: 'seed' },
  ':seed': { kind: 'numeral', field: 'seed' },
  ':smt.random-seed': { kind: 'numeral', field: 'seed' },
  ':tlimit-per': { kind: 'numeral', field: 'timeLimitPerCheck' },
  // Clients set this once and then sit idle between checks, so it does not count the time in between.
  ':tlimit': { kind: 'numeral', field: 'timeLimitPerCheck' },
  ':timeout': { kind: 'numeral', field: 'timeLimitPerCheck' },
  ':smt.timeout': { kind: 'numeral', field: 'timeLimitPerCheck' },
  ':soft-timeout': { kind: 'numeral', field: 'timeLimitPerCheck' },
  ':verbosity': { kind: 'numeral', field: 'verbosity' },
  ':regular-output-channel': { kind: 'channel', field: 'regular' },
  ':diagnostic-output-channel': { kind: 'channel', field: 'diagnostic' },
  ':produce-models': { kind: 'harmless' },
  ':produce-assignments': { kind: 'harmless' },
  ':produce-unsat-cores': { kind: 'harmless' },
  ':produce-unsat-assumptions': { kind: 'harmless' },
  ':incremental': { kind: 'harmless' },
  ':check-models': { kind: 'harmless' },
  ':sets-exp': { kind: 'harmless' },
  ':sets-ext': { kind: 'harmless' },
  ':arrays-exp': { kind: 'harmless' },
  ':finite-model-find': { kind: 'harmless' },
  ':model': { kind: 'harmless' },
  ':auto-config': { kind: 'harmless' },
  ':reproducible-resource-limit': { kind: 'fixed', value: 0 },
};

/** `name` is canonical, and has no colon. */
export const optionNamed = (name: string): Option | undefined =>
  OPTIONS[`:${name}`] ?? (isTuning(name) ? { kind: 'tuning' } : undefined);
