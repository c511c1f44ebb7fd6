import type { Atom, Expression } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Channel, Host, ScriptOptions } from './host.js';
import { quote, readBoolean, readNumeral, readString } from './operands.js';

type Switch = 'printSuccess' | 'globalDeclarations' | 'minimalUnsatCores' | 'keepsAssertionText';

type Option =
  | { readonly kind: 'switch'; readonly field: Switch }
  | { readonly kind: 'numeral'; readonly field: 'seed' | 'timeLimitPerCheck' | 'verbosity' }
  | { readonly kind: 'channel'; readonly field: 'regular' | 'diagnostic' }
  /** Asks for something that is always on, or that changes nothing here. */
  | { readonly kind: 'harmless' }
  /** An option of which only the default is supported. */
  | { readonly kind: 'fixed'; readonly value: boolean | number };

export const OPTIONS: Readonly<Record<string, Option | undefined>> = {
  ':print-success': { kind: 'switch', field: 'printSuccess' },
  ':global-declarations': { kind: 'switch', field: 'globalDeclarations' },
  ':global-decls': { kind: 'switch', field: 'globalDeclarations' },
  ':minimal-unsat-cores': { kind: 'switch', field: 'minimalUnsatCores' },
  ':smt.core.minimize': { kind: 'switch', field: 'minimalUnsatCores' },
  ':produce-assertions': { kind: 'switch', field: 'keepsAssertionText' },
  ':interactive-mode': { kind: 'switch', field: 'keepsAssertionText' },
  ':random-seed': { kind: 'numeral', field: 'seed' },
  ':seed': { kind: 'numeral', field: 'seed' },
  ':tlimit-per': { kind: 'numeral', field: 'timeLimitPerCheck' },
  // Clients set this once and then sit idle between checks, so it does not count the time in between.
  ':tlimit': { kind: 'numeral', field: 'timeLimitPerCheck' },
  ':timeout': { kind: 'numeral', field: 'timeLimitPerCheck' },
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
  ':auto_config': { kind: 'harmless' },
  ':smt.mbqi': { kind: 'harmless' },
  ':model.partial': { kind: 'fixed', value: false },
  ':produce-proofs': { kind: 'fixed', value: false },
  ':reproducible-resource-limit': { kind: 'fixed', value: 0 },
};

interface NamedChannel {
  readonly name: string;
  readonly write: Channel;
}

/** The values of the options. */
export class Settings {
  printSuccess: boolean;
  globalDeclarations = false;
  minimalUnsatCores: boolean;
  keepsAssertionText = false;
  seed: number;
  timeLimitPerCheck: number;
  verbosity = 0;
  regular: NamedChannel;
  diagnostic: NamedChannel;
  private readonly switchedOff = new Set<string>();

  constructor(
    private readonly host: Host,
    options: ScriptOptions,
  ) {
    this.printSuccess = options.printSuccess ?? false;
    this.minimalUnsatCores = options.minimalUnsatCores ?? false;
    this.seed = options.seed ?? 0;
    this.timeLimitPerCheck = options.timeLimitPerCheck ?? 0;
    this.regular = { name: 'stdout', write: host.open('stdout') };
    this.diagnostic = { name: 'stderr', write: host.open('stderr') };
  }

  /** Gives false for an option, or a value, that is not supported. */
  set(name: Atom, value: Expression | undefined): boolean {
    const keyword = name.text;
    const option = OPTIONS[keyword];
    if (!option) return false;
    if (!value) throw new ScriptError(name, `${keyword} has no value; write (set-option ${keyword} VALUE)`);
    switch (option.kind) {
      case 'fixed':
        return option.value === (typeof option.value === 'number' ? readNumeral(value) : readBoolean(value));
      case 'switch':
        this[option.field] = readBoolean(value);
        return true;
      case 'numeral':
        this[option.field] = Math.min(readNumeral(value), Number.MAX_SAFE_INTEGER);
        return true;
      case 'channel':
        this[option.field] = this.openChannel(value);
        return true;
      case 'harmless':
        if (readBoolean(value)) this.switchedOff.delete(keyword);
        else this.switchedOff.add(keyword);
        return true;
    }
  }

  get(keyword: string): string | undefined {
    const option = OPTIONS[keyword];
    switch (option?.kind) {
      case undefined:
        return undefined;
      case 'fixed':
        return String(option.value);
      case 'switch':
      case 'numeral':
        return String(this[option.field]);
      case 'channel':
        return quote(this[option.field].name);
      case 'harmless':
        return String(!this.switchedOff.has(keyword));
    }
  }

  private openChannel(value: Expression): NamedChannel {
    const name = readString(value);
    try {
      return { name, write: this.host.open(name) };
    } catch (error) {
      throw new ScriptError(value, `cannot write to ${name}: ${(error as Error).message}; choose another channel`);
    }
  }
}
