import { FreeVariables } from '../free-variables.js';
import * as Q from '../rational.js';
import type { Rational } from '../rational.js';
import type { Field } from '../sort.js';
import { isBinder, type Term } from '../term.js';
import { postOrder } from '../traverse.js';

/** How variables occur in terms. */
export class Shapes {
  private readonly free = new FreeVariables();
  private readonly binders = new Map<Term, boolean>();

  mentions(term: Term, variable: Term): boolean {
    return this.free.occursIn(variable, term);
  }

  hasBinder(root: Term): boolean {
    const { binders } = this;
    postOrder(
      root,
      (term) => !term.hasBound || binders.has(term),
      (term) => binders.set(term, isBinder(term) || term.args.some((part) => binders.get(part))),
    );
    return binders.get(root) ?? false;
  }

  /** The k for which left - right = k * variable + t, with no variable in t, if the two sides of the atom are linear. */
  slope({ args: [left, right] }: Term, variable: Term): Rational | undefined {
    const slopes = new Map<Term, Rational | undefined>([[variable, 1]]);
    const isDone = (term: Term): boolean => slopes.has(term) || !this.mentions(term, variable);
    const slopeOf = (term: Term): Rational | undefined => (slopes.has(term) ? slopes.get(term) : 0);
    const combine = ({ args, op }: Term): Rational | undefined => {
      const parts = args.map(slopeOf);
      if (!parts.every((part) => part !== undefined)) return undefined;
      if (op === '+' || op === 'to_real') return parts.reduce(Q.add);
      const factors = args.flatMap((part) => (part.op === 'number' ? [part.payload] : []));
      return op === '*' && factors.length === args.length - 1 ? factors.reduce(Q.mul, parts.reduce(Q.add)) : undefined;
    };
    for (const side of [left, right]) postOrder(side, isDone, (term) => slopes.set(term, combine(term)));
    const [a, b] = [slopeOf(left), slopeOf(right)];
    return a === undefined || b === undefined ? undefined : Q.sub(a, b);
  }

  /** The fields that lead from a nest of constructors to the variable. */
  pathTo(variable: Term, pattern: Term): Field[] | undefined {
    const path: Field[] = [];
    for (let term = pattern; term !== variable;) {
      const direct = term.args.indexOf(variable);
      const index = direct >= 0 ? direct : term.args.findIndex((part) => this.mentions(part, variable));
      if (term.op !== 'dt.make' || index < 0) return undefined;
      path.push(term.payload.fields[index]);
      term = term.args[index];
    }
    return path;
  }
}
