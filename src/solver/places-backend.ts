import type { Backend, Verdict } from '../engine/backend.js';
import { Engine } from '../engine/engine.js';
import type { Context, Theory } from '../engine/theory.js';
import { Budget } from '../term/budget.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { Arithmetic } from '../theory/arithmetic/arithmetic.js';
import { Arrays } from '../theory/arrays/arrays.js';
import { Acyclicity } from '../theory/datatypes/acyclicity.js';
import { BoundedQuantifiers } from '../theory/comprehensions/bounded-quantifiers.js';
import { Comprehensions } from '../theory/comprehensions/comprehensions.js';
import { Saturation } from '../theory/comprehensions/saturation.js';
import { Datatypes } from '../theory/datatypes/datatypes.js';
import { FiniteSorts } from '../theory/datatypes/finite-sorts.js';
import { Equality } from '../theory/equality/equality.js';
import { familyRules } from '../theory/nested/families.js';
import { Functions } from '../theory/functions/functions.js';
import { Ordinals } from '../theory/nested/ordinals.js';
import { Ranks } from '../theory/nested/ranks.js';
import { relationRules } from '../theory/relations/relations.js';
import { Pigeonhole } from '../theory/sets/pigeonhole.js';
import { Sets } from '../theory/sets/sets.js';
import { commonEquations } from './common-equations.js';
import { shareWitnesses } from './shared-witnesses.js';
import { Simplifier } from './simplifier.js';

/** In the order of their final checks. */
function assemble(context: Context): Theory[] {
  const arithmetic = new Arithmetic(context);
  const sets = new Sets(context, (node) => arithmetic.valueOf(node));
  const datatypes = new Datatypes(context);
  const finiteSorts = new FiniteSorts(context, datatypes);
  const arrays = new Arrays(context);
  const acyclicity = new Acyclicity(context, datatypes, sets.places, (array) => arrays.elementsOf(array));
  const saturation = new Saturation(context, sets, (inferences) => [
    new BoundedQuantifiers(context, inferences),
    new Comprehensions(context, inferences),
    new Ordinals(context, inferences),
    ...familyRules(context, inferences),
    ...relationRules(context, inferences, (node) => arithmetic.valueOf(node)),
  ]);
  return [
    new Equality(context),
    datatypes,
    finiteSorts,
    arrays,
    arithmetic,
    new Pigeonhole(context),
    sets,
    acyclicity,
    saturation,
    new Functions(context),
    new Ranks(context, sets, (node) => arithmetic.valueOf(node)),
  ];
}

/** The default engine: simplification, then DPLL(T) with every theory. */
export class PlacesBackend implements Backend {
  private readonly engine: Engine;
  private readonly simplifier: Simplifier;
  /** Assertions wait, so that a definition may come after its uses. */
  private waiting: Term[] = [];

  constructor(store: TermStore, seed?: number) {
    this.engine = new Engine(store, assemble, seed);
    this.simplifier = new Simplifier(this.engine.rewriter, this.engine.scope);
  }

  assert(formula: Term): void {
    this.waiting.push(formula);
  }

  push(): void {
    this.flush(new Budget());
    this.boundUniverses();
    this.engine.push();
  }

  pop(): void {
    this.waiting = [];
    this.engine.pop();
  }

  check(assumptions: readonly Term[], budget: Budget): Verdict {
    this.flush(budget);
    const images = shareWitnesses(this.engine.rewriter, this.simplifier.simplify(assumptions, budget));
    this.boundUniverses();
    const verdict = this.engine.check(images, budget);
    if (verdict.status === 'sat') {
      this.simplifier.complete(verdict.model);
      return verdict;
    }
    const used = new Set(verdict.core);
    return { status: 'unsat', core: assumptions.filter((_, i) => used.delete(images[i])) };
  }

  statistics(): ReadonlyMap<string, number> {
    return this.engine.statistics();
  }

  private boundUniverses(): void {
    for (const fact of this.simplifier.universes.newFacts()) this.engine.assert(fact);
  }

  private flush(budget: Budget): void {
    if (this.waiting.length === 0) return;
    const facts = this.simplifier.assertions(this.waiting, budget);
    const { engine } = this;
    for (const fact of shareWitnesses(engine.rewriter, facts)) engine.assert(fact);
    for (const fact of facts) for (const equation of commonEquations(engine.rewriter, fact)) engine.assert(equation);
    this.waiting = [];
  }
}
