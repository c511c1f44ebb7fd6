// A trigger is a list of terms that together have every variable of a quantifier. The inference follows Detlefs, Nelson
// and Saxe, "Simplify: a theorem prover for program checking".
import type { Budget } from '../../term/budget.js';
import { OPERATORS } from '../../term/operators.js';
import { isScaling } from '../../term/rewrite/arithmetic.js';
import type { TermStore } from '../../term/term-store.js';
import { isBinder, type Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import type { Universal } from './universal.js';

export type Trigger = readonly Term[];

/** The matcher recurses on a trigger, so one has at most so many symbols with a variable below them. */
const LARGEST = 200;
const MOST_MULTIPATTERNS = 4;

/** Whether the search keeps the applications of this operator as they were written, so that they can be matched. */
export function isMatchable(term: Term): boolean {
  const { family, isOpaque } = OPERATORS[term.op];
  if (term.args.length === 0 || isOpaque || term.args.some(isBinder)) return false;
  if (family === 'core') return term.op === 'apply';
  return family !== 'arithmetic' || (term.op === '*' ? !isScaling(term) : !['+', '<', '<='].includes(term.op));
}

/** A term that could be part of a trigger. */
interface Shape {
  readonly term: Term;
  /** The quantifier's variables that matching it binds. */
  readonly binds: ReadonlySet<Term>;
  readonly size: number;
  /** Whether it has only function symbols and the quantifier's own variables: no sums, and no inner variables. */
  readonly isPlain: boolean;
}

/** The variable of a sum such as `x + t` that can be solved for, if it has exactly one that is not `isKnown`. */
export function unknownOf(store: TermStore, sum: Term, isKnown: (variable: Term) => boolean): Term | undefined {
  const open = (sum.op === '+' ? sum.args : [sum]).filter((part) => !store.free.of(part).every(isKnown));
  if (open.length !== 1) return undefined;
  const [part] = open;
  const isNegation = isScaling(part) && part.args[0].payload === -1;
  const variable = isNegation ? part.args[1] : part;
  return variable.op === 'bound' ? variable : undefined;
}

export class Triggers {
  private readonly shapes = new Map<Term, Shape>();

  constructor(
    private readonly store: TermStore,
    private readonly budget: Budget,
    private readonly universal: Universal,
  ) {}

  /** The patterns that the script gave, as far as they can be matched. */
  given(): Trigger[] {
    return (this.store.attributes.get(this.universal.quantifier)?.patterns ?? []).filter((pattern) => {
      const shapes = pattern.map((term) => this.shapeOf(term));
      return pattern.every(isMatchable) && this.isCover(shapes) && shapes.every(({ size }) => size <= LARGEST);
    });
  }

  /** The smallest terms that have every variable. If there are none, lists of terms; if none, less plain ones. */
  inferred(): Trigger[] {
    const all = this.candidates();
    for (const candidates of [all.filter(({ isPlain }) => isPlain), all]) {
      const triggers = this.singles(candidates, all);
      if (triggers.length === 0) triggers.push(...this.multiples(candidates));
      if (triggers.length > 0) return triggers;
    }
    return [];
  }

  private candidates(): Shape[] {
    const { body, quantifier } = this.universal;
    const excluded = this.store.attributes.get(quantifier)?.excluded ?? [];
    const seen = new Set<Term>();
    postOrder(
      body,
      (term) => !term.hasBound || seen.has(term),
      (term) => seen.add(term),
    );
    const shapes = [...seen]
      .filter((term) => isMatchable(term) && !excluded.includes(term))
      .map((t) => this.shapeOf(t));
    return shapes.filter(({ binds, size }) => binds.size > 0 && size <= LARGEST);
  }

  /** One that matches a larger term of the body would match its own instances for ever, so any other is better. */
  private singles(candidates: readonly Shape[], all: readonly Shape[]): Trigger[] {
    const covers = candidates.filter((shape) => this.isCover([shape]));
    this.budget.spend(covers.length * all.length);
    const ending = covers.filter(({ term }) => !all.some((other) => this.grows(term, other.term)));
    return smallest(ending.length > 0 ? ending : covers).map(({ term }) => [term]);
  }

  /** Each starts from another term, and adds those that bind the most. */
  private multiples(candidates: readonly Shape[]): Trigger[] {
    const parts = smallest(candidates).sort((a, b) => b.binds.size - a.binds.size);
    const found = new Map<string, Trigger>();
    for (const first of parts) {
      const chosen = [first];
      const bound = new Set(first.binds);
      const gain = ({ binds }: Shape): number => [...binds].filter((variable) => !bound.has(variable)).length;
      while (bound.size < this.universal.variables.length) {
        this.budget.spend(parts.length);
        const best = parts.reduce((a, b) => (gain(b) > gain(a) ? b : a));
        if (gain(best) === 0) return [];
        chosen.push(best);
        for (const variable of best.binds) bound.add(variable);
      }
      const terms = chosen.map(({ term }) => term).sort((a, b) => a.id - b.id);
      if (chosen.reduce((total, { size }) => total + size, 0) <= LARGEST)
        found.set(terms.map(({ id }) => id).join(), terms);
      if (found.size >= MOST_MULTIPATTERNS) break;
    }
    return [...found.values()];
  }

  /** Whether `target` is the pattern with a term that has a variable in place of some variable. */
  private grows(pattern: Term, target: Term): boolean {
    const values = new Map<Term, Term>();
    const matches = (part: Term, other: Term): boolean => {
      if (part.op === 'bound') return (values.get(part) ?? values.set(part, other).get(part)) === other;
      if (!part.hasBound) return part === other;
      const isAlike = part.op === other.op && part.payload === other.payload && part.args.length === other.args.length;
      return isAlike && part.args.every((argument, i) => matches(argument, other.args[i]));
    };
    const isLarger = (value: Term): boolean =>
      value.op !== 'bound' && this.store.free.of(value).some((variable) => values.has(variable));
    return matches(pattern, target) && [...values.values()].some(isLarger);
  }

  private isCover(shapes: readonly Shape[]): boolean {
    return this.universal.variables.every((variable) => shapes.some(({ binds }) => binds.has(variable)));
  }

  private shapeOf(root: Term): Shape {
    const { shapes } = this;
    const parts = (term: Term): readonly Term[] => (term.hasBound && isMatchable(term) ? term.args : []);
    postOrder(
      root,
      (term) => shapes.has(term),
      (term) => shapes.set(term, this.measure(term, parts(term))),
      parts,
    );
    return shapes.get(root)!;
  }

  private measure(term: Term, args: readonly Term[]): Shape {
    const { store } = this;
    this.budget.spend(4 + args.length);
    if (args.length > 0) {
      const parts = args.map((part) => this.shapes.get(part)!);
      const size = parts.reduce((total, part) => total + part.size, 1);
      const binds = new Set(parts.flatMap((part) => [...part.binds]));
      return { term, binds, size, isPlain: parts.every(({ isPlain }) => isPlain) };
    }
    const isClosed = store.free.of(term).length === 0;
    const variable = isClosed ? undefined : unknownOf(store, term, () => false);
    const binds = new Set(variable && this.universal.variables.includes(variable) ? [variable] : []);
    return { term, binds, size: 1, isPlain: isClosed || binds.has(term) };
  }
}

/** Those that have no other inside them that binds as much. */
function smallest(shapes: readonly Shape[]): Shape[] {
  const sizes = new Map(shapes.map(({ binds, term }) => [term, binds.size]));
  const hasAsMuch = (term: Term, size: number): boolean =>
    term.hasBound && isMatchable(term) && term.args.some((part) => sizes.get(part) === size || hasAsMuch(part, size));
  return shapes.filter(({ binds, term }) => !hasAsMuch(term, binds.size));
}
