import type { Backend, CandidateModel, Verdict } from '../engine/backend.js';
import { Engine, type EngineSettings } from '../engine/engine.js';
import type { Budget } from '../term/budget.js';
import { Model } from '../term/model.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { commonEquations } from './common-equations.js';
import { Provenance, type Origin, type Refutation } from './provenance.js';
import { SharedWitnesses } from './shared-witnesses.js';
import { Simplifier } from './simplifier.js';
import { assembleTheories } from './theories.js';

/**
 * A level that the user did not push. It takes the terms of assumptions, which would otherwise weigh on every later
 * check, and is cleared when it has doubled the size of the problem. What is learnt lasts until then.
 */
interface Scratch {
  /** What has been asserted on it, and must be again once it is cleared. */
  readonly assertions: Term[];
  /** The number of variables after its first check. */
  size: number | undefined;
}

const byUniverse = (conditions: readonly Term[], from: readonly Term[]): Origin => ({
  kind: 'inference',
  rule: conditions.some(({ hasBound }) => hasBound) ? 'bounded-read' : 'universe',
  from,
});

/** The default engine: simplification, then DPLL(T) with every theory. */
export class PlacesBackend implements Backend<Refutation> {
  private readonly engine: Engine;
  private readonly simplifier: Simplifier;
  private readonly sharing: SharedWitnesses;
  private readonly provenance: Provenance | undefined;
  /** Assertions wait, so that a definition may come after its uses. */
  private waiting: Term[] = [];
  private scratch: Scratch | undefined;
  /** Those of the user's outer levels. */
  private readonly outer: (Scratch | undefined)[] = [];
  private hasAssumed = false;

  constructor(store: TermStore, settings?: EngineSettings) {
    this.engine = new Engine(store, assembleTheories, settings);
    this.sharing = new SharedWitnesses(this.engine);
    this.provenance = this.engine.recorder && new Provenance(this.engine.scope);
    this.simplifier = new Simplifier(this.engine.rewriter, this.engine.scope, this.provenance);
  }

  assert(formula: Term): void {
    this.waiting.push(formula);
    this.scratch?.assertions.push(formula);
    this.simplifier.universes.meetAssertion(formula);
  }

  push(budget: Budget): void {
    this.pushEngine(budget);
    this.outer.push(this.scratch);
    this.scratch = undefined;
  }

  pop(): void {
    this.waiting = [];
    if (this.scratch) this.engine.pop();
    this.engine.pop();
    this.scratch = this.outer.pop();
  }

  check(assumptions: readonly Term[], budget: Budget): Verdict<Refutation> {
    const { simplifier } = this;
    // The budget may end before the search starts, and an older model may define constants as a popped level did.
    this.engine.lastModel = undefined;
    if (assumptions.some((formula) => !this.knows(formula))) this.makeRoom(budget);
    this.flush(budget);
    // Only once they are all simplified are the universes of the assumptions known.
    simplifier.simplify(assumptions, budget);
    const claims = assumptions.map((assumption) => simplifier.universes.withConditions(assumption, budget));
    const simplified = simplifier.simplify(claims, budget);
    const images = this.shareWitnesses(simplified);
    const { provenance } = this;
    provenance?.forgetAssumed();
    for (let i = 0; provenance && i < images.length; i++) {
      if (claims[i] !== assumptions[i])
        provenance.addAssumed(claims[i], byUniverse(claims[i].args.slice(1), [assumptions[i]]));
      provenance.addAssumed(simplified[i], { kind: 'image', from: claims[i] });
      if (images[i] !== simplified[i]) provenance.addAssumed(images[i], this.sharing.originOf(simplified[i]));
    }
    this.boundUniverses(budget);
    for (const term of simplifier.definedTerms()) {
      if (this.engine.isFirst('defined', term)) this.engine.mention(term, this.engine.store.true);
    }
    const verdict = this.engine.check(images, budget);
    if (this.scratch) this.scratch.size ??= this.engine.variables;
    if (verdict.status === 'sat') {
      simplifier.complete(verdict.model);
      return verdict;
    }
    const used = new Set(verdict.core);
    const { congruence, recorder } = this.engine;
    const imageOf = (term: Term): Term => simplifier.imageOf(term)!;
    const refutation = recorder && provenance && { recorder, congruence, provenance, failed: verdict.core, imageOf };
    return { status: 'unsat', core: assumptions.filter((_, i) => used.delete(images[i])), refutation };
  }

  candidate(): CandidateModel {
    const { engine, simplifier } = this;
    const model = engine.lastModel ?? new Model(engine.store);
    simplifier.complete(model);
    const truth = (atom: Term): boolean | undefined => {
      const image = simplifier.imageOf(atom);
      if (!image) return undefined;
      const inner = image.op === 'not' ? image.args[0] : image;
      const value = engine.relevancy.has(inner) ? engine.truth(inner) : 0;
      return value === 0 ? undefined : value > 0 === (inner === image);
    };
    return { model, truth };
  }

  statistics(): ReadonlyMap<string, number> {
    return this.engine.statistics();
  }

  private shareWitnesses(facts: Term[]): Term[] {
    return this.simplifier.hasSets && this.engine.options.sharedWitnesses ? this.sharing.apply(facts) : facts;
  }

  private knows(formula: Term): boolean {
    return this.simplifier.imageOf(formula.op === 'not' ? formula.args[0] : formula) !== undefined;
  }

  /** Before new terms are assumed. A script with one check needs no scratch level. */
  private makeRoom(budget: Budget): void {
    const { engine, scratch } = this;
    if (scratch?.size !== undefined && engine.variables > 2 * scratch.size + engine.options.scratchSlack) {
      engine.pop();
      this.scratch = undefined;
      this.waiting = [];
      for (const formula of scratch.assertions) this.assert(formula);
    }
    if (!this.scratch && this.hasAssumed) {
      this.pushEngine(budget);
      this.scratch = { assertions: [], size: undefined };
    }
    this.hasAssumed = true;
  }

  private pushEngine(budget: Budget): void {
    this.flush(budget);
    this.boundUniverses(budget);
    this.engine.push(budget);
  }

  private boundUniverses(budget: Budget): void {
    const { universes } = this.simplifier;
    const add = (facts: readonly Term[]): void => {
      for (const fact of facts) {
        this.waiting.push(fact);
        this.provenance?.add(fact, byUniverse([fact], []));
      }
      this.flush(budget);
    };
    add(universes.newConditions(budget));
    add(universes.newFacts());
  }

  private flush(budget: Budget): void {
    if (this.waiting.length === 0) return;
    const facts = this.simplifier.assertions(this.waiting, budget);
    const { engine } = this;
    this.shareWitnesses(facts).forEach((image, i) => {
      if (image !== facts[i]) this.provenance?.add(image, this.sharing.originOf(facts[i]));
      engine.assert(image);
    });
    for (const fact of engine.options.commonEquations ? facts : []) {
      for (const equation of commonEquations(engine.rewriter, fact)) {
        engine.trace('common-equation', [fact], [equation]);
        this.provenance?.add(equation, { kind: 'inference', rule: 'common-equation', from: [fact] });
        engine.assert(equation);
      }
    }
    this.waiting = [];
  }
}
