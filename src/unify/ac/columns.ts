import type { Budget } from '../../term/budget.js';
import { NormalForms } from '../normal-forms.js';
import { operandsOf, Variable, type Term } from '../term.js';
import type { Equation } from '../theory.js';
import type { System } from './system.js';

export const AC_SYMBOLS: readonly string[] = ['+', '*'];

/** Equations with one AC symbol at their heads, as a linear system. A column is a variable or an alien: any other operand. */
export class Columns implements System {
  readonly terms: readonly Term[];
  readonly rows: readonly (readonly number[])[];
  readonly columns: number;
  readonly isAlien: readonly boolean[];
  private readonly isGround: readonly boolean[];

  constructor(symbol: string, equations: readonly Equation[], budget: Budget) {
    const forms = new NormalForms(budget, AC_SYMBOLS);
    const found = new Map<number, { readonly term: Term; readonly entries: number[] }>();
    equations.forEach((sides, row) =>
      sides.forEach((side, i) => {
        for (const term of operandsOf(symbol, side, budget)) {
          const id = forms.idOf(term);
          if (!found.has(id)) found.set(id, { term, entries: equations.map(() => 0) });
          found.get(id)!.entries[row] += i === 0 ? 1 : -1;
        }
      }),
    );
    const kept = [...found].filter(([, { entries }]) => entries.some((entry) => entry !== 0));
    this.terms = kept.map(([, { term }]) => term);
    this.rows = equations.map((_, row) => kept.map(([, { entries }]) => entries[row]));
    this.columns = kept.length;
    this.isAlien = this.terms.map((term) => !(term instanceof Variable));
    this.isGround = kept.map(([id]) => forms.isGround(id));
  }

  get hasOpenAliens(): boolean {
    return this.isAlien.some((isAlien, i) => isAlien && !this.isGround[i]);
  }

  /** Richts's conditions: an alien is one summand, and aliens that are the same summand have one head. */
  readonly allows = (i: number, j: number): boolean => {
    const [a, b] = [this.terms[i], this.terms[j]];
    if (a instanceof Variable || b instanceof Variable) return true;
    return i !== j && a.functor === b.functor && !(this.isGround[i] && this.isGround[j]);
  };
}
