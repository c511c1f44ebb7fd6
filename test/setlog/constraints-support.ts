import { Constraints } from '../../src/setlog/constraints/constraints.js';
import { Budget } from '../../src/term/budget.js';
import { Search } from '../../src/unify/search.js';
import { AND, EQUALS } from '../../src/unify/syntax/operators.js';
import { Parser } from '../../src/unify/syntax/parser.js';
import { Printer } from '../../src/unify/syntax/printer.js';
import type { Compound, Variable } from '../../src/unify/term.js';

const OPERATORS = [AND, EQUALS, ...['neq', 'in', 'nin'].map((name) => ({ ...EQUALS, name }))];

export function parse(text: string): { literals: Compound[]; variables: Variable[] } {
  const { term, variables } = new Parser(text, OPERATORS).sentence()!;
  const root = term as Compound;
  return { literals: root.functor === '&' ? (root.args as Compound[]) : [root], variables };
}

/** Yields the residue of each answer, with the variables bound. With `toGround`, it yields an instance of each. */
export function* solve(literals: readonly Compound[], toGround?: readonly Variable[]): Generator<Compound[], void> {
  const search = new Search(new Budget(20_000));
  const constraints = new Constraints(search);
  if (toGround) search.push(() => constraints.ground(toGround));
  search.push(() => constraints.settle());
  for (const literal of [...literals].reverse()) {
    const [a, b] = literal.args;
    search.push(() => (literal.functor === '=' ? constraints.unify(a, b) : constraints.post(literal)));
  }
  const solutions = search.solutions();
  try {
    while (!solutions.next().done) yield constraints.residue();
  } finally {
    solutions.return();
  }
}

export function isSolvable(literals: readonly Compound[]): boolean {
  const [first] = solve(literals) as Iterable<Compound[] | undefined>;
  return first !== undefined;
}

export function answers(text: string, grounds = false): string[] {
  const { literals, variables } = parse(text);
  return Array.from(solve(literals, grounds ? variables : undefined), (residue) => {
    const printer = new Printer(variables, OPERATORS, new Budget());
    const bindings = printer.bindings().map(([name, value]) => `${name} = ${value}`);
    return [...bindings, ...residue.map((constraint) => printer.print(constraint))].join(', ') || 'yes';
  });
}
