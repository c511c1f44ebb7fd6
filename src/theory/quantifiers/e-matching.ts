import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Term } from '../../term/term.js';
import type { Instantiation } from './instantiation.js';
import { Matcher } from './matcher.js';
import { TermIndex } from './term-index.js';
import { Triggers } from './triggers.js';
import type { Universal } from './universal.js';

/** A quantifier with its compiled triggers. */
interface Entry {
  readonly universal: Universal;
  readonly weight: number;
  /** One for each term of each trigger, which it starts from. */
  readonly matchers: readonly Matcher[];
  /** The last round in which it held. */
  round: number;
  /** In this check. */
  instances: number;
}

interface Match {
  readonly entry: Entry;
  readonly values: readonly Term[];
  readonly triggers: readonly Term[];
  /** That of the instance's new terms. */
  readonly generation: number;
}

/** Finds the instances that triggers call for, and makes the cheapest first. */
export class EMatching {
  private readonly index: TermIndex;
  private readonly entries: TermMap<Entry>;
  private active: Entry[] = [];
  private queue: Match[] = [];
  private round = 1;
  private instances = 0;
  /** Whether this round has matched every term, and not only the changed ones. */
  private isExhaustive = false;
  /** For each quantifier, the classes of the values of the instances that are in force or wait, in this round. */
  private known = new Map<Entry, Set<string>>();

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.index = new TermIndex(context);
    this.entries = new TermMap(context.scope);
  }

  startCheck(): void {
    this.index.clear();
    this.queue = [];
    this.active = [];
    this.instances = 0;
    this.round++;
  }

  match(universals: readonly Universal[]): void {
    const { index } = this;
    const { relevancy } = this.context;
    const round = ++this.round;
    this.isExhaustive = false;
    this.known = new Map();
    this.active = universals.map((universal) => this.entryOf(universal));
    if (universals.length === 0) return void (this.queue = []);
    index.update();
    this.queue = this.queue.filter(
      ({ entry, triggers }) => relevancy.has(entry.universal.quantifier) && triggers.every((t) => relevancy.has(t)),
    );
    for (const entry of this.active) {
      if (entry.round !== round - 1) this.matchAll(entry);
      else {
        for (const matcher of entry.matchers) {
          if (!matcher.isPossible) continue;
          for (const nodes of index.of(matcher.symbol)!.changed.slice(0, matcher.depth + 1)) matcher.run(nodes ?? []);
        }
      }
      entry.round = round;
    }
  }

  addEarly(): void {
    this.release(4);
  }

  addLate(): void {
    this.release(100);
    if (this.context.hasLemmas || this.isExhaustive) return;
    this.isExhaustive = true;
    for (const entry of this.active) this.matchAll(entry);
    this.release(100);
  }

  private release(limit: number): void {
    if (this.instances > 5000) return;
    const cost = ({ entry, generation }: Match): number => generation + Math.log2(1 + entry.instances / 32);
    const queue = this.queue.filter(({ entry }) => entry.round === this.round).sort((a, b) => cost(a) - cost(b));
    let [next, added] = [0, 0];
    for (; next < queue.length && added < 300 && cost(queue[next]) <= limit; next++) {
      const { entry, generation, triggers, values } = queue[next];
      if (!this.isNew(entry, values)) continue;
      if (!this.instantiation.add(entry.universal, values, { source: 'matching', generation, triggers })) continue;
      added++;
      entry.instances++;
      this.instances++;
    }
    this.queue = queue.slice(next);
  }

  /** Whether no instance in force has equal values. */
  private isNew(entry: Entry, values: readonly Term[]): boolean {
    const keyOf = (terms: readonly Term[]): string =>
      terms.map((term) => this.context.nodeOf(term)?.root.id ?? -term.id).join();
    let known = this.known.get(entry);
    if (!known) this.known.set(entry, (known = new Set([...this.instantiation.inForce(entry.universal)].map(keyOf))));
    return known.size < known.add(keyOf(values)).size;
  }

  private matchAll({ matchers }: Entry): void {
    for (const matcher of matchers) if (matcher.isPossible) matcher.run(this.index.of(matcher.symbol)!.all);
  }

  private entryOf(universal: Universal): Entry {
    const { context, entries } = this;
    const { quantifier, variables } = universal;
    if (entries.has(quantifier)) return entries.get(quantifier)!;
    const finder = new Triggers(context.store, context.budget, universal);
    const given = finder.given();
    const { generations } = this.instantiation;
    const onMatch = (values: readonly Term[], tops: readonly Node[], inner: readonly Node[]): void => {
      const triggers = tops.map(({ term }) => term);
      const latest = generations.latest([quantifier, ...triggers, ...inner.map(({ term }) => term)]);
      this.queue.push({ entry, values, triggers, generation: latest + entry.weight });
    };
    const matchers = (given.length > 0 ? given : finder.inferred()).flatMap((trigger) =>
      trigger.map(
        (head, i) => new Matcher(context, this.index, variables, [head, ...trigger.toSpliced(i, 1)], onMatch),
      ),
    );
    const weight = Math.max(1, context.store.attributes.get(quantifier)?.weight ?? 1);
    const entry: Entry = { universal, weight, matchers, round: 0, instances: 0 };
    return entries.set(quantifier, entry);
  }
}
