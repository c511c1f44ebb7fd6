import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Context } from '../../engine/theory.js';
import { isSetSort, type Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { isCompound, type Instances } from './instances.js';
import type { Places } from './places.js';
import { Replay, type Cone } from './replay.js';
import { summarise } from './summary.js';

/** Up to this many constraints, a failure is cheap to hand over step by step. */
const SHORT = 10;
/** A summary with no more literals than this is as good as the steps. A point gets only a few longer ones. */
const SHARP = 2;
const BLUNT_SUMMARIES = 2;
/** Expanding a term at a point costs about as much as carrying one term or atom through this many rounds. */
const ROUNDS_PER_EXPANSION = 3;

interface History {
  readonly rounds: number;
  readonly summaries: number;
  /** How many of the terms of its sort it has been expanded through, wholesale. */
  readonly covered: number;
}

const NO_HISTORY: History = { rounds: 0, summaries: 0, covered: 0 };

/**
 * Decides what the search is told when a place cannot be completed. Three remedies, each dearer and more lasting than the
 * last: one summary clause; the constraints that the failure used; every constraint there is, at that point.
 */
export class Repairs {
  /** By sort: the compound terms and `subset` atoms. */
  private readonly constraints = new Map<Sort, Term[]>();
  private readonly histories: TermMap<History>;
  /** How many terms wholesale expansion may cover, for what the rounds so far have cost. */
  private credit = 0;

  constructor(
    private readonly context: Context,
    private readonly instances: Instances,
  ) {
    this.histories = new TermMap(context.scope);
  }

  register(term: Term): void {
    if (term.op !== 'set.subset' && term.op !== 'set.empty' && !isCompound(term)) return;
    const { sort } = term.op === 'set.subset' ? term.args[0] : term;
    if (!isSetSort(sort)) return;
    if (!this.constraints.has(sort)) {
      this.constraints.set(sort, []);
      this.context.scope.record((key) => this.constraints.delete(key), sort);
    }
    this.context.scope.append(this.constraints.get(sort)!, term);
  }

  /** Of the terms for one point, the one that has failed most, since it has the most clauses already. */
  nameOf(point: Node): Term {
    if (point.term.sort.kind === 'Bool') return point.root.term;
    let best = point.term;
    for (let node = point.next; node !== point; node = node.next) {
      if (this.historyOf(node.term).rounds > this.historyOf(best).rounds) best = node.term;
    }
    return best;
  }

  /** `atoms` is the number of membership atoms so far. */
  repair(places: Places, atoms: number): void {
    const { diagram } = places;
    const replay = new Replay(diagram, this.context.budget);
    const seen = new Set<string>();
    const names: Term[] = [];
    // One failure may settle the matter, so a round adds about as much as it cost to find.
    let allowance = 500 + diagram.rows.length + (atoms >> 2);
    for (const column of places.failed) {
      const name = this.nameOf(diagram.points[column]);
      const cone = replay.failure(column);
      const cost = this.summary(places, column, name, cone, seen);
      if (cost === undefined) this.instances.addCone(diagram, name, cone.reasons);
      this.update(name, { rounds: this.historyOf(name).rounds + 1 });
      names.push(name);
      if ((allowance -= cost ?? cone.reasons.length) < 0) break;
    }
    this.expandWorst(names, diagram.sort, atoms);
  }

  /** Adds a summary if that is the right remedy, and returns its cost. */
  private summary({ diagram }: Places, column: number, name: Term, cone: Cone, seen: Set<string>): number | undefined {
    if (cone.reasons.length <= SHORT) return undefined;
    const clause = summarise(this.context, diagram, column, cone);
    if (!clause) return undefined;
    const { conclusions, premises } = clause;
    const size = premises.length + conclusions.length;
    if (size <= SHARP) {
      const key = [premises, conclusions].map((side) => side.map(({ id }) => id).join()).join(' ');
      if (seen.has(key)) return diagram.rows.length;
      seen.add(key);
    } else {
      const { summaries } = this.historyOf(name);
      if (summaries >= BLUNT_SUMMARIES) return undefined;
      this.update(name, { summaries: summaries + 1 });
    }
    this.context.lemma('place', premises, conclusions, this.context.store.false);
    return conclusions.length + (cone.reasons.length >> 4);
  }

  /** A point that keeps failing would otherwise cost a round for each branch that is not relevant yet. */
  private expandWorst(names: readonly Term[], sort: Sort, atoms: number): void {
    const terms = this.constraints.get(sort) ?? [];
    this.credit = Math.min(this.credit + (terms.length + atoms) / ROUNDS_PER_EXPANSION, terms.length + atoms);
    const persistent = names.filter((name) => this.historyOf(name).rounds >= ROUNDS_PER_EXPANSION);
    for (const name of persistent.sort((a, b) => this.historyOf(b).rounds - this.historyOf(a).rounds)) {
      const { covered } = this.historyOf(name);
      if (terms.length - covered > this.credit) return;
      for (let i = covered; i < terms.length; i++, this.credit--) {
        this.context.budget.spend(8);
        this.instances.expand(name, terms[i]);
      }
      this.update(name, { covered: terms.length });
    }
  }

  private historyOf(point: Term): History {
    return this.histories.get(point) ?? NO_HISTORY;
  }

  private update(point: Term, change: Partial<History>): void {
    this.histories.set(point, { ...this.historyOf(point), ...change });
  }
}
