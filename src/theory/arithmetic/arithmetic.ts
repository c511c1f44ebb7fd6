import type { Context } from '../../engine/context.js';
import type { ModelBuilder, Recipe } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Theory } from '../../engine/theory.js';
import { negate, type Literal } from '../../sat/literal.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { isIndicator, numeral } from '../../term/rewrite/arithmetic.js';
import { isNumeric } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { Bounds, roundInward } from './bounds.js';
import { Combination } from './combination.js';
import { Indicators } from './indicators.js';
import { Integers } from './integers.js';
import { matchIntervals } from './intervals.js';
import { defineQuotient, explainSum } from './lemmas.js';
import { isLinear, Lineariser } from './lineariser.js';
import { explainNonLinear } from './non-linear.js';
import { PartialSums } from './partial-sums.js';
import { Simplex } from './simplex.js';
import { Tangents } from './tangents.js';
import { Bound, type Atom, type Variable } from './variable.js';

/**
 * Linear arithmetic on Int and Real. A term enters the simplex when it is added, scaled or compared, or when an equation
 * links it to one that has. Numbers that only serve as elements never do.
 */
export class Arithmetic implements Theory {
  private readonly simplex: Simplex;
  private readonly lineariser: Lineariser;
  private readonly bounds: Bounds;
  private readonly indicators: Indicators;
  private readonly integers: Integers;
  private readonly partialSums: PartialSums;
  private readonly tangents: Tangents;
  /** The relevant products of unknowns in this round. */
  private products: Node[] = [];
  /** `null` for an atom that has the same truth value under all integers or reals. */
  private readonly atoms: TermMap<Atom | null>;
  /** By term: the equations that wait for it to enter the simplex. */
  private readonly waiting: TermMap<Node[]>;
  private combination: Combination | undefined;
  /** The rounds in a row in which values and classes have not agreed. */
  private clashes = 0;

  constructor(private readonly context: Context) {
    this.simplex = new Simplex(context.trail, context.options.freePivots);
    this.lineariser = new Lineariser(this.simplex, context.scope, context.options.sumOpenings);
    this.bounds = new Bounds(context, this.simplex);
    this.indicators = new Indicators(context);
    this.integers = new Integers(context, this.simplex);
    this.partialSums = new PartialSums(context);
    this.tangents = new Tangents(context, (node) => this.valueOf(node));
    this.atoms = new TermMap(context.scope);
    this.waiting = new TermMap(context.scope);
  }

  /** The value of a class, once `checkNumbers` has accepted in this round. A class that arithmetic leaves free has none. */
  valueOf(node: Node): Rational | undefined {
    if (this.combination) return this.combination.valueOf(node);
    return node.constant && numeral(node.constant.term);
  }

  startCheck(): void {
    this.tangents.startCheck();
  }

  register(node: Node): void {
    const { context, lineariser } = this;
    const { term } = node;
    if (term.op === '<=' || term.op === '<') this.addAtom(node);
    else if (term.op === '=' && isNumeric(term.args[0].sort)) this.addEquation(node);
    else if (isNumeric(term.sort)) {
      this.indicators.measure(term);
      const divisor = divisorOf(term);
      if (divisor !== 0) defineQuotient(context, term, divisor);
    }
    // These need the values of their operands, even of one that cancels out of every atom.
    if (isLinear(term) || term.op === 'set.range') {
      for (const part of term.args) if (part.op !== 'number' && !isLinear(part)) lineariser.variable(part);
    }
    for (let variable = lineariser.fresh.pop(); variable; variable = lineariser.fresh.pop()) this.admit(variable);
  }

  assigned(node: Node, literal: Literal): void {
    const atom = this.atoms.get(node.term);
    if (!atom) return;
    if (atom.lower.premise === literal && !this.bounds.assert(atom.lower)) return;
    if (atom.upper.premise === literal) this.bounds.assert(atom.upper);
  }

  propagate(): void {
    const { context } = this;
    const result = this.simplex.check(context.budget);
    if (result === 'feasible') return this.bounds.propagateRows();
    this.bounds.forgetChanges();
    if (result === 'stopped') return context.interrupt();
    context.conflict(explainSum('farkas', () => result.bounds));
    if (context.options.partialSums) this.partialSums.observe(result);
  }

  checkNumbers(): void {
    const { context, simplex } = this;
    this.combination = undefined;
    const hasSums = this.survey();
    if (context.hasLemmas || (simplex.variables.length === 0 && !hasSums && this.products.length === 0)) return;
    this.integers.check();
    context.count('pivots', simplex.pivots);
    simplex.pivots = 0;
    if (context.hasLemmas) return;
    this.combination = new Combination(context, simplex, this.lineariser);
    this.combination.check();
    const clashes = (this.clashes = this.context.hasLemmas ? this.clashes + 1 : 0);
    if (context.options.intervalPigeonhole && clashes > 0 && clashes % context.options.intervalPeriod === 0)
      matchIntervals(context, this.lineariser, this.combination.separated());
    if (!context.hasLemmas) for (const product of this.products) this.tangents.check(product);
  }

  recipe(root: Node, { model }: ModelBuilder): Recipe | undefined {
    const { sort } = root.term;
    const value = this.combination?.valueOfClass(root);
    return value === undefined ? undefined : { needs: [], make: () => model.values.number(value, sort) };
  }

  /** Looks after the relevant terms that the simplex does not interpret. Returns whether any term is linear. */
  private survey(): boolean {
    const { context } = this;
    let hasSums = false;
    this.products = [];
    for (const node of context.relevancy.nodes) {
      const { term } = node;
      if (isLinear(term)) hasSums = true;
      else if (term.op === '*' || term.op === '/' || term.op === 'div' || term.op === 'mod') {
        if (term.op !== '*' && term.args[1].op === 'number') continue;
        context.doubt(`non-linear ${term.op} is not decided`);
        explainNonLinear(context, node);
        if (term.op === '*') this.products.push(node);
      } else if (isIndicator(term) && !this.lineariser.find(term)) {
        // It serves as an element, so equations say what it is.
        const holds = context.truth(term.args[0]) > 0;
        const branch = term.args[holds ? 1 : 2];
        if (node.constant?.term === branch) continue;
        const condition = holds ? term.args[0] : context.rewriter.not(term.args[0]);
        context.lemma('ite', [condition], [context.rewriter.equation(term, branch)]);
      }
    }
    return hasSums;
  }

  /** A term has entered the simplex. */
  private admit(variable: Variable): void {
    const term = variable.term!;
    if (isLinear(term)) return this.impose(this.lineariser.define(variable));
    const range = this.indicators.range(term);
    if (range) this.impose(range.map((end, i) => new Bound(variable, i === 1, end)));
    this.indicators.tie(term);
    for (const equation of this.waiting.get(term) ?? []) if (!this.atoms.has(equation.term)) this.addAtom(equation);
  }

  /** Bounds that hold by the meaning of a variable. */
  private impose(bounds: readonly Bound[]): void {
    this.context.maintain(() => bounds.every((bound) => this.bounds.assert(bound)));
  }

  private addEquation(node: Node): void {
    const { waiting } = this;
    const sides = node.term.args.filter((side) => side.op !== 'number');
    if (sides.some((side) => isLinear(side) || this.lineariser.find(side))) return this.addAtom(node);
    for (const side of sides) this.context.scope.append(waiting.get(side) ?? waiting.set(side, []), node);
  }

  private addAtom(node: Node): void {
    const { context } = this;
    const { term } = node;
    const [holds, fails] = [node.literal!, negate(node.literal!)];
    const { variable, factor, constant } = this.lineariser.difference(term.args[0], term.args[1]);
    if (!variable) {
      const sign = Q.sign(constant);
      return this.settle(term, sign === 0 ? term.op !== '<' : sign < 0 && term.op !== '=');
    }
    const limit = Q.neg(Q.div(constant, factor));
    if (term.op === '=' && variable.isInteger && !Q.isInteger(limit)) return this.settle(term, false);
    const atom =
      term.op === '='
        ? equation(variable, limit, holds)
        : Q.sign(factor) > 0
          ? inequality(variable, limit, term.op === '<', holds, fails)
          : inequality(variable, limit, term.op !== '<', fails, holds);
    this.atoms.set(term, atom);
    // Most equations between elements are never true, and need no row.
    if (!atom.isEquation) this.simplex.wake(variable);
    context.watch(node, this);
    this.bounds.add(atom);
  }

  private settle(atom: Term, holds: boolean): void {
    this.atoms.set(atom, null);
    this.context.lemma('constant-atom', holds ? [] : [atom], holds ? [atom] : []);
  }
}

/** What a quotient divides by, or 0 if the term is no quotient by a numeral. */
const divisorOf = (term: Term): Rational =>
  term.op === 'to_int' ? 1 : term.op === 'div' ? (numeral(term.args[1]) ?? 0) : 0;

const equation = (variable: Variable, value: Rational, premise: Literal): Atom => ({
  isEquation: true,
  lower: new Bound(variable, false, value, 0, premise),
  upper: new Bound(variable, true, value, 0, premise),
});

/** `below` says that the variable is at most the limit, or less if `isStrict`. `above` is its negation. */
function inequality(variable: Variable, limit: Rational, isStrict: boolean, below: Literal, above: Literal): Atom {
  if (variable.isInteger) {
    const most = roundInward(true, limit, isStrict);
    const lower = new Bound(variable, false, Q.add(most, 1), 0, above);
    return { isEquation: false, lower, upper: new Bound(variable, true, most, 0, below) };
  }
  const lower = new Bound(variable, false, limit, isStrict ? 0 : 1, above);
  return { isEquation: false, lower, upper: new Bound(variable, true, limit, isStrict ? -1 : 0, below) };
}
