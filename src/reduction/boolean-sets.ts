import type { CadicalSolver } from '../sat/cadical.js';
import type { Budget } from '../term/budget.js';
import type { Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';
import { FlatModel, placesIn, type Region } from './flat-model.js';
import { Skeleton } from './skeleton.js';

/** For each set term that has been asked about, the literal that says that the place is inside it. */
type Place = Map<Term, number>;

/**
 * Decides Boolean set theory. A place breaks `a ⊆ b` if it is in a and not in b, and `a = b` if it is in just one.
 * No place may break a true atom, and some place must break each false one. Both are enforced only where an assignment
 * fails them: an atom gets at most one place, and meets each place at most once, so the rounds end.
 */
export class BooleanSets {
  private readonly skeleton: Skeleton;
  private readonly asserted = new Set<Term>();
  private readonly places: Place[] = [];
  /** The place that breaks an atom whenever it is false. */
  private readonly witnesses = new Map<Term, Region>();

  constructor(
    private readonly sat: CadicalSolver,
    private readonly budget: Budget,
  ) {
    this.skeleton = new Skeleton(sat, budget);
  }

  get placeCount(): number {
    return this.places.length;
  }

  /** Gives false if the formula was there already. */
  assert(formula: Term): boolean {
    if (this.asserted.has(formula)) return false;
    this.asserted.add(formula);
    this.sat.addClause([this.skeleton.literal(formula)]);
    return true;
  }

  /** A model of the assertions and the assumptions, if there is one. */
  solve(assumptions: readonly Term[]): FlatModel | undefined {
    const literals = assumptions.map((formula) => this.skeleton.literal(formula));
    while (this.sat.solve(literals, this.budget)) {
      const model = this.refine(this.skeleton.implicant([...this.asserted, ...assumptions]));
      if (model) return model;
    }
    return undefined;
  }

  /** Whether the last refutation used this assumption. */
  failed(assumption: Term): boolean {
    return this.sat.failed(this.skeleton.literal(assumption));
  }

  /** Gives the model if the places bear the atoms out, and otherwise adds clauses that the assignment fails. */
  private refine(atoms: ReadonlyMap<Term, boolean>): FlatModel | undefined {
    const model = new FlatModel();
    const regions = this.readRegions();
    const holding: Term[] = [];
    // One new place for each left side: it often serves that side's other atoms too.
    const unbroken = new Map<Term, Term>();
    let used: Region = 0n;
    for (const [atom, value] of atoms) {
      if (atom.op === 'apply') {
        if (value) model.truths.add(atom);
      } else if (value) holding.push(atom);
      else {
        const breaking = this.breaking(atom, regions);
        if (breaking === 0n) unbroken.set(atom.args[0], atom);
        else if ((breaking & used) === 0n) used |= this.witnesses.get(atom) ?? breaking & -breaking;
      }
    }
    let sound = unbroken.size === 0;
    for (const atom of holding) {
      const breaking = this.breaking(atom, regions) & used;
      if (breaking === 0n) continue;
      sound = false;
      for (const index of placesIn(breaking)) this.enforce(atom, this.places[index]);
    }
    for (const atom of unbroken.values()) this.addWitness(atom);
    if (!sound) return undefined;
    for (const [term, region] of regions) model.regions.set(term, region & used);
    return model;
  }

  /** A place is outside every variable that it has no literal for. */
  private readRegions(): Map<Term, Region> {
    const regions = new Map<Term, Region>();
    this.places.forEach((place, index) => {
      this.budget.spend(place.size);
      for (const [term, literal] of place) {
        if (term.op !== 'apply' || !this.sat.isTrue(literal)) continue;
        regions.set(term, (regions.get(term) ?? 0n) | (1n << BigInt(index)));
      }
    });
    return regions;
  }

  /** The places that break an atom. It adds the compound terms that it meets to `regions`. */
  private breaking({ op, args }: Term, regions: Map<Term, Region>): Region {
    const region = (term: Term): Region => regions.get(term) ?? 0n;
    const visit = (term: Term): void => {
      const [a, b] = term.args.map(region);
      this.budget.spend();
      regions.set(term, term.op === 'set.union' ? a | b : term.op === 'set.inter' ? a & b : a & ~b);
    };
    for (const side of args) postOrder(side, (term) => term.args.length === 0 || regions.has(term), visit);
    const [a, b] = args.map(region);
    return op === '=' ? a ^ b : a & ~b;
  }

  /** atom → the place does not break it */
  private enforce(atom: Term, place: Place): void {
    const holds = this.skeleton.literal(atom);
    const [a, b] = atom.args.map((side) => this.inside(place, side));
    this.sat.addClause([-holds, -a, b]);
    if (atom.op === '=') this.sat.addClause([-holds, a, -b]);
  }

  /** ¬atom → a new place breaks it */
  private addWitness(atom: Term): void {
    const place: Place = new Map();
    this.witnesses.set(atom, 1n << BigInt(this.places.length));
    this.places.push(place);
    const holds = this.skeleton.literal(atom);
    const [a, b] = atom.args.map((side) => this.inside(place, side));
    this.sat.addClause(atom.op === '=' ? [holds, a, b] : [holds, a]);
    this.sat.addClause(atom.op === '=' ? [holds, -a, -b] : [holds, -b]);
  }

  private inside(place: Place, set: Term): number {
    const { skeleton } = this;
    const literal = (term: Term): number => place.get(term) as number;
    const define = ({ op, args }: Term): number => {
      this.budget.spend(10);
      if (op === 'apply') return this.sat.newVariable();
      if (op === 'set.empty') return -skeleton.truth;
      const [a, b] = args.map(literal);
      return op === 'set.union' ? -skeleton.all([-a, -b]) : skeleton.all([a, op === 'set.inter' ? b : -b]);
    };
    postOrder(
      set,
      (term) => place.has(term),
      (term) => place.set(term, define(term)),
    );
    return literal(set);
  }
}
