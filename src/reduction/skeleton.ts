import type { CadicalSolver } from '../sat/cadical.js';
import type { Budget } from '../term/budget.js';
import type { Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';

/** A Bool constant, or `=` or `set.subset` between sets. */
const isAtom = ({ op, args }: Term): boolean => op === 'apply' || (args.length > 0 && args[0].sort.kind !== 'Bool');

/** The Boolean structure of flat formulas, as Tseitin's clauses. */
export class Skeleton {
  /** A literal that is always true. */
  readonly truth: number;
  private readonly literals = new Map<Term, number>();

  constructor(
    private readonly sat: CadicalSolver,
    private readonly budget: Budget,
  ) {
    this.truth = sat.newVariable();
    sat.addClause([this.truth]);
  }

  literal(formula: Term): number {
    postOrder(
      formula,
      (term) => this.literals.has(term),
      (term) => this.literals.set(term, isAtom(term) ? this.sat.newVariable() : this.gate(term)),
      (term) => (isAtom(term) ? [] : term.args),
    );
    return this.known(formula);
  }

  /** A literal for the conjunction. */
  all(inputs: readonly number[]): number {
    const output = this.sat.newVariable();
    for (const input of inputs) this.sat.addClause([-output, input]);
    this.sat.addClause([output, ...inputs.map((input) => -input)]);
    return output;
  }

  /** Atoms, with their values in the current assignment, that make the roots true whatever the other atoms are. */
  implicant(roots: readonly Term[]): Map<Term, boolean> {
    const value = (term: Term): boolean => this.sat.isTrue(this.known(term));
    const atoms = new Map<Term, boolean>();
    const needed = new Set(roots);
    for (const term of needed) {
      const { op, args } = term;
      this.budget.spend(1 + args.length);
      if (isAtom(term)) atoms.set(term, value(term));
      else if (op === 'ite') needed.add(args[0]).add(args[value(args[0]) ? 1 : 2]);
      else {
        const decisive = op === 'and' || op === 'or' ? args.find((arg) => value(arg) === (op === 'or')) : undefined;
        for (const arg of decisive ? [decisive] : args) needed.add(arg);
      }
    }
    return atoms;
  }

  private known(term: Term): number {
    return this.literals.get(term) as number;
  }

  private gate({ op, args }: Term): number {
    this.budget.spend(1 + args.length);
    const inputs = args.map((arg) => this.known(arg));
    switch (op) {
      case 'true':
        return this.truth;
      case 'false':
        return -this.truth;
      case 'not':
        return -inputs[0];
      case 'and':
        return this.all(inputs);
      case 'or':
        return -this.all(inputs.map((input) => -input));
      case '=':
        return this.choice(inputs[0], inputs[1], -inputs[1]);
      case 'ite':
        return this.choice(inputs[0], inputs[1], inputs[2]);
      default:
        throw new TypeError(`${op} is not a connective`);
    }
  }

  private choice(condition: number, then: number, otherwise: number): number {
    const output = this.sat.newVariable();
    for (const sign of [1, -1]) {
      this.sat.addClause([-condition, -sign * then, sign * output]);
      this.sat.addClause([condition, -sign * otherwise, sign * output]);
    }
    return output;
  }
}
