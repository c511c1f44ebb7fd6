// Chooses the sorts at which polymorphic axioms are asserted: those at which their symbols are used, also by one another.
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { postOrder, subterms } from '../../term/traverse.js';
import { argumentsOf } from '../typing/sort-families.js';
import type { GenericSymbol, Instances } from './instances.js';
import type { GenericAxiom } from './polymorphism.js';

/** The script's own sorts are generation 0. An instance may bring new sorts without end, each a generation later. */
const LAST_GENERATION = 2;
const MOST_INSTANCES = 5000;
/** Matches tried and terms made. Leaving instances out is sound, and `sat` is never claimed. */
const MOST_STEPS = 2_000_000;

/** What an axiom is matched by: a use of a symbol, or else one sort. */
interface Shape {
  readonly symbol: GenericSymbol | undefined;
  readonly sorts: readonly Sort[];
  /** Those of the axiom that occur in it. */
  readonly parameters: readonly Sort[];
}

type Assignment = ReadonlyMap<Sort, Sort>;

/** The sorts, and all that they are written with. */
function withParts(sorts: Iterable<Sort>): Set<Sort> {
  const found = new Set(sorts);
  for (const sort of found) for (const part of argumentsOf(sort)) found.add(part);
  return found;
}

/** For each parameter, the most telling of the shapes that hold it. */
function shapesOf(instances: Instances, { formula, parameters }: GenericAxiom): Shape[][] {
  const shape = (symbol: GenericSymbol | undefined, sorts: readonly Sort[]): Shape => {
    const parts = withParts(sorts);
    return { symbol, sorts, parameters: parameters.filter((parameter) => parts.has(parameter)) };
  };
  const terms = [...subterms([formula])];
  const uses = [...new Set(terms.flatMap((term) => instances.useOf(term) ?? []))].map((use) =>
    shape(use.generic, use.values),
  );
  const compounds = [...new Set(terms.map(({ sort }) => sort))]
    .filter((sort) => !parameters.includes(sort))
    .map((sort) => shape(undefined, [sort]));
  const ranks = [uses.filter((use) => use.parameters.length === parameters.length), uses, compounds];
  return parameters.map(
    (parameter) =>
      ranks.map((rank) => rank.filter((one) => one.parameters.includes(parameter))).find((rank) => rank.length > 0) ?? [
        shape(undefined, [parameter]),
      ],
  );
}

/** Extends `known` so that the patterns become the sorts. */
function match(
  { parameters, sorts: patterns }: Shape,
  sorts: readonly Sort[],
  known: Assignment,
  instances: Instances,
): Assignment | undefined {
  const { families } = instances.context;
  const values = new Map(known);
  const pairs = patterns.map((pattern, i) => [pattern, sorts[i]]);
  const seen = new Set<string>();
  for (const [pattern, sort] of pairs) {
    if (parameters.includes(pattern)) {
      if ((values.get(pattern) ?? sort) !== sort) return undefined;
      values.set(pattern, sort);
    } else if (pattern !== sort && !seen.has(`${pattern.id} ${sort.id}`)) {
      seen.add(`${pattern.id} ${sort.id}`);
      const [parts, others] = [argumentsOf(pattern), argumentsOf(sort)];
      if (parts.length === 0 || parts.length !== others.length || pattern.kind !== sort.kind) return undefined;
      if (families.familyOf(pattern) !== families.familyOf(sort)) return undefined;
      parts.forEach((part, i) => pairs.push([part, others[i]]));
    }
  }
  return values;
}

class Monomorphisation {
  readonly formulas = new Set<Term>();
  private readonly seen = new Set<Term>();
  private readonly generations = new Map<Sort, number>();
  private readonly uses = new Map<GenericSymbol, Set<readonly Sort[]>>();
  private steps = 0;

  constructor(private readonly instances: Instances) {}

  private get isExhausted(): boolean {
    return this.steps > MOST_STEPS || this.formulas.size >= MOST_INSTANCES;
  }

  note(formula: Term, generation: number): void {
    const visit = (term: Term): void => {
      this.seen.add(term);
      const use = this.instances.useOf(term);
      if (use) this.uses.set(use.generic, (this.uses.get(use.generic) ?? new Set<readonly Sort[]>()).add(use.values));
      if (this.generations.has(term.sort) || term.sort.kind === 'Function') return;
      for (const sort of withParts([term.sort]))
        if (!this.generations.has(sort)) this.generations.set(sort, generation);
    };
    postOrder(formula, (term) => this.seen.has(term), visit);
  }

  saturate(axioms: readonly GenericAxiom[]): void {
    const pending = axioms.map((axiom) => ({
      axiom,
      shapes: shapesOf(this.instances, axiom),
      done: new Set<string>(),
    }));
    for (let before = -1; before < this.formulas.size;) {
      before = this.formulas.size;
      for (const { axiom, done, shapes } of pending) {
        for (const assignment of this.assignments(axiom, shapes)) {
          const values = axiom.parameters.map((parameter) => assignment.get(parameter)!);
          const key = values.map(({ id }) => id).join();
          if (!done.has(key)) this.instantiate(axiom, values);
          done.add(key);
        }
      }
    }
  }

  private instantiate(axiom: GenericAxiom, values: readonly Sort[]): void {
    const generation = values.reduce((latest, sort) => Math.max(latest, this.generations.get(sort) ?? Infinity), 0);
    if (generation > LAST_GENERATION || this.isExhausted) return;
    const [formula] = this.instances.terms(axiom, values, [axiom.formula], () => this.steps++);
    this.formulas.add(formula);
    this.note(formula, generation + 1);
  }

  private assignments({ parameters }: GenericAxiom, shapes: readonly Shape[][]): Assignment[] {
    let found: Assignment[] = [new Map()];
    parameters.forEach((parameter, i) => {
      found = found.flatMap((known) =>
        known.has(parameter) ? [known] : shapes[i].flatMap((shape) => this.matches(shape, known)),
      );
    });
    return found;
  }

  private matches(shape: Shape, known: Assignment): Assignment[] {
    if (this.isExhausted) return [];
    // A sort says little about whether an axiom matters, so only the script's own count.
    const candidates = shape.symbol
      ? [...(this.uses.get(shape.symbol) ?? [])]
      : [...this.generations].flatMap(([sort, generation]) => (generation === 0 ? [[sort]] : []));
    this.steps += 1 + 4 * candidates.length;
    return candidates.flatMap((sorts) => match(shape, sorts, known, this.instances) ?? []);
  }
}

/** Instances of the axioms that bear on the formulas. */
export function monomorphise(
  instances: Instances,
  axioms: readonly GenericAxiom[],
  formulas: readonly Term[],
): Set<Term> {
  const run = new Monomorphisation(instances);
  for (const formula of formulas) run.note(formula, 0);
  run.saturate(axioms);
  return run.formulas;
}
