// A rewrite of a quantifier moves, drops or solves for its variables, and keeps the names of those that stay. So each
// direction is refuted with no blind search for instances: one side gives witnesses, and the other is instantiated at them.
import { binderOf } from '../checker/axioms/binders.js';
import { negate } from '../checker/terms.js';
import { isSetSort } from '../term/sort.js';
import { substitute } from '../term/substitute.js';
import type { TermStore } from '../term/term-store.js';
import { isConnective, type Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import { run, type Recursion } from '../term/value/recursion.js';
import { witnessOf } from '../term/witness.js';
import { isCompound } from '../theory/sets/expansion.js';
import { DIFFERENCE } from '../theory/sets/witnesses.js';
import type { Instance } from './instances.js';
import { neighbourhood } from './neighbourhood.js';
import type { Prover } from './prover.js';
import type { Step } from './steps.js';

/** A direction that needs more instances, or more steps to list them, is given up. */
const MOST_INSTANCES = 512;
const MOST_ASSIGNMENTS = 4096;
/** Each instance repeats the body. Beyond the first few, they may have this many subterms in all. */
const FEW_INSTANCES = 16;
const MOST_SUBTERMS = 50_000;

type Assignment = ReadonlyMap<Term, Term>;

/** One way in which a side can have its truth value: the witnesses that then do what they are for. */
interface Scenario {
  /** By variable. */
  readonly named: Assignment;
  /** Those of inclusions and equations, in which a variable has lost its name. */
  readonly points: readonly Point[];
}

interface Point {
  readonly witness: Term;
  /** Those that its atom is built from, as the rewrite left them. */
  readonly sets: ReadonlySet<Term>;
}

const NO_WITNESS: Scenario = { named: new Map(), points: [] };

const together = (a: Scenario, b: Scenario): Scenario => ({
  named: new Map([...a.named, ...b.named]),
  points: [...a.points, ...b.points],
});

const variablesOf = (quantifier: Term): readonly Term[] => binderOf(quantifier)!.args.slice(0, -1);
const bodyOf = (quantifier: Term): Term => binderOf(quantifier)!.args.at(-1)!;
const isUniversal = ({ op }: Term): boolean => op === 'forall' || op === 'set.all';
const comparesSets = ({ args, op }: Term): boolean => op === 'set.subset' || (op === '=' && isSetSort(args[0].sort));

/** The formulas that connectives and quantifiers lead to. */
const skeletonOf = (formula: Term): ReadonlySet<Term> =>
  neighbourhood([formula], Infinity, (part) => (isConnective(part) ? part.args : binderOf(part) ? [bodyOf(part)] : []))
    .terms;

const setsIn = (sets: readonly Term[]): ReadonlySet<Term> =>
  neighbourhood(sets, Infinity, (part) => (isCompound(part) ? part.args : [])).terms;

/** The elements that an expression on sets lists. */
const elementsIn = (set: Term): Term[] =>
  [...setsIn([set])].flatMap(({ args, op }) => (op === 'set.singleton' ? args : []));

/** The points whose atoms have the most of the sets that the quantifier asks about the variable. */
function likeliest(points: readonly Point[], variable: Term, quantifier: Term): readonly Point[] {
  if (points.length < 2) return points;
  const asked = [...skeletonOf(quantifier)].filter(({ args, op }) => op === 'set.member' && args[0] === variable);
  const scores = points.map(({ sets }) => asked.filter(({ args }) => sets.has(args[1])).length);
  const best = scores.reduce((a, b) => Math.max(a, b));
  return points.filter((_, i) => scores[i] === best);
}

/** The terms that a quantifier compares a variable with. A bound may leave only `s = {}`, so a member of it counts too. */
function solutionsFor(store: TermStore, variable: Term, quantifier: Term, choosesMembers: boolean): Term[] {
  const compared = [...skeletonOf(quantifier)].flatMap((atom) => {
    const [a, b] = atom.args;
    if (atom.op === '=') return a === variable ? b : b === variable ? a : [];
    if (atom.op === 'set.member' && a === variable)
      return [...elementsIn(b), ...(choosesMembers ? [store.make('set.choose', a.sort, [b])] : [])];
    return atom === quantifier && binderOf(atom) !== atom ? elementsIn(b) : [];
  });
  return compared.filter(({ sort }) => sort === variable.sort);
}

/** Gathers the premises for one direction of a rewrite. */
class Direction {
  readonly premises = new Set<Step>();
  private readonly variables: ReadonlySet<Term>;
  /** Those of inner quantifiers that the rewrite has merged with the outer one. */
  private readonly merged: ReadonlySet<Term>;
  private readonly old: ReadonlySet<Term>;
  private readonly mostInstances: number;
  private readonly scenarios = new Map<string, readonly Scenario[]>();
  private readonly instantiated = new Set<Term>();

  /** If it `isThorough`, it also follows what solving for a variable does to the inside of atoms. */
  constructor(
    private readonly prover: Prover,
    private readonly before: Term,
    after: Term,
    private readonly isThorough: boolean,
  ) {
    this.variables = new Set(variablesOf(before));
    const isOwn = (variable: Term): boolean => this.variables.has(variable);
    const prefixes = [...skeletonOf(after)].filter(binderOf).map(variablesOf);
    this.merged = new Set(prefixes.flatMap((prefix) => (prefix.some(isOwn) ? prefix.filter((x) => !isOwn(x)) : [])));
    const parts = subterms([bodyOf(before)]);
    const size = [...parts].filter(({ hasBound }) => hasBound).length;
    prover.steps.terms.budget.spend(parts.size);
    this.old = isThorough ? new Set() : parts;
    this.mostInstances = Math.min(MOST_INSTANCES, FEW_INSTANCES + MOST_SUBTERMS / size);
  }

  get isTooLong(): boolean {
    return this.instantiated.size > this.mostInstances;
  }

  /** For the case that one formula is true and the other false. */
  gather(holds: Term, fails: Term): void {
    const sides = [
      [holds, true],
      [fails, false],
    ] as const;
    const [left, right] = sides.map(([side, truth]) => run(this.witness(side, side, truth)));
    for (const scenario of this.product(left, right))
      for (const [side, truth] of sides) this.instantiate(side, truth, scenario);
  }

  /** Whether it is the quantifier that was rewritten, or one that the rewrite made or merged. */
  private isConcerned(formula: Term): boolean {
    return (
      binderOf(formula) !== undefined &&
      variablesOf(formula).some((x) => this.merged.has(x) || (this.variables.has(x) && !this.old.has(formula)))
    );
  }

  /** The formula is an instance of the pattern, which is part of a side. */
  private *witness(pattern: Term, formula: Term, truth: boolean): Recursion<readonly Scenario[]> {
    const key = `${pattern.id} ${formula.id} ${truth}`;
    if (!this.scenarios.has(key)) this.scenarios.set(key, yield* this.findWitnesses(pattern, formula, truth));
    return this.scenarios.get(key)!;
  }

  private *findWitnesses(pattern: Term, formula: Term, truth: boolean): Recursion<readonly Scenario[]> {
    const { instances, steps } = this.prover;
    const { args, op } = pattern;
    steps.terms.budget.spend(8);
    if (op === 'not') return yield this.witness(args[0], formula.args[0], !truth);
    if (op === 'and' || op === 'or') {
      const parts: (readonly Scenario[])[] = [];
      for (const [i, part] of args.entries()) parts.push(yield this.witness(part, formula.args[i], truth));
      if ((op === 'and') !== truth) return [...new Set(parts.flat())];
      return parts.reduce((a, b) => this.product(a, b));
    }
    if (comparesSets(formula) && !truth && !this.old.has(pattern)) {
      const point = witnessOf(steps.terms.store, DIFFERENCE, [formula]);
      for (const clause of steps.axiom('witness', point)) this.premises.add(clause);
      return [{ named: new Map(), points: [{ witness: point, sets: setsIn(args) }] }];
    }
    if (!this.isConcerned(pattern) || isUniversal(pattern) === truth) return [NO_WITNESS];
    const example = instances.example(formula);
    this.use(formula, example);
    if (this.isThorough && pattern === this.before) this.solve(example.values);
    const named = new Map(variablesOf(pattern).map((variable, i) => [variable, example.values[i]]));
    return this.product([{ named, points: [] }], yield this.witness(bodyOf(pattern), example.body, truth));
  }

  private product(left: readonly Scenario[], right: readonly Scenario[]): readonly Scenario[] {
    if (left.length === 1 && left[0] === NO_WITNESS) return right;
    if (right.length === 1 && right[0] === NO_WITNESS) return left;
    const both: Scenario[] = [];
    for (const a of left) for (const b of right.slice(0, MOST_INSTANCES - both.length)) both.push(together(a, b));
    this.prover.steps.terms.budget.spend(8 * both.length);
    return both;
  }

  private instantiate(side: Term, truth: boolean, scenario: Scenario): void {
    const { instances, steps } = this.prover;
    const seen = new Set<string>();
    const pending: (readonly [pattern: Term, formula: Term, truth: boolean])[] = [[side, side, truth]];
    for (const [pattern, formula, holds] of pending) {
      const key = `${formula.id} ${holds}`;
      if (seen.has(key) || !pattern.hasBound || this.isTooLong) continue;
      seen.add(key);
      steps.terms.budget.spend(4);
      const { args, op } = pattern;
      if (op === 'not' || op === 'and' || op === 'or')
        args.forEach((part, i) => pending.push([part, formula.args[i], holds !== (op === 'not')]));
      if (!this.isConcerned(pattern) || isUniversal(pattern) !== holds) continue;
      const choices = (variable: Term): readonly Term[] => {
        const named = scenario.named.get(variable);
        if (named) return [named];
        const points = scenario.points.filter(({ witness }) => witness.sort === variable.sort);
        return [
          ...(this.isThorough ? points : likeliest(points, variable, pattern)).map(({ witness }) => witness),
          ...solutionsFor(steps.terms.store, variable, formula, this.isThorough),
        ];
      };
      for (const values of this.tuples(formula, choices)) {
        const instance = instances.at(formula, values);
        if (pattern === this.before) this.instantiated.add(instance.body);
        this.use(formula, instance);
        pending.push([bodyOf(pattern), instance.body, holds]);
      }
    }
  }

  /** Where a witness equals the solution for its variable, the body at the one is the body at the other. */
  private solve(witnesses: readonly Term[]): void {
    const { before, prover } = this;
    const variables = variablesOf(before);
    const choices = (variable: Term): Term[] => [
      witnesses[variables.indexOf(variable)],
      ...solutionsFor(prover.steps.terms.store, variable, before, false),
    ];
    for (const values of this.tuples(before, choices)) {
      const same = prover.instances.leibniz(before, witnesses, values);
      const body = prover.instances.bodyAt(before, values);
      this.instantiated.add(body);
      if (same) this.use(before, { body, clauses: [same] });
    }
  }

  private use(quantifier: Term, { body, clauses }: Instance): void {
    for (const clause of clauses) this.premises.add(clause);
    if (this.isThorough) this.premises.add(this.prover.instances.imageOf(quantifier, body).equation);
  }

  /** A choice may mention other variables, which then get their values first. With no choice, any value will do. */
  private *tuples(quantifier: Term, choicesFor: (variable: Term) => readonly Term[]): Iterable<Term[]> {
    const { instances, steps } = this.prover;
    const { budget, store } = steps.terms;
    const variables = variablesOf(quantifier);
    const choices = new Map(variables.map((variable) => [variable, choicesFor(variable)]));
    const isFixed = (term: Term, values: Assignment): boolean =>
      store.free.of(term).every((variable) => !choices.has(variable) || values.has(variable));
    const start = new Map<Term, Term>();
    for (const [variable, terms] of choices) {
      if (terms.length === 0) start.set(variable, variable);
      else if (terms.length === 1 && isFixed(terms[0], NO_WITNESS.named)) start.set(variable, terms[0]);
    }
    const reached = new Map<string, Assignment>([['', start]]);
    for (const values of reached.values()) {
      if (reached.size > MOST_ASSIGNMENTS || this.isTooLong) return;
      const next = variables.flatMap((variable) =>
        (values.has(variable) ? [] : choices.get(variable)!)
          .filter((term) => isFixed(term, values))
          .map((term) =>
            new Map(values).set(variable, substitute(store, term, [...values.keys()], [...values.values()])),
          ),
      );
      budget.spend(variables.length * (1 + next.length));
      for (const more of next) reached.set(variables.map((variable) => more.get(variable)?.id).join(), more);
      if (next.length > 0) continue;
      const tuple = variables.map((variable) => values.get(variable) ?? variable);
      // A binder that would capture a variable gets a new name each time, which the checker's would not match.
      if (instances.bodyAt(quantifier, tuple) === instances.bodyAt(quantifier, tuple)) yield tuple;
    }
  }
}

/** `before = after`, where `before` is a quantifier, with a bound or without. */
export function byWitnessesAndInstances(prover: Prover, before: Term, after: Term): Step | undefined {
  const { terms } = prover.steps;
  const attempt = (holds: Term, fails: Term, isThorough: boolean): Step | undefined => {
    const direction = new Direction(prover, before, after, isThorough);
    direction.gather(holds, fails);
    if (direction.isTooLong) return undefined;
    return prover.prove([negate(terms.literal(holds)), terms.literal(fails)], [...direction.premises]);
  };
  const imply = (holds: Term, fails: Term): Step | undefined =>
    attempt(holds, fails, false) ?? attempt(holds, fails, true);
  const forward = binderOf(before) && imply(before, after);
  const backward = forward && imply(after, before);
  return forward && backward && prover.bothWays(before, after, [forward, backward]);
}
