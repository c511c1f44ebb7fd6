import { showExpression, type Atom, type Expression } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Channel, Host, ScriptOptions } from './host.js';
import { quote, readBoolean, readNumeral, readString } from './operands.js';
import { optionNamed, type Switch } from './options.js';
import { canonicalOption } from './peers.js';

interface NamedChannel {
  readonly name: string;
  readonly write: Channel;
}

/** The values of the options. */
export class Settings implements Record<Switch, boolean> {
  printSuccess: boolean;
  globalDeclarations: boolean;
  minimalUnsatCores: boolean;
  keepsAssertionText: boolean;
  dumpsModels: boolean;
  /** Whether z3's departures from the standard's responses are off. */
  isCompliant: boolean;
  printsModelsAsTables: boolean;
  printsBitsAsLiterals: boolean;
  producesProofs: boolean;
  checksProofs: boolean;
  matchesOnly: boolean;
  seed: number;
  timeLimitPerCheck: number;
  verbosity = 0;
  regular: NamedChannel;
  diagnostic: NamedChannel;
  /** The values of the options that have no effect, as they were written. */
  private readonly written = new Map<string, string>();

  constructor(
    private readonly host: Host,
    options: ScriptOptions,
  ) {
    this.isCompliant = options.isCompliant ?? false;
    this.printSuccess = options.printSuccess ?? this.isCompliant;
    this.globalDeclarations = options.globalDeclarations ?? false;
    this.minimalUnsatCores = options.minimalUnsatCores ?? false;
    this.keepsAssertionText = options.keepsAssertionText ?? false;
    this.dumpsModels = options.dumpsModels ?? false;
    this.printsModelsAsTables = options.printsModelsAsTables ?? false;
    this.printsBitsAsLiterals = options.printsBitsAsLiterals ?? true;
    this.producesProofs = options.producesProofs ?? false;
    this.checksProofs = options.checksProofs ?? false;
    this.matchesOnly = options.matchesOnly ?? false;
    this.seed = options.seed ?? 0;
    this.timeLimitPerCheck = options.timeLimitPerCheck ?? 0;
    this.regular = { name: 'stdout', write: host.open('stdout') };
    this.diagnostic = { name: 'stderr', write: host.open('stderr') };
  }

  /** Gives false for an option, or a value, that is not supported. */
  set({ text: keyword, ...at }: Atom, value: Expression | undefined): boolean {
    const name = canonicalOption(keyword.slice(1));
    const option = optionNamed(name);
    if (!option) return false;
    if (!value) throw new ScriptError(at, `${keyword} has no value; write (set-option ${keyword} VALUE)`);
    switch (option.kind) {
      case 'fixed':
        return option.value === readNumeral(value);
      case 'switch':
        this[option.field] = readBoolean(value) !== (option.isInverted ?? false);
        if (option.field === 'isCompliant') this.printSuccess ||= this.isCompliant;
        return true;
      case 'numeral':
        this[option.field] = Math.min(readNumeral(value), Number.MAX_SAFE_INTEGER);
        return true;
      case 'channel':
        this[option.field] = this.openChannel(value);
        return true;
      case 'harmless':
        this.written.set(name, String(readBoolean(value)));
        return true;
      case 'tuning':
        this.written.set(name, showExpression(value));
        return true;
    }
  }

  get(keyword: string): string | undefined {
    const name = canonicalOption(keyword.slice(1));
    const option = optionNamed(name);
    switch (option?.kind) {
      case undefined:
        return undefined;
      case 'fixed':
        return String(option.value);
      case 'switch':
        return String(this[option.field] !== (option.isInverted ?? false));
      case 'numeral':
        return String(this[option.field]);
      case 'channel':
        return quote(this[option.field].name);
      case 'harmless':
        return this.written.get(name) ?? 'true';
      case 'tuning':
        return this.written.get(name);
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
