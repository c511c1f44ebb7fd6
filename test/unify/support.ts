import { Budget } from '../../src/term/budget.js';
import { Compound, deref, Variable, type Term } from '../../src/unify/term.js';
import { readProblem, THEORIES, unifiers, unifierTally, type TheoryName } from '../../src/unify/unify.js';

/** The lines that the command would print, sorted. */
export const lines = (text: string, theory: TheoryName = 'sets') =>
  [...unifiers(text, theory, {})].map((answer) => answer.text).sort();

export const count = (text: string, theory: TheoryName = 'sets') => [...unifierTally(text, theory, {})].length;

/** A term as plain data: a variable is a string. */
export type Tree = string | { readonly functor: string; readonly args: readonly Tree[] };

export function treeOf(term: Term, names: Map<Variable, string>): Tree {
  const value = deref(term);
  if (value instanceof Compound)
    return { functor: String(value.functor), args: value.args.map((part) => treeOf(part, names)) };
  if (!names.has(value)) names.set(value, `?${names.size}`);
  return names.get(value)!;
}

/** The equations, and each unifier as a tree for each variable. */
export function solved(text: string, theory: TheoryName) {
  const problem = readProblem(text, THEORIES[theory]);
  const given = new Map(problem.variables.map((variable) => [variable, variable.name!]));
  const equations = problem.equations.map((sides) => sides.map((side) => treeOf(side, given)));
  const found = Array.from(THEORIES[theory].unifiers(problem, new Budget(20_000), false), () => {
    const names = new Map<Variable, string>();
    return problem.variables.map((variable) => treeOf(variable, names));
  });
  return { equations, variables: [...given.values()], unifiers: found };
}

export const parseTree = (text: string, theory: TheoryName) =>
  treeOf(readProblem(`${text} = a`, THEORIES[theory]).equations[0][0], new Map());

export const substitute = (tree: Tree, value: (name: string) => Tree): Tree =>
  typeof tree === 'string'
    ? value(tree)
    : { functor: tree.functor, args: tree.args.map((part) => substitute(part, value)) };

export const variablesIn = (tree: Tree): string[] =>
  typeof tree === 'string' ? [tree] : tree.args.flatMap(variablesIn);

export function* tuples<T>(items: readonly T[], length: number): Generator<T[]> {
  if (length === 0) yield [];
  else for (const rest of tuples(items, length - 1)) for (const item of items) yield [item, ...rest];
}
