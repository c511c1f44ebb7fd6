// A trigger is a list of terms that together have every variable of a quantifier. The inference follows Detlefs, Nelson
// and Saxe, "Simplify: a theorem prover for program checking".
import type { Budget } from '../../term/budget.js';
import { OPERATORS } from '../../term/operators.js';
import { isScaling } from '../../term/rewrite/arithmetic.js';
import { byId } from '../../term/rewrite/rewriter.js';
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

/** A selector or tester. The rewriter removes it from a constructor, so it would miss those. */
const isDestructor = ({ op }: Term): boolean => op === 'dt.field' || op === 'dt.is';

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

/** The largest applications in some triggers that have no variable. */
export function closedParts(store: TermStore, terms: readonly Term[]): Term[] {
  const isOpen = (term: Term): boolean => store.free.of(term).length > 0;
  const parts = new Set(terms.filter(isMatchable));
  for (const part of parts) if (isOpen(part)) for (const argument of part.args.filter(isMatchable)) parts.add(argument);
  return [...parts].filter((part) => !isOpen(part));
}

/**
 * The theory of sets knows whether each element is in each set, but has atoms for few of the pairs. So `x in s` is loosened
 * to any match of `s`, with any `x` that is tested for membership at all.
 */
export function loosened(store: TermStore, trigger: Trigger): Trigger[] {
  const terms = trigger.flatMap((term) => {
    const [element, set] = term.args;
    if (term.op !== 'set.member' || set.op === 'bound' || store.free.of(element).length === 0) return [term];
    const isOpen = store.free.of(set).length > 0;
    if (isOpen && !isMatchable(set)) return [term];
    return [store.rebuild(term, [element, store.variable('set', set.sort)]), ...(isOpen ? [set] : [])];
  });
  return terms.every((term, i) => term === trigger[i]) ? [] : [terms];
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
      return pattern.every(isMatchable) && this.isCover(shapes) && sizeOf(shapes) <= LARGEST;
    });
  }

  /**
   * The smallest terms that have every variable; if there are none, lists of terms; if none, less plain ones. A term
   * that would match its own instances for ever is only a reserve, as lists are beside single terms.
   */
  inferred(): { readonly first: Trigger[]; readonly reserve: Trigger[] } {
    const all = this.candidates();
    const proper = all.filter(({ term }) => !isDestructor(term));
    for (const candidates of [proper.filter(({ isPlain }) => isPlain), proper, all]) {
      const covers = candidates.filter((shape) => this.isCover([shape]));
      this.budget.spend(covers.length * all.length);
      const looping = covers.filter(({ term }) => all.some((other) => this.grows(term, other.term)));
      const ending = covers.filter((shape) => !looping.includes(shape));
      const singles = (shapes: readonly Shape[]): Trigger[] => smallest(shapes).map(({ term }) => [term]);
      const lists = this.multiples(candidates.filter((shape) => !covers.includes(shape)));
      if (ending.length > 0) return { first: singles(ending), reserve: [...singles(looping), ...lists] };
      if (looping.length > 0) return { first: singles(looping), reserve: lists };
      if (lists.length > 0) return { first: lists, reserve: [] };
    }
    return { first: [], reserve: [] };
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

  /** One of the flat terms, which are most often the hypotheses, and then one that starts from each other term. */
  private multiples(candidates: readonly Shape[]): Trigger[] {
    const parts = smallest(candidates).sort((a, b) => b.binds.size - a.binds.size || a.size - b.size);
    const flat = parts.filter(({ size, term }) => size === 1 + term.args.length && term.sort.kind === 'Bool');
    const found = new Map<string, Trigger>();
    for (const choices of [flat, ...parts.slice(0, 4 * MOST_MULTIPATTERNS).map((first) => [first, ...parts])]) {
      const terms = this.cover(choices)?.sort(byId);
      if (terms && found.size < MOST_MULTIPATTERNS) found.set(terms.map(({ id }) => id).join(), terms);
    }
    return [...found.values()];
  }

  /** Takes the first, and then always the one that binds the most. Drops those that the later ones have made needless. */
  private cover(choices: readonly Shape[]): Term[] | undefined {
    let chosen = choices.slice(0, 1);
    const bound = new Set(chosen.at(0)?.binds);
    const gain = ({ binds }: Shape): number => [...binds].filter((variable) => !bound.has(variable)).length;
    while (chosen.length > 0 && bound.size < this.universal.variables.length) {
      this.budget.spend(choices.length * bound.size);
      const best = choices.reduce((a, b) => (gain(b) > gain(a) ? b : a));
      if (gain(best) === 0 || sizeOf(chosen) + best.size > LARGEST) return undefined;
      chosen.push(best);
      for (const variable of best.binds) bound.add(variable);
    }
    for (const shape of chosen) {
      const others = chosen.filter((other) => other !== shape);
      if (this.isCover(others)) chosen = others;
    }
    return chosen.length > 0 ? chosen.map(({ term }) => term) : undefined;
  }

  /** Whether `target` is the pattern with a term that has a variable in place of some variable. */
  private grows(pattern: Term, target: Term): boolean {
    const images = new Map([[pattern, target]]);
    for (const [part, other] of images) {
      if (part.op === 'bound' || (part === other && !part.hasBound)) continue;
      const isAlike = part.op === other.op && part.payload === other.payload && part.args.length === other.args.length;
      if (!part.hasBound || !isAlike) return false;
      this.budget.spend(part.args.length);
      for (const [i, argument] of part.args.entries()) {
        if (!images.has(argument)) images.set(argument, other.args[i]);
        else if (images.get(argument) !== other.args[i]) return false;
      }
    }
    const isLarger = (value: Term): boolean =>
      value.op !== 'bound' &&
      !isDestructor(value) &&
      this.store.free.of(value).some((variable) => images.has(variable));
    return [...images].some(([part, value]) => part.op === 'bound' && isLarger(value));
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
      const size = 1 + sizeOf(parts);
      const binds = new Set(parts.flatMap((part) => [...part.binds]));
      return { term, binds, size, isPlain: parts.every(({ isPlain }) => isPlain) };
    }
    const isClosed = store.free.of(term).length === 0;
    const variable = isClosed ? undefined : unknownOf(store, term, () => false);
    const binds = new Set(variable && this.universal.variables.includes(variable) ? [variable] : []);
    return { term, binds, size: 1, isPlain: isClosed || binds.has(term) };
  }
}

const sizeOf = (shapes: readonly Shape[]): number => shapes.reduce((total, { size }) => total + size, 0);

/** Those that have no other inside them that binds as much. */
function smallest(shapes: readonly Shape[]): Shape[] {
  const sizes = new Map(shapes.map(({ binds, term }) => [term, binds.size]));
  const hasAsMuch = (term: Term, size: number): boolean =>
    term.hasBound && isMatchable(term) && term.args.some((part) => sizes.get(part) === size || hasAsMuch(part, size));
  return shapes.filter(({ binds, term }) => !hasAsMuch(term, binds.size));
}
