// Most general unifiers in a Boolean ring, after Crone-Rawe's thesis. Both methods give reproductive ones: each variable
// is its own parameter, and a solution is mapped to itself.
import { Core } from '../../sat/core.js';
import { negate, positive, type Literal } from '../../sat/literal.js';
import type { Budget } from '../../term/budget.js';
import { ALWAYS, NEVER, not, type Bit } from '../../term/decision-diagrams.js';
import type { Algebra } from './algebra.js';

/** Gives the variables images that make `error` false. That must be possible for all values of the other inputs. */
export type Method = (algebra: Algebra, error: Bit, variables: readonly Bit[], budget: Budget) => Map<Bit, Bit>;

/** Where no values of the variables make `error` false. */
export const unavoidable = (algebra: Algebra, error: Bit, variables: readonly Bit[]): Bit =>
  variables.reduce((rest, variable) => algebra.all(algebra.cofactors(rest, variable)), error);

/** Boole's method: t(x) = 0 exactly if t(0) t(1) = 0, and x lies between t(0) and the complement of t(1). */
export const eliminate: Method = (algebra, error, variables) => {
  const steps = variables.map((variable) => {
    const [low, high] = algebra.cofactors(error, variable);
    error = algebra.and(low, high);
    return algebra.ite(variable, not(high), low);
  });
  const images = new Map<Bit, Bit>();
  for (let i = variables.length - 1; i >= 0; i--) images.set(variables[i], algebra.compose(steps[i], images));
  return images;
};

/** Loewenheim's formula: x stays where the equation holds, and elsewhere it is that of one particular solution. */
export const loewenheim: Method = (algebra, error, variables, budget) => {
  const particular = particularSolution(algebra, error, variables, budget);
  return new Map(variables.map((variable, i) => [variable, algebra.ite(error, particular[i], variable)]));
};

/** The SAT core solves for one value of the constants at a time. Each answer then serves every value that it can. */
function particularSolution(algebra: Algebra, error: Bit, variables: readonly Bit[], budget: Budget): Bit[] {
  const core = new Core();
  const literals = new Map<string, Literal>();
  const literal = (kind: 'input' | 'holds', bit: Bit): Literal => {
    if (!literals.has(kind + bit)) literals.set(kind + bit, positive(core.newVariable(false)));
    return literals.get(kind + bit)!;
  };
  for (const bit of algebra.parts(not(error))) {
    const { high, input, low } = algebra.split(bit);
    core.addClause([negate(literal('holds', bit)), negate(literal('input', input)), literal('holds', high)]);
    core.addClause([negate(literal('holds', bit)), literal('input', input), literal('holds', low)]);
  }
  core.addClause([negate(literal('holds', NEVER))]);
  core.addClause([literal('holds', not(error))]);
  const unknowns = variables.map((variable) => literal('input', variable));
  const constants = [...algebra.support(error)].filter((input) => !variables.includes(input));

  let solution = variables.map(() => NEVER);
  for (let open = ALWAYS; open !== NEVER;) {
    budget.spend(literals.size);
    const ones = new Set<Bit>();
    for (let bit = open; bit !== ALWAYS;) {
      const { high, input, low } = algebra.split(bit);
      if (low === NEVER) ones.add(input);
      bit = low === NEVER ? high : low;
    }
    const assumptions = constants.map((input) =>
      ones.has(input) ? literal('input', input) : negate(literal('input', input)),
    );
    if (core.solve(assumptions) !== 'sat') throw new Error('a solvable Boolean equation has no particular solution');
    const values = unknowns.map((unknown) => (core.value(unknown) > 0 ? ALWAYS : NEVER));
    const fails = algebra.compose(error, new Map(variables.map((variable, i) => [variable, values[i]])));
    solution = solution.map((value, i) => algebra.ite(algebra.and(open, not(fails)), values[i], value));
    open = algebra.and(open, fails);
  }
  return solution;
}
