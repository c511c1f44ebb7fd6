// Checks a set of unifiers against its definition, with normal forms that share no code with the product.
import { expect } from 'vitest';
import type { TheoryName } from '../../src/unify/unify.js';
import { count, parseTree, solved, substitute, tuples, type Tree } from './support.js';

export interface Oracle {
  readonly theory: TheoryName;
  /** Alike for equal terms. */
  readonly normalise: (tree: Tree) => string;
  /** How to write a term. */
  readonly write: (tree: Tree) => string;
  /** Small ground terms. */
  readonly universe: readonly string[];
}

/** Returns the number of unifiers. */
export function checkUnifiers(text: string, { normalise, theory, universe, write }: Oracle): number {
  const { equations, unifiers, variables } = solved(text, theory);
  const solves = (values: readonly Tree[]) =>
    equations.every((sides) => {
      const [left, right] = sides.map((side) => normalise(substitute(side, (name) => values[variables.indexOf(name)])));
      return left === right;
    });
  // Matching is unification with a ground side, so the first check below vouches for each yes that it gives.
  const tuple = (trees: readonly Tree[], prefix: string) =>
    write({ functor: 't', args: trees.map((tree) => substitute(tree, (name) => prefix + name.slice(1))) });
  const isInstance = (specific: readonly Tree[], general: readonly Tree[]) => {
    if (variables.length === 0) return true;
    const match = solved(`${tuple(general, 'V')} = ${tuple(specific, 'frozen')}`, theory);
    return match.unifiers.some((values) => {
      const [left, right] = match.equations[0].map((side) =>
        normalise(substitute(side, (name) => values[match.variables.indexOf(name)])),
      );
      return left === right;
    });
  };

  for (const unifier of unifiers) expect(solves(unifier), `${text}: ${tuple(unifier, 'V')} is no unifier`).toBe(true);
  const grounds = universe.map((term) => parseTree(term, theory));
  const solutions = [...tuples(grounds, variables.length)].filter(solves);
  for (const solution of solutions.filter((_, i) => i % Math.ceil(solutions.length / 25) === 0)) {
    expect(
      unifiers.some((unifier) => isInstance(solution, unifier)),
      `${text}: ${tuple(solution, 'V')} is missed`,
    ).toBe(true);
  }
  for (const a of unifiers.slice(0, 12)) {
    for (const b of unifiers.slice(0, 12)) {
      expect(a !== b && isInstance(a, b), `${text}: ${tuple(a, 'V')} is an instance of ${tuple(b, 'V')}`).toBe(false);
    }
  }
  expect(count(text, theory)).toBe(unifiers.length);
  return unifiers.length;
}

/** For theories whose operators are all infix. */
export function writeTree(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  const args = tree.args.map(writeTree);
  if (tree.functor.startsWith(' '))
    return args.length === 0 ? tree.functor : tree.functor.replace('|', () => `${args[0]}|${args[1]}`);
  if (args.length === 0) return tree.functor;
  return /^\w/.test(tree.functor) ? `${tree.functor}(${args.join()})` : `(${args.join(tree.functor)})`;
}
