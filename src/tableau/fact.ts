import type { Budget } from '../term/budget.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import type { Rule } from './proof.js';

/** Facts that cannot all hold. So any one of them is false on a branch that has the others. */
export type Inference = Instance | Lemma;

/** One instance of a rule. Read forwards, its last fact is the denial of its conclusion. */
export interface Instance {
  readonly rule: Rule;
  readonly facts: readonly Fact[];
  /** One of `facts` that the rule does not need: it is there so that no witness is mentioned before it exists. */
  readonly guard?: Fact | undefined;
}

/** What a closed branch used, with the way in which it closed. */
export interface Lemma {
  readonly rule: 'lemma';
  /** The first two are watched. Facts of the trunk, which is above every split, are left out. */
  readonly facts: Fact[];
  readonly refutation: Refutation;
}

export interface Step {
  readonly fact: Fact;
  readonly reason: Inference;
}

export interface Refutation {
  readonly steps: readonly Step[];
  readonly closure: Inference;
}

/** A formula or its denial, with its state on the current branch. */
export class Fact {
  readonly opposite: Fact;
  holds = false;
  /** How many splits are above it. */
  depth = 0;
  /** Absent for the first fact under a split. */
  reason: Inference | undefined;
  /** Whether it has ever been on a branch, so that its rule instances exist. */
  expanded = false;
  /** Whether the input mentions it, so that a model must give it the value that the branch does. */
  stated = false;
  /** Grows when it helps to close a branch. */
  activity = 0;
  readonly instances: Instance[] = [];
  readonly lemmas: Lemma[] = [];
  /** A saturated branch that has this fact has a member of each of these. */
  readonly choices: (readonly Fact[])[] = [];

  constructor(
    readonly formula: Term,
    opposite?: Fact,
    readonly positive = opposite === undefined,
  ) {
    this.opposite = opposite ?? new Fact(formula, this);
  }

  state(): void {
    this.stated = this.opposite.stated = true;
  }

  get undecided(): boolean {
    return !this.holds && !this.opposite.holds;
  }
}

/** Makes each fact once. `not` becomes a sign, and a = b is the same fact as b = a. */
export class Facts {
  private readonly known = new Map<Term, Fact>();

  constructor(
    private readonly store: TermStore,
    private readonly budget: Budget,
  ) {}

  of(formula: Term): Fact {
    this.budget.spend(4);
    let positive = true;
    for (; formula.op === 'not'; positive = !positive) formula = formula.args[0];
    let fact = this.known.get(formula);
    if (!fact) {
      this.known.set(formula, (fact = new Fact(formula)));
      if (formula.op === '=') this.known.set(this.store.rebuild(formula, [formula.args[1], formula.args[0]]), fact);
    }
    return positive ? fact : fact.opposite;
  }

  member(element: Term, set: Term): Fact {
    return this.atom('set.member', [element, set]);
  }

  equal(a: Term, b: Term): Fact {
    return this.atom('=', [a, b]);
  }

  subset(a: Term, b: Term): Fact {
    return this.atom('set.subset', [a, b]);
  }

  finite(set: Term): Fact {
    return this.atom('set.is_finite', [set]);
  }

  private atom(op: 'set.member' | '=' | 'set.subset' | 'set.is_finite', args: readonly Term[]): Fact {
    return this.of(this.store.make(op, this.store.sorts.bool, args));
  }
}

export function listAt<K, V>(lists: Map<K, V[]>, key: K): V[] {
  let list = lists.get(key);
  if (!list) lists.set(key, (list = []));
  return list;
}
