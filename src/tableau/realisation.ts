// The model of a saturated branch: each set has just the members that the branch gives it.
import type { Budget } from '../term/budget.js';
import { Model } from '../term/model.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';
import type { Block, Value } from '../term/value/value.js';
import type { Rules } from './rules.js';

export class Realisation {
  /** The input's elements, each after its members. */
  private readonly order = new Set<Term>();
  private readonly known = new Map<Term, Term[]>();

  constructor(
    private readonly rules: Rules,
    private readonly budget: Budget,
  ) {
    const done = (term: Term): boolean => this.order.has(term) || rules.witnesses.has(term);
    const members = (term: Term): Term[] => this.members(term);
    for (const element of rules.elements) postOrder(element, done, (term) => this.order.add(term), members);
  }

  /**
   * The first two elements that would get one value though the branch puts them in different sets. It has not told
   * them apart, or some earlier two would clash. If there are none, the realisation satisfies the branch.
   */
  clash(): readonly [Term, Term] | undefined {
    const key = (terms: Term[]): string => [...new Set(terms.map(({ id }) => id))].sort((a, b) => a - b).join();
    const place = (element: Term): string => key(this.rules.containers(element).map(({ formula }) => formula.args[1]));
    const byMembers = new Map<string, Term>();
    const twins = new Map<Term, Term>();
    for (const element of this.order) {
      const members = key(this.members(element).map((member) => twins.get(member) ?? member));
      const twin = byMembers.get(members);
      if (!twin) byMembers.set(members, element);
      else if (place(twin) === place(element)) twins.set(element, twin);
      else return [twin, element];
    }
    return undefined;
  }

  /** `isTrue` gives the value of a Bool constant. */
  model(store: TermStore, terms: Iterable<Term>, isTrue: (constant: Term) => boolean): Model {
    const model = new Model(store);
    const { values } = model;
    const { nested } = store.sorts;
    const blocks = new Map<Term, Block>();
    const tags = new Map<Term, Value>();
    let next = 0n;
    for (const [name, { origin, generic }] of this.rules.witnesses) {
      if (!origin.holds || this.rules.isNamed(name)) continue;
      if (generic) blocks.set(name, { uncountable: false, index: BigInt(blocks.size) });
      else tags.set(name, values.nth(nested, next++));
    }

    const built = new Map<Term, Value>();
    const valueOf = (set: Term): Value => {
      const members = this.members(set);
      this.budget.spend(1 + members.length);
      const listed = members.flatMap((member) => tags.get(member) ?? built.get(member) ?? []);
      const infinite = members.flatMap((member) => blocks.get(member) ?? []);
      return values.set(nested, listed, [], infinite);
    };
    // A witness must differ from every element. It takes the next small set until it does, which soon happens: in
    // Ackermann's order, an element that has the new value inside it comes exponentially later.
    for (let moved = true; moved;) {
      for (const element of this.order) built.set(element, valueOf(element));
      const taken = new Set(built.values());
      moved = false;
      for (const name of tags.keys()) {
        for (; taken.has(tags.get(name) as Value); moved = true) tags.set(name, values.nth(nested, next++));
      }
    }

    for (const term of terms) {
      if (term.op !== 'apply') continue;
      model.set(term.payload, [], term.sort === nested ? valueOf(term) : values.bool(isTrue(term)));
    }
    return model;
  }

  /** A witness that equals an element is left out: that element is a member too. */
  private members(set: Term): Term[] {
    let members = this.known.get(set);
    if (!members) {
      const { rules } = this;
      const all = rules.members(set).map(({ formula }) => formula.args[0]);
      this.budget.spend(1 + all.length);
      this.known.set(set, (members = all.filter((member) => !rules.witnesses.has(member) || !rules.isNamed(member))));
    }
    return members;
  }
}
