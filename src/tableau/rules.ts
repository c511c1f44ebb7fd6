// The rules for sets, after Cantone and Ruggeri Cannata's tableau for MLSS with Finite. They work on terms as written, so that
// proofs need no new names. An instance is made the first time that its premises turn up, and is then kept.
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { expandConnective, type Infer } from './connectives.js';
import { listAt, type Fact, type Facts, type Instance } from './fact.js';

export interface Witness {
  /** The a ⊈ b or ¬Finite(a) that it shows. */
  readonly origin: Fact;
  /** What its rule says of it. */
  readonly facts: readonly Fact[];
  /** It is chosen outside every finite set of the input, and stands for infinitely many like it. */
  readonly generic: boolean;
}

const isSetEquation = ({ op, args }: Term): boolean => op === '=' && args[0].sort.kind === 'Nested';

export class Rules {
  /** The terms of the input that are used as members. */
  readonly elements = new Set<Term>();
  readonly witnesses = new Map<Term, Witness>();
  /** The instances with no premise. */
  readonly axioms: Instance[] = [];
  /** Every saturated branch has a member of each. */
  readonly choices: (readonly Fact[])[] = [];
  /** The expanded facts x ∈ s and x ∉ s, by s and by x. */
  private readonly bySet = new Map<Term, Fact[]>();
  private readonly byElement = new Map<Term, Fact[]>();
  /** The expanded facts a = b and a ⊆ b, by each side. */
  private readonly relations = new Map<Term, Fact[]>();
  /** The unions, intersections and differences that can gain a member when a set does. */
  private readonly parents = new Map<Term, Term[]>();
  private readonly finiteness = new Map<Term, Fact>();
  private readonly defined = new Set<Fact>();
  private readonly made = new Set<string>();

  /** `terms` has every subterm of the input. */
  constructor(
    private readonly store: TermStore,
    private readonly facts: Facts,
    terms: ReadonlySet<Term>,
  ) {
    for (const term of terms) this.register(term);
    const mentionsFinite = this.finiteness.size > 0;
    for (const term of terms) {
      if (term.op !== 'set.singleton') continue;
      this.infer('singleton', [], [facts.member(term.args[0], term)]);
      if (!mentionsFinite) continue;
      this.finiteness.set(term, facts.finite(term));
      this.infer('finite-singleton', [], [facts.finite(term)]);
    }
  }

  /** The facts x ∈ set on the branch. */
  members(set: Term): Fact[] {
    return this.bySet.get(set)?.filter((fact) => fact.positive && fact.holds) ?? [];
  }

  /** The facts element ∈ s on the branch. */
  containers(element: Term): Fact[] {
    return this.byElement.get(element)?.filter((fact) => fact.positive && fact.holds) ?? [];
  }

  /** Whether the branch says that the witness is one of the input's elements. */
  isNamed(witness: Term): boolean {
    return this.relations.get(witness)?.some((fact) => fact.holds) ?? false;
  }

  /** Makes the instances that a fact needs, when it first joins a branch. */
  expand(fact: Fact): void {
    const { formula, positive } = fact;
    fact.expanded = true;
    if (formula.op === 'set.member') this.expandMembership(fact);
    else if (formula.op === 'set.is_finite') this.expandFiniteness(fact);
    else if (formula.op !== 'set.subset' && !isSetEquation(formula)) expandConnective(fact, this.facts, this.infer);
    else if (positive) this.expandRelation(fact);
    else if (formula.op === 'set.subset') this.introduce(fact, formula.args[0], formula.args[1]);
    else if (formula.args[0] === formula.args[1]) this.infer('reflexivity', [fact]);
    else if (fact.stated)
      fact.choices.push(
        this.extensionality(fact)
          .facts.slice(1)
          .map(({ opposite }) => opposite),
      );
  }

  /** a ≠ b gives a ⊈ b or b ⊈ a. */
  extensionality(inequation: Fact): Instance {
    const [a, b] = inequation.formula.args;
    const inclusions = [this.facts.subset(a, b), this.facts.subset(b, a)];
    this.infer('extensionality', [inequation, ...inclusions]);
    return { rule: 'extensionality', facts: [inequation, ...inclusions] };
  }

  private register(term: Term): void {
    const { op, args } = term;
    if (op === 'set.member' || op === 'set.singleton') this.elements.add(args[0]);
    if (op === 'set.union' || op === 'set.inter' || op === 'set.minus') listAt(this.parents, args[0]).push(term);
    if (op === 'set.union' || op === 'set.inter') listAt(this.parents, args[1]).push(term);
    if (op === 'set.is_finite') this.finiteness.set(args[0], this.facts.of(term));
    if (op === '=') this.facts.of(term).state();
    if (op === 'ite' && term.sort.kind === 'Nested') {
      const condition = this.facts.of(args[0]);
      this.infer('ite', [condition], [this.facts.equal(term, args[1])]);
      this.infer('ite', [condition.opposite], [this.facts.equal(term, args[2])]);
      this.choices.push([condition, condition.opposite]);
    }
  }

  private expandMembership(fact: Fact): void {
    const [x, set] = fact.formula.args;
    listAt(this.bySet, set).push(fact);
    listAt(this.byElement, x).push(fact);
    this.define(x, set);
    for (const relation of this.relations.get(set) ?? []) this.carryMember(relation, fact);
    for (const relation of this.relations.get(x) ?? []) this.replaceMember(relation, fact);
    if (!fact.positive) return;
    for (const parent of this.parents.get(set) ?? []) {
      this.define(x, parent);
      if (parent.op !== 'set.minus') continue;
      fact.choices.push([this.facts.member(x, parent), this.facts.member(x, parent.args[1])]);
    }
    if (set.op === 'set.union') fact.choices.push(set.args.map((part) => this.facts.member(x, part)));
    const finite = this.finiteness.get(set);
    if (finite && this.witnesses.get(x)?.generic) this.infer('finite', [finite, fact]);
  }

  /** Says what x ∈ set means, by the set's operator. */
  private define(x: Term, set: Term): void {
    const { facts, infer } = this;
    const inside = facts.member(x, set);
    if (this.defined.has(inside)) return;
    this.defined.add(inside);
    if (set.op === 'set.empty') infer('empty', [inside]);
    else if (set.op === 'set.singleton') {
      if (x === set.args[0]) return;
      const same = facts.equal(x, set.args[0]);
      infer('singleton', [inside], [same]);
      infer('singleton', [same], [inside]);
    } else if (set.op === 'set.union') {
      const parts = set.args.map((part) => facts.member(x, part));
      for (const part of parts) infer('union', [part], [inside]);
      infer('union', [inside], parts);
    } else if (set.op === 'set.inter' || set.op === 'set.minus') {
      const [left, right] = set.args.map((part) => facts.member(x, part));
      const rule = set.op === 'set.inter' ? 'intersection' : 'difference';
      const parts = [left, set.op === 'set.inter' ? right : right.opposite];
      for (const part of parts) infer(rule, [inside], [part]);
      infer(rule, parts, [inside]);
    }
  }

  private expandRelation(relation: Fact): void {
    const [a, b] = relation.formula.args;
    if (a === b) return;
    for (const side of [a, b]) {
      listAt(this.relations, side).push(relation);
      for (const fact of this.bySet.get(side) ?? []) this.carryMember(relation, fact);
      for (const fact of this.byElement.get(side) ?? []) this.replaceMember(relation, fact);
    }
  }

  /** From x ∈ a to x ∈ b, or from x ∉ b to x ∉ a, where a ⊆ b or a = b. */
  private carryMember(relation: Fact, membership: Fact): void {
    const { op, args } = relation.formula;
    const [x, set] = membership.formula.args;
    const other = args[args[0] === set ? 1 : 0];
    if (this.witnesses.has(other) || (op === 'set.subset' && membership.positive !== (args[0] === set))) return;
    const [from, to] = membership.positive ? [set, other] : [other, set];
    const rule = op === '=' ? 'substitution' : 'subset';
    this.infer(rule, [relation, this.facts.member(x, from)], [this.facts.member(x, to)]);
  }

  /** From x ∈ s to y ∈ s, or from x ∉ s to y ∉ s, where x = y and both are used as members. */
  private replaceMember(relation: Fact, membership: Fact): void {
    const { op, args } = relation.formula;
    const [x, set] = membership.formula.args;
    const y = args[args[0] === x ? 1 : 0];
    if (op !== '=' || !(this.elements.has(y) || this.witnesses.has(y))) return;
    const [from, to] = membership.positive ? [x, y] : [y, x];
    this.infer('substitution', [relation, this.facts.member(from, set)], [this.facts.member(to, set)]);
  }

  private expandFiniteness(fact: Fact): void {
    if (!fact.positive) this.introduce(fact, fact.formula.args[0]);
  }

  /** A new member of `set`: one outside `outside`, or else a generic one. */
  private introduce(origin: Fact, set: Term, outside?: Term): void {
    const name = this.store.constant('w', set.sort);
    const facts = [this.facts.member(name, set)];
    if (outside) facts.push(this.facts.member(name, outside).opposite);
    this.witnesses.set(name, { origin, facts, generic: !outside });
    for (const fact of facts) this.infer(outside ? 'witness' : 'infinite', [origin], [fact]);
  }

  private readonly infer: Infer = (rule, premises, conclusions = []) => {
    const facts = new Set([...premises, ...conclusions.map(({ opposite }) => opposite)]);
    const origin = this.originOfWitnessIn(facts);
    const guard = origin && !facts.has(origin) ? origin : undefined;
    if (guard) facts.add(guard);
    const list = [...facts];
    if (list.some(({ opposite }) => facts.has(opposite))) return;
    const key = list.map(({ formula, positive }) => 2 * formula.id + Number(positive)).join();
    if (this.made.has(key)) return;
    this.made.add(key);
    const instance = { rule, facts: list, guard };
    for (const fact of list) fact.instances.push(instance);
    if (premises.length === 0) this.axioms.push(instance);
  };

  /** No rule relates two witnesses, so there is at most one. */
  private originOfWitnessIn(facts: Iterable<Fact>): Fact | undefined {
    for (const { formula } of facts) {
      if (formula.op !== 'set.member') continue;
      const witness = this.witnesses.get(formula.args[0]);
      if (witness) return witness.origin;
    }
    return undefined;
  }
}
