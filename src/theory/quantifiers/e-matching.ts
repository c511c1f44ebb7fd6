import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Sort } from '../../term/sort.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import type { Instantiation } from './instantiation.js';
import { Matcher, type Listener } from './matcher.js';
import { Preview } from './preview.js';
import { TermIndex } from './term-index.js';
import { closedParts, loosened, Triggers, type Trigger } from './triggers.js';
import type { Universal } from './universal.js';

interface Match {
  readonly entry: Entry;
  readonly values: readonly Term[];
  readonly triggers: readonly Term[];
  /** That of the instance's new terms. */
  readonly generation: number;
  readonly cost: number;
  readonly hasNewTerms: boolean;
}

/** What the quantifiers share during one pass over the terms. */
interface Pass {
  /** The greatest cost of a match. */
  readonly level: number;
  readonly matches: Match[];
  /** No match that was left out for its cost is cheaper. */
  next: number;
}

/** A quantifier with its compiled triggers. */
class Entry implements Listener {
  /** The last round in which it was matched against all that was new. */
  round = 0;
  /** In this check: how many instances it has had. */
  instances = 0;
  /** One for each term of each trigger, which it starts from. */
  private readonly matchers: readonly Matcher[];
  private readonly reserve: readonly Matcher[];
  private readonly weight: number;
  private preview: Preview | undefined;
  private pass!: Pass;
  /** What each of its matches costs in this pass beyond the generation of the matched terms, at least. */
  private surcharge = 0;
  private room = 0;
  /** The classes of the values of the instances that are in force, or found in this pass. */
  private known: Set<string> | undefined;

  constructor(
    private readonly context: Context,
    private readonly index: TermIndex,
    private readonly instantiation: Instantiation,
    readonly universal: Universal,
    mention: (term: Term) => Term,
  ) {
    const finder = new Triggers(context.store, context.budget, universal);
    const given = finder.given();
    const { first, reserve } = given.length > 0 ? { first: given, reserve: [] } : finder.inferred();
    const compile = (trigger: Trigger): Matcher[] =>
      trigger.map(
        (head, i) => new Matcher(context, index, universal.variables, [head, ...trigger.toSpliced(i, 1)], this),
      );
    this.matchers = first.flatMap(compile);
    this.reserve = [...reserve, ...first.flatMap((trigger) => loosened(context.store, trigger))].flatMap(compile);
    for (const term of closedParts(context.store, first.flat()))
      context.split('trigger-term', mention(term), universal.quantifier);
    this.weight = Math.max(1, context.store.attributes.get(universal.quantifier)?.weight ?? 1);
  }

  /** Returns false if it had more matches than one round takes. */
  match(pass: Pass, isExhaustive: boolean): boolean {
    this.pass = pass;
    this.known = undefined;
    this.room = this.context.options.matchesPerRound;
    this.surcharge =
      this.weight + Math.floor(Math.log2(1 + this.instances / this.context.options.instancesPerDoubling));
    for (const matcher of this.matchers) matcher.run(isExhaustive);
    this.surcharge += this.context.options.reserveCost;
    for (const matcher of this.reserve) matcher.run(isExhaustive);
    return this.room > 0;
  }

  admits({ term }: Node): boolean {
    return this.room > 0 && this.affords(this.instantiation.generations.of(term) + this.surcharge);
  }

  onMatch(values: readonly Term[], tops: readonly Node[], inner: readonly Node[]): void {
    const { context, instantiation, universal } = this;
    const preview = (this.preview ??= new Preview(context, this.index, universal));
    preview.look(values);
    if (preview.truth > 0) return;
    const triggers = tops.map(({ term }) => term);
    const latest = instantiation.generations.latest([
      universal.quantifier,
      ...triggers,
      ...inner.map(({ term }) => term),
    ]);
    const cost = preview.truth < 0 ? 0 : latest + this.surcharge;
    if (!this.affords(cost) || !this.isNew(values)) return;
    this.room--;
    const generation = latest + this.weight;
    this.pass.matches.push({
      entry: this,
      values,
      triggers,
      generation,
      cost,
      hasNewTerms: preview.newTerms > 0 || preview.hasQuantifier,
    });
  }

  private affords(cost: number): boolean {
    const { pass } = this;
    if (cost > pass.level) pass.next = Math.min(pass.next, cost);
    return cost <= pass.level;
  }

  /** Whether no instance in force has equal values. */
  private isNew(values: readonly Term[]): boolean {
    const keyOf = (terms: readonly Term[]): string =>
      terms.map((term) => this.context.nodeOf(term)?.root.id ?? -term.id).join();
    const known = (this.known ??= new Set(this.instantiation.inForce(this.universal).map(keyOf)));
    return known.size < known.add(keyOf(values)).size;
  }
}

/**
 * Makes the instances that triggers call for, up to a level of cost that rises when nothing cheaper is left. The cost of
 * a match grows with the generation of its terms, with the terms that it would bring, and with the instances that its
 * quantifier has had. So a matching loop gets its turn at each level, and starves nothing.
 */
export class EMatching {
  private readonly index: TermIndex;
  private readonly entries: TermMap<Entry>;
  private active: Entry[] = [];
  private readonly used = new Set<Entry>();
  private readonly mentions = new Map<Sort, FunctionSymbol>();
  private round = 1;
  private level = 0;
  /** How many more instances with new terms this check may make. */
  private allowance: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.index = new TermIndex(context);
    this.entries = new TermMap(context.scope);
  }

  startCheck(): void {
    this.index.clear();
    for (const entry of this.used) entry.instances = 0;
    this.used.clear();
    this.active = [];
    this.level = this.context.options.firstLevel;
    this.allowance = undefined;
    this.round++;
  }

  /** Matches what has changed since the last round. */
  match(universals: readonly Universal[]): void {
    const { context, entries, index, instantiation } = this;
    this.round++;
    this.active = universals.map(
      (universal) =>
        entries.get(universal.quantifier) ??
        entries.set(universal.quantifier, new Entry(context, index, instantiation, universal, this.mention)),
    );
    if (universals.length === 0) return;
    this.allowance ??= 2000 + 200 * universals.length + 10 * context.relevancy.nodes.length;
    index.update();
    if (this.context.options.decay && index.lost > this.context.options.decay * context.relevancy.nodes.length)
      this.level = this.context.options.firstLevel;
    this.run(false);
  }

  /** Matches everything at the next level that has a match. Returns false if there is none. */
  deepen(): boolean {
    for (let level = this.level + 1; level <= 128 && this.active.length > 0;) {
      if (this.allowance! <= 0) return false;
      this.level = level;
      const { added, next } = this.run(true);
      if (added > 0) return true;
      level = next;
    }
    return false;
  }

  /** An atom that says nothing of a term, but makes it relevant. */
  private readonly mention = (term: Term): Term => {
    const { store } = this.context;
    if (!this.mentions.has(term.sort))
      this.mentions.set(term.sort, store.declare('mentioned', [term.sort], store.sorts.bool));
    return store.apply(this.mentions.get(term.sort)!, [term]);
  };

  private run(isExhaustive: boolean): { added: number; next: number } {
    const { round } = this;
    const pass: Pass = { level: this.level, matches: [], next: Infinity };
    for (const entry of this.active)
      entry.round = entry.match(pass, isExhaustive || entry.round !== round - 1) ? round : 0;
    let added = 0;
    for (const { entry, generation, hasNewTerms, triggers, values } of pass.matches.sort((a, b) => a.cost - b.cost)) {
      if (hasNewTerms && this.allowance! <= 0) continue;
      if (added >= this.context.options.matchesPerRound) entry.round = 0;
      else if (this.instantiation.add(entry.universal, values, { source: 'matching', generation, triggers })) {
        added++;
        if (hasNewTerms) this.allowance!--;
        entry.instances++;
        this.used.add(entry);
      }
    }
    return { added, next: pass.next };
  }
}
