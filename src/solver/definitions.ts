import { attributeTerms } from '../term/attributes.js';
import type { Budget } from '../term/budget.js';
import type { TermStore } from '../term/term-store.js';
import { isBinder, type Term } from '../term/term.js';

/**
 * Finds the facts `x = t` that can define a declared constant: `x` is not yet `known`, and no chain of definitions
 * leads back to it. Returns the fact for each such `x`.
 */
export function findDefinitions(
  store: TermStore,
  facts: readonly Term[],
  known: (term: Term) => boolean,
  budget: Budget,
): Map<Term, Term> {
  const definitions = new Map<Term, Term>();
  const isFree = (term: Term): boolean =>
    term.op === 'apply' && term.args.length === 0 && !known(term) && !definitions.has(term);
  for (const fact of facts) {
    if (fact.op !== '=') continue;
    const name = fact.args.find(isFree);
    if (name) definitions.set(name, fact);
  }
  if (definitions.size > 0) breakCycles(store, definitions, known, budget);
  return definitions;
}

export const bodyOf = (name: Term, fact: Term): Term => fact.args[fact.args[0] === name ? 1 : 0];

/** The arguments, and then the terms of a quantifier's patterns, which are simplified with it. */
export function partsOf(store: TermStore, term: Term): readonly Term[] {
  const attributes = isBinder(term) ? store.attributes.get(term) : undefined;
  return attributes ? [...term.args, ...attributeTerms(attributes)] : term.args;
}

/** A depth-first search through terms and definitions. On meeting its own path, it drops the path's last definition. */
function breakCycles(
  store: TermStore,
  definitions: Map<Term, Term>,
  known: (term: Term) => boolean,
  budget: Budget,
): void {
  const onPath = new Map<Term, boolean>();
  const path: Term[] = [];
  const positions: number[] = [];
  const enter = (term: Term): void => {
    onPath.set(term, true);
    path.push(term);
    positions.push(0);
  };
  for (const name of definitions.keys()) {
    if (!onPath.has(name)) enter(name);
    while (path.length > 0) {
      budget.spend();
      const term = path[path.length - 1];
      const position = positions[positions.length - 1]++;
      const fact = term.args.length === 0 && position === 0 ? definitions.get(term) : undefined;
      const child = fact ? bodyOf(term, fact) : partsOf(store, term).at(position);
      if (!child) {
        onPath.set(term, false);
        path.pop();
        positions.pop();
      } else if (onPath.get(child)) {
        while (!definitions.delete(path[path.length - 1])) {
          onPath.delete(path.pop()!);
          positions.pop();
        }
      } else if (!onPath.has(child) && !known(child)) enter(child);
    }
  }
}
