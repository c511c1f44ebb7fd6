import type { Context } from '../../engine/context.js';
import { TermMap } from '../../engine/term-map.js';
import { instantiate } from '../../term/rewrite/binders.js';
import { isConnective, isQuantifier, type Term } from '../../term/term.js';
import type { Examples } from '../comprehensions/examples.js';
import { Generations } from '../comprehensions/generations.js';
import type { Universal } from './universal.js';

const NAMED_IN_STATISTICS = 10;

/** Where an instance comes from. */
export interface Origin {
  /** For the statistics. */
  readonly source: string;
  /** The instance is relevant while these terms and its quantifier are. */
  readonly triggers?: readonly Term[];
  /** That of its new terms. By default, the one after those of the quantifier and the values. */
  readonly generation?: number;
  /** If its quantifier has a `:weight`: the sum of those that have led to it. */
  readonly weight?: number | undefined;
}

/** Makes the two lemmas about quantifiers, instances and witnesses, and counts how far their terms are from the input. */
export class Instantiation {
  readonly generations: Generations;
  /** The same count by `:weight`, in which a quantifier without one adds nothing. */
  readonly weights: Generations;
  /** By quantifier, and then by the ids of the values. */
  private readonly made: TermMap<Map<string, Made>>;
  /** By the name of the quantifier. */
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly context: Context,
    private readonly examples: Examples,
  ) {
    this.generations = new Generations(context);
    this.weights = new Generations(context);
    this.made = new TermMap(context.scope);
  }

  /** The quantifiers with the most instances, as statistics. */
  busiest(): [string, number][] {
    const counts = [...this.counts].sort((a, b) => b[1] - a[1]).slice(0, NAMED_IN_STATISTICS);
    return counts.map(([name, count]) => [`instances-of-${name}`, count]);
  }

  /** The values of the instances that are relevant in this round. */
  inForce({ quantifier }: Universal): (readonly Term[])[] {
    const all = [...(this.made.get(quantifier)?.values() ?? [])];
    return all.filter((made) => this.isInForce(made)).map(({ values }) => values);
  }

  /** (forall x. p) -> p[values], for closed values. Returns false if that is in force already, or says nothing. */
  add(universal: Universal, values: readonly Term[], { generation, source, triggers = [], weight }: Origin): boolean {
    const { context, generations } = this;
    const { budget, rewriter, scope } = context;
    const { claim, quantifier } = universal;
    const table = this.made.get(quantifier) ?? this.made.set(quantifier, new Map());
    const made = scope.obtain(table, values.map(({ id }) => id).join(), () => {
      const body = instantiate(rewriter, quantifier, values, budget);
      return { values, formula: claim === quantifier ? body : rewriter.not(body), triggers: [] };
    });
    const { formula } = made;
    if (formula.op === 'true' || this.isInForce(made)) return false;
    budget.spend(32);
    scope.append(made.triggers, triggers);
    generation ??= generations.latest([quantifier, ...values]) + 1;
    generations.stamp(formula, generation);
    if (weight !== undefined) this.weights.stamp(formula, weight);
    context.count(`instances-by-${source}`);
    const name = context.store.attributes.get(quantifier)?.name ?? 'unnamed';
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    context.lemma('quantifier-instance', [claim], casesOf(formula), {
      triggers: [quantifier, ...triggers],
      evidence: () => ({ terms: [quantifier, ...values] }),
    });
    this.openExistentials(formula, generation);
    return true;
  }

  /** Gives witnesses to the existentials that a formula asserts, and to those that their bodies then do. */
  openExistentials(formula: Term, generation = this.generations.of(formula)): void {
    const { context } = this;
    const { rewriter } = context;
    const asserted = new Set([formula]);
    for (const part of asserted) {
      const atom = part.op === 'not' ? part.args[0] : part;
      if (!atom.hasBound) continue;
      context.budget.spend(4);
      if (atom.op === 'and' || atom.op === 'or') {
        for (const operand of atom.args) asserted.add(atom === part ? operand : rewriter.not(operand));
      } else if (atom.op === 'ite' && isConnective(atom)) {
        for (const branch of atom.args.slice(1)) asserted.add(atom === part ? branch : rewriter.not(branch));
      } else if (isQuantifier(atom) && (atom.op === 'exists') === (atom === part)) {
        if (context.isFirst('quantifier-witness', atom)) asserted.add(this.addWitnesses(atom, part, generation));
      }
    }
  }

  /** (exists x. p) -> p[witnesses] */
  private addWitnesses(quantifier: Term, claim: Term, generation: number): Term {
    const formula = this.examples.exemplify(quantifier);
    this.generations.stamp(formula, generation);
    const evidence = (): { terms: Term[] } => ({ terms: [quantifier] });
    this.context.lemma('quantifier-witness', [claim], casesOf(formula), { triggers: [quantifier], evidence });
    return formula;
  }

  private isInForce({ triggers }: Made): boolean {
    return triggers.some((terms) => terms.every((term) => this.context.relevancy.has(term)));
  }
}

interface Made {
  readonly values: readonly Term[];
  readonly formula: Term;
  /** One list for each time that it was added. */
  readonly triggers: (readonly Term[])[];
}

const casesOf = (formula: Term): readonly Term[] => (formula.op === 'or' ? formula.args : [formula]);
