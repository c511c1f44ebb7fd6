import * as Q from '../rational.js';
import { compare, CubeBuilder, type Constraint, type Cube } from './constraint.js';
import { Covering } from './covering.js';
import type { Formula } from './formula.js';
import type { Variable } from './linear.js';
import { project, type Solution } from './projection.js';

/** The value of a formula at the present values of its variables, and a cube throughout which it has that value. */
interface Verdict {
  readonly isTrue: boolean;
  readonly cube: Cube;
}

/** How many of its latest verdicts a quantifier looks through before it searches. */
const REMEMBERED = 64;

/**
 * Decides formulas of linear arithmetic, one variable at a time. Each value that fails comes with a cube of others that
 * fail too. So quantifiers are eliminated, but only around the points that the search visits.
 */
export class Search {
  /** Good while the formula's innermost variable keeps its value, since it gets a new one whenever an outer one does. */
  private readonly latest = new Map<Formula, { readonly version: number; readonly isTrue: boolean }>();
  /** By quantifier, the one that was last used first. */
  private readonly verdicts = new Map<Formula, Verdict[]>();

  constructor(private readonly spend: (steps: number) => void) {}

  /** Gives the innermost variable a value that makes the formula true, if there is one, and says where it comes from. */
  solve(x: Variable, formula: Formula): Solution | undefined {
    const { cube, isTrue } = this.findValue(x, formula);
    if (!isTrue) return undefined;
    const { solution } = project(x, cube);
    x.value = Q.add(solution.offset.value, Q.mul(solution.step, Q.floor(solution.inner.value)));
    x.version++;
    return solution;
  }

  holds(formula: Formula): boolean {
    this.spend(1);
    if (formula.kind === 'not') return !this.holds(formula.operand);
    const version = formula.free.at(0)?.version ?? 0;
    const known = this.latest.get(formula);
    if (known?.version === version) return known.isTrue;
    let isTrue: boolean;
    if (formula.kind === 'atom') isTrue = formula.constraint.holds;
    else if (formula.kind === 'and') isTrue = formula.operands.every((operand) => this.holds(operand));
    else isTrue = this.decide(formula).isTrue;
    this.latest.set(formula, { version, isTrue });
    return isTrue;
  }

  private decide(formula: Extract<Formula, { kind: 'exists' }>): Verdict {
    const verdicts = this.verdicts.get(formula) ?? [];
    this.verdicts.set(formula, verdicts);
    const position = verdicts.findIndex(({ cube }) => cube.every((constraint) => (this.spend(1), constraint.holds)));
    let verdict = position < 0 ? undefined : verdicts.splice(position, 1)[0];
    if (!verdict) {
      const { cube, isTrue } = this.findValue(formula.variable, formula.body);
      verdict = { isTrue, cube: isTrue ? project(formula.variable, cube).cube : cube };
    }
    if (verdicts.unshift(verdict) > REMEMBERED) verdicts.pop();
    return verdict;
  }

  /** If it finds one, the cube is that of the body, and has the variable in it. */
  private findValue(x: Variable, body: Formula): Verdict {
    const covering = new Covering(x, this.spend);
    for (let value: Q.Rational | undefined = 0; value !== undefined; value = covering.gap()) {
      x.value = value;
      x.version++;
      const isTrue = this.holds(body);
      const cube = this.reasonFor(body);
      if (isTrue || cube.every(({ innermost }) => innermost !== x)) return { isTrue, cube };
      covering.add(cube);
    }
    return { isTrue: false, cube: covering.explain() };
  }

  /** Of a formula that has just been evaluated. */
  private reasonFor(root: Formula): Cube {
    const reasons = new CubeBuilder();
    const needed = new Set([root]);
    for (const formula of needed) {
      if (formula.kind === 'not') needed.add(formula.operand);
      else if (formula.kind === 'atom') reasons.add(trueSideOf(formula.constraint));
      else if (formula.kind === 'exists') reasons.addAll(this.verdicts.get(formula)![0].cube);
      else if (this.holds(formula)) for (const operand of formula.operands) needed.add(operand);
      else needed.add(formula.operands.find((operand) => !this.holds(operand))!);
    }
    const { cube } = reasons;
    this.spend(16 * cube.length);
    return cube;
  }
}

/** The comparison itself, or else the strict or weak inequality that makes it false. */
function trueSideOf(constraint: Constraint): Constraint | boolean {
  if (constraint.holds) return constraint;
  const { relation, sum } = constraint;
  return compare(Q.sign(sum.value) < 0 ? sum : sum.times(-1), relation === '<' ? '<=' : '<');
}
