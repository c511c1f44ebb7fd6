import { TermMap } from '../engine/term-map.js';
import type { Trail } from '../engine/trail.js';
import { attributeTerms, withTerms } from '../term/attributes.js';
import type { Budget } from '../term/budget.js';
import type { Model } from '../term/model.js';
import type { Rewriter } from '../term/rewrite/rewriter.js';
import { isSetSort } from '../term/sort.js';
import { isBinder, isQuantifier, type Term } from '../term/term.js';
import { leavesOf, postOrder } from '../term/traverse.js';
import { bodyOf, findDefinitions, partsOf } from './definitions.js';
import type { Provenance } from './provenance.js';
import { Universes } from './universes.js';

const isAssociative = ({ op }: Term): boolean =>
  op === 'and' || op === 'or' || op === 'set.union' || op === 'set.inter';

/** Prepares formulas for the search: substitutes definitions, flattens nests that nothing else uses, and rewrites. */
export class Simplifier {
  private readonly images: TermMap<Term>;
  private readonly bodies: TermMap<Term>;
  private readonly defined: Term[] = [];
  private interrupted = false;
  readonly universes: Universes;
  /** Whether any term so far has been a set. */
  hasSets = false;
  /** Whether any quantifier so far has had a pattern. */
  private hasPatterns = false;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly scope: Trail,
    private readonly provenance: Provenance | undefined,
  ) {
    this.images = new TermMap(scope);
    this.universes = new Universes(rewriter, scope);
    this.bodies = new TermMap(scope);
  }

  /** Formulas that, with the definitions, say the same as these assertions. If the budget ends, call it again. */
  assertions(formulas: readonly Term[], budget: Budget): Term[] {
    const facts = this.conjuncts(formulas);
    // Bodies are simplified first, so that a new definition cannot name a constant in an old body.
    this.simplify(this.unexpanded(), budget);
    // A model interprets a recursive definition as it was written, so the constants in it must stay.
    const recursions = facts.filter(
      (fact) => fact.op === 'forall' && this.rewriter.store.attributes.get(fact)?.definition,
    );
    this.simplify(recursions, budget);
    const definitions = findDefinitions(this.rewriter.store, facts, (term) => this.images.has(term), budget);
    for (const [name, fact] of definitions) {
      this.bodies.set(name, bodyOf(name, fact));
      this.scope.append(this.defined, name);
      this.provenance?.definitions.set(name, fact);
    }
    const defining = new Set(definitions.values());
    const rest = facts.filter((fact) => !defining.has(fact));
    this.interrupted = true;
    const images = this.simplify([...definitions.keys(), ...rest], budget);
    this.interrupted = false;
    const simplified = images.slice(definitions.size);
    if (this.provenance)
      simplified.forEach((image, i) => this.provenance!.add(image, { kind: 'image', from: rest[i] }));
    return this.conjuncts(simplified);
  }

  simplify(terms: readonly Term[], budget: Budget): Term[] {
    const { images } = this;
    const done = (term: Term): boolean => images.has(term);
    const uses = this.countUses(terms, budget);
    const parts = (term: Term): readonly Term[] => flatten(term, uses) ?? this.below(term);
    const visit = (term: Term): void => {
      budget.spend(4);
      const leaves = parts(term);
      const args = leaves.map((part) => images.get(part)!);
      if (term.args.length > 0 && leaves !== term.args) this.provenance?.nests.set(term, leaves);
      this.hasSets ||= isSetSort(term.sort);
      if (term.op === 'rel.join_image') this.universes.meetJoinImage(term, args[1]);
      if (isQuantifier(term)) this.keepAttributes(term, args);
      if (term.args.length > 0) images.set(term, this.rewriter.build(term, args));
      else {
        images.set(term, args[0] ?? term);
        if (term.sort.kind === 'Set') this.universes.meet(term);
      }
    };
    const needs = (term: Term): readonly Term[] => (isBinder(term) ? partsOf(this.rewriter.store, term) : parts(term));
    return terms.map((term) => {
      if (!done(term)) postOrder(term, done, visit, needs);
      return images.get(term)!;
    });
  }

  imageOf(term: Term): Term | undefined {
    return this.images.get(term);
  }

  /** What the substituted constants stand for, if a pattern may be waiting for it. Nothing else need have it. */
  definedTerms(): Term[] {
    const terms = this.hasPatterns ? this.defined.flatMap((name) => this.images.get(name) ?? []) : [];
    return terms.filter(({ args }) => args.length > 0);
  }

  /** Gives the substituted constants their values. */
  complete(model: Model): void {
    for (const name of this.defined) if (name.op === 'apply') model.define(name.payload, [], this.bodies.get(name)!);
  }

  /** Patterns must be simplified as the terms that they are to match. */
  private keepAttributes(quantifier: Term, args: readonly Term[]): void {
    const { store } = this.rewriter;
    const attributes = store.attributes.get(quantifier);
    this.hasPatterns ||= !!attributes?.patterns.length;
    if (!attributes) return;
    const images = attributeTerms(attributes).map((term) => this.images.get(term)!);
    const image = store.rebuild(quantifier, args);
    this.scope.record((before) => store.attributes.set(image, before), store.attributes.get(image) ?? attributes);
    // A defined constant may bring a quantifier into its own pattern, and whoever followed the patterns would never end.
    const kept = hasQuantifier(images) ? { ...attributes, patterns: [], excluded: [] } : withTerms(attributes, images);
    store.attributes.set(image, kept);
  }

  /** Definitions whose simplification the budget cut short. */
  private unexpanded(): Term[] {
    return this.interrupted ? this.defined.filter((name) => !this.images.has(name)) : [];
  }

  private below(term: Term): readonly Term[] {
    const body = term.args.length === 0 ? this.bodies.get(term) : undefined;
    return body ? [body] : term.args;
  }

  /** How often each new term is used, leaves aside. */
  private countUses(roots: readonly Term[], budget: Budget): Map<Term, number> {
    const uses = new Map<Term, number>();
    const stack = [...roots];
    for (let term = stack.pop(); term; term = stack.pop()) {
      budget.spend();
      const below = this.below(term);
      if (below.length === 0 || this.images.has(term)) continue;
      const count = uses.get(term) ?? 0;
      uses.set(term, count + 1);
      if (count === 0) for (const part of below) stack.push(part);
    }
    return uses;
  }

  private conjuncts(formulas: readonly Term[]): Term[] {
    const facts: Term[] = [];
    const opened = new Set<Term>();
    const stack = [...formulas].reverse();
    for (let formula = stack.pop(); formula; formula = stack.pop()) {
      const negated = formula.op === 'not' ? formula.args[0] : undefined;
      if (formula.op !== 'and' && negated?.op !== 'or' && negated?.op !== 'not') {
        if (formula.op !== 'true') facts.push(formula);
      } else if (!opened.has(formula)) {
        opened.add(formula);
        const { args, op } = negated ?? formula;
        for (let i = args.length - 1; i >= 0; i--) {
          const part = op === 'or' ? this.rewriter.not(args[i]) : args[i];
          this.provenance?.add(part, { kind: 'conjunct', from: formula });
          stack.push(part);
        }
      }
    }
    return facts;
  }
}

/** The leaves of a nest of one associative operator, whose inner terms are used once. */
function flatten(term: Term, uses: ReadonlyMap<Term, number>): Term[] | undefined {
  const isInner = (part: Term): boolean => part.op === term.op && uses.get(part) === 1;
  return isAssociative(term) && term.args.some(isInner) ? leavesOf(term, isInner) : undefined;
}

function hasQuantifier(terms: readonly Term[]): boolean {
  const parts = new Set(terms);
  for (const { args, hasBound, op } of parts) {
    if (op === 'forall' || op === 'exists') return true;
    if (hasBound) for (const part of args) parts.add(part);
  }
  return false;
}
