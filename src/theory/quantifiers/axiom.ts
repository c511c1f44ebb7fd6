import type { Context } from '../../engine/context.js';
import { findGuards } from '../../term/evaluate/guards.js';
import { reachedSorts } from '../../term/sort-family.js';
import type { Sort } from '../../term/sort.js';
import type { FunctionSymbol, Term, TermOf } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import { clausesOf } from './clauses.js';
import { hintsOf, type Hint } from './hints.js';
import { lawsOf, type Law } from './set-laws.js';
import type { Universal } from './universal.js';

/** What the search for a model reads from a universal formula. */
export class Axiom {
  /** The declared functions that it applies. */
  readonly symbols = new Set<FunctionSymbol>();
  /** The declared sorts that its variables, inner ones too, are built from. */
  readonly declaredSorts = new Set<Sort>();
  /** Its witnesses and abstract values. */
  readonly constants: Term[] = [];
  /** The applications that have some of its variables as arguments, premises first, and then those with most. */
  readonly applications: TermOf<'apply'>[] = [];
  /** The closed arrays that it reads at a variable. */
  readonly arrays = new Set<Term>();
  readonly hasInnerBinder: boolean;
  private reading: { readonly hints: readonly Hint[]; readonly laws: readonly Law[] } | undefined;

  constructor(
    private readonly context: Context,
    readonly universal: Universal,
  ) {
    const { body, variables } = universal;
    const seen = new Set<Term>();
    const visit = (term: Term): void => {
      context.budget.spend();
      seen.add(term);
      if (term.op === 'witness' || term.op === 'abstract') this.constants.push(term);
      else if (term.op === 'apply' && term.args.length > 0) this.symbols.add(term.payload);
      if (term.op === 'select' && term.hasBound && !term.args[0].hasBound) this.arrays.add(term.args[0]);
      if (term.op === 'apply' && arity(term) > 0) this.applications.push(term);
    };
    const arity = ({ args }: Term): number => variables.filter((variable) => args.includes(variable)).length;
    postOrder(
      body,
      (term) => seen.has(term),
      visit,
      (term) => (term.op === 'witness' ? [] : term.args),
    );
    const premises = new Set(findGuards(context, body, false).flatMap(({ atom, holds }) => (holds ? atom : [])));
    this.applications.sort((a, b) => Number(premises.has(b)) - Number(premises.has(a)) || arity(b) - arity(a));
    const bound = [...seen].filter(({ op }) => op === 'bound');
    this.hasInnerBinder = bound.some((variable) => !variables.includes(variable));
    for (const variable of bound) {
      for (const sort of reachedSorts(variable.sort)) if (sort.kind === 'Uninterpreted') this.declaredSorts.add(sort);
    }
  }

  get hints(): readonly Hint[] {
    return this.read().hints;
  }

  get laws(): readonly Law[] {
    return this.read().laws;
  }

  private read(): NonNullable<Axiom['reading']> {
    const { rewriter } = this.context;
    if (this.reading) return this.reading;
    const clauses = clausesOf(this.context, this.universal.claim);
    return (this.reading = {
      hints: clauses.flatMap((clause) => hintsOf(rewriter, clause)),
      laws: clauses.flatMap((clause) => lawsOf(rewriter, clause)),
    });
  }
}

/** Groups the axioms so that no two groups share a function. */
export function componentsOf(axioms: readonly Axiom[]): Axiom[][] {
  const users = new Map<FunctionSymbol, Axiom[]>();
  for (const axiom of axioms) {
    for (const symbol of axiom.symbols) {
      if (!users.has(symbol)) users.set(symbol, []);
      users.get(symbol)!.push(axiom);
    }
  }
  const left = new Set(axioms);
  const components: Axiom[][] = [];
  for (const first of left) {
    const component = new Set([first]);
    for (const axiom of component) {
      left.delete(axiom);
      for (const symbol of axiom.symbols) {
        for (const user of users.get(symbol) ?? []) component.add(user);
        users.delete(symbol);
      }
    }
    components.push([...component]);
  }
  return components;
}
