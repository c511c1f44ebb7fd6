import type { TermStore } from '../../term/term-store.js';
import { isBinder, type Term } from '../../term/term.js';
import { instantiate, postOrder } from '../../term/traverse.js';

/** The subterms in which a `bound` variable occurs. */
export function subtermsWithVariables(roots: readonly Term[]): Set<Term> {
  const seen = new Set<Term>();
  for (const root of roots) {
    postOrder(
      root,
      (term) => !term.hasBound || seen.has(term),
      (term) => seen.add(term),
    );
  }
  return seen;
}

/** The body of a `define-fun`, which replaces every call. */
export class Definition {
  /** The variables of the binders in the body, found at the first call that needs them. */
  private inner: readonly Term[] | undefined;

  constructor(
    private readonly parameters: readonly Term[],
    private readonly body: Term,
  ) {}

  expand(store: TermStore, args: readonly Term[]): Term {
    if (args.length === 0) return this.body;
    const clashing = this.variablesAlsoIn(args);
    if (clashing.length === 0) return instantiate(store, this.body, this.parameters, args);
    const fresh = clashing.map(({ op, payload, sort }) => store.variable(op === 'bound' ? payload.name : 'x', sort));
    return instantiate(store, this.body, [...this.parameters, ...clashing], [...args, ...fresh]);
  }

  /**
   * In f(f(a)) a binder of f would end up inside itself, which substitution does not expect. Only then is it renamed:
   * otherwise equal calls must stay equal terms.
   */
  private variablesAlsoIn(args: readonly Term[]): readonly Term[] {
    if (!args.some((arg) => arg.hasBound)) return [];
    this.inner ??= [...subtermsWithVariables([this.body])].filter(isBinder).flatMap((term) => term.args.slice(0, -1));
    if (this.inner.length === 0) return [];
    const used = subtermsWithVariables(args);
    return this.inner.filter((variable) => used.has(variable));
  }
}
