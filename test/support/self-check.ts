// Tries to refute each inference of the engine on random interpretations. See docs/internals/testing.md.
import type { Clause, Inference, Tracer } from '../../src/engine/inference.js';
import type { Options } from '../../src/engine/options.js';
import { printSort } from '../../src/smtlib/printer.js';
import { PlacesBackend } from '../../src/solver/places-backend.js';
import type { BackendFactory } from '../../src/solver/solver.js';
import { toText } from '../../src/term/rational.js';
import type { Sort } from '../../src/term/sort.js';
import type { TermStore } from '../../src/term/term-store.js';
import type { Term } from '../../src/term/term.js';
import { Rng } from '../random/rng.js';
import { Claim } from './self-check-claim.js';
import { faultInChain } from './self-check-evidence.js';
import { Sample } from './self-check-sample.js';
import { Steering } from './self-check-steering.js';

const MOST_SUBTERMS = 400;
const MOST_REMEMBERED = 300_000;

export interface SelfCheckSettings {
  /** Interpretations for each literal of a clause, and for each witness in it. */
  readonly samples?: number;
  /** How many new inferences of one rule are checked for one solver. */
  readonly quota?: number;
}

/** What has been done for one rule. */
export class Tally {
  made = 0;
  checked = 0;
  /** Too large, or beyond the quota. The rest repeat one that was checked, but for names. */
  skipped = 0;
  samples = 0;
  /** Samples in which every premise holds. For a conflict, where that cannot be: all but one. */
  telling = 0;
  /** Samples that the evaluator could not decide. */
  undecided = 0;
}

/** Keeps the first failure rather than throwing it, since a tracer runs inside the search. */
export class SelfCheck {
  readonly tallies = new Map<string, Tally>();
  private failure: string | undefined;
  private readonly passed = new Set<string>();
  private readonly sortNames = new WeakMap<Sort, string>();

  constructor(private readonly settings: SelfCheckSettings = {}) {}

  /** The default engine under this check. */
  engine(options?: Options): BackendFactory {
    return (store, seed, _records, matchesOnly) =>
      new PlacesBackend(store, { seed, matchesOnly, options, tracer: this.tracer(store) });
  }

  tracer(store: TermStore): Tracer {
    const merges: Inference[] = [];
    const checked = new Map<string, number>();
    return (inference) => {
      const { rule } = inference;
      if (!this.tallies.has(rule)) this.tallies.set(rule, new Tally());
      const tally = this.tallies.get(rule)!;
      tally.made++;
      if (looksLikeMerge(inference)) merges.push(inference);
      const count = checked.get(rule) ?? 0;
      if (this.failure || count >= (this.settings.quota ?? Infinity)) return void tally.skipped++;
      const { size } = store;
      try {
        if (this.check(store, inference, merges)) checked.set(rule, count + 1);
      } catch (error) {
        this.failure = `the self-check broke on ${printInference(inference)}\n${(error as Error).stack}`;
      }
      store.truncate(size);
    };
  }

  /** The first failure since the last call. */
  takeFailure(): string | undefined {
    const { failure } = this;
    this.failure = undefined;
    return failure;
  }

  /** Gives the result of some work, or throws if an inference in it was not valid. */
  guard<T>(work: () => T): T {
    this.takeFailure();
    const result = work();
    const failure = this.takeFailure();
    if (failure) throw new Error(failure);
    return result;
  }

  report(): string {
    const row = (name: string, ...cells: (number | string)[]) =>
      name.padEnd(28) + cells.map((cell) => String(cell).padStart(11)).join('');
    const rows = [...this.tallies].map(([rule, { checked, made, samples, skipped, telling, undecided }]) => {
      const share = (count: number) => `${Math.round((100 * count) / Math.max(samples, 1))}%`;
      return row(rule, made, checked, skipped, samples, share(telling), share(undecided));
    });
    return [row('rule', 'made', 'checked', 'skipped', 'samples', 'premises', 'undecided'), ...rows.sort()].join('\n');
  }

  /** Whether there was anything to do. */
  private check(store: TermStore, inference: Inference, merges: readonly Inference[]): boolean {
    const tally = this.tallies.get(inference.rule)!;
    const shape = this.shapeOf(inference);
    if (shape === undefined) tally.skipped++;
    else if (this.passed.has(shape)) return false;
    else {
      tally.checked++;
      const fault =
        this.refute(store, inference, new Rng(hashOf(shape))) ??
        (inference.rule === 'congruence' ? faultInChain(store, inference, merges) : undefined);
      if (this.passed.size === MOST_REMEMBERED) this.passed.clear();
      if (fault) this.failure = `invalid inference by ${printInference(inference)}\n${fault}`;
      else this.passed.add(shape);
    }
    return true;
  }

  /** Walks from a random interpretation towards a counterexample: premises first, then witnesses, then conclusions. */
  private refute(store: TermStore, inference: Inference, rng: Rng): string | undefined {
    const tally = this.tallies.get(inference.rule)!;
    const claim = new Claim(store, inference);
    const { choices, conclusions, premises } = claim;
    const sample = new Sample(claim, rng);
    const steering = new Steering(sample, rng);
    const size = Math.min(premises.length + conclusions.length + choices.length, 12);
    const { samples = 3 } = this.settings;
    // Congruence makes the most inferences, and the check of its chain is a proof.
    for (
      let left = inference.rule === 'congruence' ? samples : samples * (size + 1);
      left > 0 && !sample.isSpent;
      left--
    ) {
      const unmet = premises.filter((premise) => sample.truth(premise) !== true);
      const met = conclusions.filter((conclusion) => sample.truth(conclusion) !== false);
      const lacking = choices.filter(({ property }) => sample.truth(property) !== true);
      const isSatisfied = unmet.some((p) => sample.truth(p) === false) || met.some((c) => sample.truth(c) === true);
      tally.samples++;
      if (unmet.length <= (conclusions.length === 0 ? 1 : 0)) tally.telling++;
      if (!isSatisfied && unmet.length + met.length > 0) tally.undecided++;
      else if (!isSatisfied) {
        const possible = lacking.map(({ exists }) => sample.truth(exists));
        if (possible.every((truth) => truth === false)) return printCounterexample(claim, sample);
        if (!possible.includes(true)) tally.undecided++;
      }
      if (unmet.length > 0 && (met.length === 0 || rng.chance(0.85))) steering.make(rng.pick(unmet), true);
      else if (lacking.length > 0 && (met.length === 0 || rng.chance(0.3))) {
        steering.make(rng.pick(lacking).property, true);
      } else steering.make(rng.pick(met), false);
      sample.compute();
    }
    return undefined;
  }

  /** The same for inferences that differ only in their names. Undefined for one that is too large. */
  private shapeOf({ conclusions, evidence, premises, rule }: Inference): string | undefined {
    const numbers = new Map<object, number>();
    const parts: (string | number)[] = [
      rule,
      premises.length,
      conclusions.length,
      ...(evidence?.weights ?? []).map(toText),
    ];
    const isNew = (item: object) => {
      if (numbers.has(item)) parts.push(`#${numbers.get(item)}`);
      return !numbers.has(item) && !!numbers.set(item, numbers.size);
    };
    const visit = (term: Term): boolean => {
      if (!isNew(term)) return true;
      if (term.op !== 'apply' && term.op !== 'bound') parts.push(headOf(term));
      else if (term.args.length === 0 || isNew(term.payload)) parts.push(term.op);
      parts.push(term.args.length, this.nameOf(term.sort));
      return numbers.size <= MOST_SUBTERMS && term.args.every(visit);
    };
    return [premises, conclusions, evidence?.terms ?? []].every((terms) => terms.every(visit))
      ? parts.join()
      : undefined;
  }

  private nameOf(sort: Sort): string {
    if (sort.kind === 'Bool' || sort.kind === 'Function') return '';
    if (!this.sortNames.has(sort)) this.sortNames.set(sort, printSort(sort));
    return this.sortNames.get(sort)!;
  }
}

const looksLikeMerge = ({ conclusions, premises, rule }: Inference) =>
  rule !== 'congruence' && [premises, conclusions].every((side) => side.length === 1 && side[0].op === '=');

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

function headOf(term: Term): string {
  if (term.op === 'number') return toText(term.payload);
  if (term.op === 'dt.is') return `is-${term.payload.name}`;
  if (term.op === 'foreign') return [term.payload.name, ...term.payload.indices].join('_');
  if (term.payload === undefined) return term.op;
  return typeof term.payload === 'object' ? term.payload.name : `${term.op}:${term.payload}`;
}

const print = (term: Term): string =>
  term.args.length === 0 ? headOf(term) : `(${headOf(term)} ${term.args.map(print).join(' ')})`;

const printClause = ({ conclusions, premises }: Clause) => [
  ...premises.map((premise) => `  if   ${print(premise)}`),
  ...(conclusions.length > 0 ? conclusions.map((conclusion) => `  then ${print(conclusion)}`) : ['  then false']),
];

function printInference(inference: Inference): string {
  const { terms = [], weights } = inference.evidence ?? {};
  const evidence = terms.map((term, i) => `  with ${weights?.[i] ? `${toText(weights[i])} * ` : ''}${print(term)}`);
  return [`rule ${inference.rule}`, ...printClause(inference), ...evidence].join('\n');
}

function printCounterexample(claim: Claim, sample: Sample): string {
  const properties = claim.choices.map(({ property }) => `witnesses are such that, if possible, ${print(property)}`);
  return ['it is false where', ...[...sample.describe(print), ...properties].map((line) => `  ${line}`)].join('\n');
}
