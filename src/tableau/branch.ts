import type { Budget } from '../term/budget.js';
import type { Term } from '../term/term.js';
import type { Fact, Inference, Lemma, Refutation, Step } from './fact.js';
import type { Rules } from './rules.js';

/** How many choices at each end of the list compete for a split, so that a split's cost does not grow with the branch. */
const WINDOW = 200;

interface Split {
  readonly facts: number;
  readonly choices: number;
  readonly settled: number;
}

/** The one branch that is being extended. The closed ones live on as the reasons of its facts. */
export class Branch {
  readonly facts: Fact[] = [];
  /** The facts before this position have had their rules applied. */
  private applied = 0;
  private readonly choices: (readonly Fact[])[];
  /** The choices before this position are all made. */
  private settled = 0;
  private readonly splits: Split[] = [];

  constructor(
    private readonly rules: Rules,
    private readonly budget: Budget,
  ) {
    this.choices = [...rules.choices];
  }

  get depth(): number {
    return this.splits.length;
  }

  /** Takes the side of a split that has `fact`. */
  split(fact: Fact): void {
    this.splits.push({ facts: this.facts.length, choices: this.choices.length, settled: this.settled });
    this.add(fact, undefined);
  }

  backjump(depth: number): void {
    if (depth >= this.depth) return;
    const [split] = this.splits.splice(depth);
    for (const fact of this.facts.splice(split.facts)) fact.holds = false;
    this.applied = split.facts;
    this.choices.length = split.choices;
    this.settled = split.settled;
  }

  /** Denies the inference's one missing fact, if there is just one. True if none is missing: the branch closes. */
  apply(inference: Inference): boolean {
    let missing: Fact | undefined;
    for (const fact of inference.facts) {
      if (fact.holds) continue;
      if (missing || fact.opposite.holds) return false;
      missing = fact;
    }
    if (missing) this.add(missing.opposite, inference);
    return !missing;
  }

  /** Applies every rule that does not split. Gives the inference that closes the branch, if one does. */
  extend(): Inference | undefined {
    while (this.applied < this.facts.length) {
      const fact = this.facts[this.applied++];
      if (!fact.expanded) this.rules.expand(fact);
      this.budget.spend(1 + fact.instances.length + fact.lemmas.length);
      for (const choice of fact.choices) this.choices.push(choice);
      const closure = fact.instances.find((instance) => this.apply(instance)) ?? this.cycle(fact) ?? this.recall(fact);
      if (closure) return closure;
    }
    return undefined;
  }

  /** The most active alternative among the oldest and the newest choices. Nothing if every choice is made. */
  nextAlternative(): Fact | undefined {
    const { choices } = this;
    const isMade = (choice: readonly Fact[]): boolean => choice.some((fact) => fact.holds);
    while (this.settled < choices.length && isMade(choices[this.settled])) this.settled++;
    let best: Fact | undefined;
    for (let i = this.settled; i < choices.length; i++) {
      if (i === this.settled + WINDOW) i = Math.max(i, choices.length - WINDOW);
      this.budget.spend(choices[i].length);
      if (isMade(choices[i])) continue;
      for (const fact of choices[i]) if (fact.undecided && (!best || fact.activity > best.activity)) best = fact;
    }
    return best;
  }

  /**
   * Traces a closure back to the latest fact under the last split that it all follows from. The lemma has that fact
   * first, then the facts used from above the split, deepest first. Some fact of the closure must be under the split.
   */
  analyse(closure: Inference, weight: number): Lemma {
    const used = new Set<Fact>();
    const above: Fact[] = [];
    const steps: Step[] = [];
    let pending = 0;
    const use = (fact: Fact): void => {
      if (!fact.holds || fact.depth === 0 || used.has(fact)) return;
      used.add(fact);
      fact.activity = fact.opposite.activity += weight;
      if (fact.depth === this.depth) pending++;
      else above.push(fact);
    };
    closure.facts.forEach(use);
    for (let i = this.facts.length - 1; ; i--) {
      const fact = this.facts[i];
      if (!used.has(fact)) continue;
      if (--pending === 0 || !fact.reason) {
        const facts = [fact, ...above.sort((a, b) => b.depth - a.depth)];
        return { rule: 'lemma', facts, refutation: { steps: steps.reverse(), closure } };
      }
      steps.push({ fact, reason: fact.reason });
      fact.reason.facts.forEach(use);
    }
  }

  /** The steps of the trunk that a closure of the trunk needs, directly or inside a closed branch. */
  refutation(closure: Inference): Refutation {
    const trunk = new Set<Fact>();
    const lemmas = new Set<Lemma>();
    const pending = [{ inference: closure, local: new Set<Fact>() }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { inference, local } = next;
      this.budget.spend(inference.facts.length);
      for (const fact of inference.facts) {
        if (!fact.holds || !fact.reason || trunk.has(fact) || local.has(fact) || local.has(fact.opposite)) continue;
        trunk.add(fact);
        pending.push({ inference: fact.reason, local: new Set() });
      }
      if (inference.rule !== 'lemma' || lemmas.has(inference)) continue;
      lemmas.add(inference);
      const { steps, closure } = inference.refutation;
      const inside = new Set([...inference.facts, ...steps.map(({ fact }) => fact)]);
      for (const reason of [closure, ...steps.map((step) => step.reason)])
        pending.push({ inference: reason, local: inside });
    }
    const steps = this.facts.flatMap((fact) => (trunk.has(fact) && fact.reason ? [{ fact, reason: fact.reason }] : []));
    return { steps, closure };
  }

  private add(fact: Fact, reason: Inference | undefined): void {
    fact.holds = true;
    fact.depth = this.depth;
    fact.reason = reason;
    this.facts.push(fact);
  }

  /** Applies the lemmas that watch a new fact, or has them watch one that is not on the branch. */
  private recall(fact: Fact): Lemma | undefined {
    const { lemmas } = fact;
    for (let i = lemmas.length - 1; i >= 0; i--) {
      const lemma = lemmas[i];
      const { facts } = lemma;
      const own = facts[0] === fact ? 0 : 1;
      if (facts[1 - own].opposite.holds) continue;
      let free = 2;
      while (free < facts.length && facts[free].holds) free++;
      if (free < facts.length) {
        [facts[own], facts[free]] = [facts[free], fact];
        facts[own].lemmas.push(lemma);
        lemmas[i] = lemmas[lemmas.length - 1];
        lemmas.pop();
      } else if (this.apply(lemma)) return lemma;
    }
    return undefined;
  }

  /** A shortest x ∈ y ∈ … ∈ x that starts with the fact. */
  private cycle(fact: Fact): Inference | undefined {
    if (!fact.positive || fact.formula.op !== 'set.member') return undefined;
    const [start, next] = fact.formula.args;
    const { elements } = this.rules;
    if (!elements.has(start) || !elements.has(next)) return undefined;
    const reachedBy = new Map<Term, Fact>([[next, fact]]);
    for (const [set, last] of reachedBy) {
      if (set === start) {
        const facts = [last];
        for (let link = last; link !== fact; facts.push(link)) link = reachedBy.get(link.formula.args[0]) ?? fact;
        return { rule: 'cycle', facts: facts.reverse() };
      }
      for (const link of this.rules.containers(set)) {
        this.budget.spend();
        if (!reachedBy.has(link.formula.args[1])) reachedBy.set(link.formula.args[1], link);
      }
    }
    return undefined;
  }
}
