import { GaveUp, type Budget } from '../budget.js';
import { BetaReduction } from '../lambdas.js';
import type { TermStore } from '../term-store.js';
import type { Term } from '../term.js';
import { subterms } from '../traverse.js';
import type { Value } from '../value/value.js';
import type { Interpretation } from './interpretation.js';
import { Scope, type Steps } from './step.js';

const definitionOf = ({ definitions, tables }: Interpretation, { args, op, payload }: Term): Term | undefined =>
  op === 'apply' && args.length === 0 && !tables.has(payload) ? definitions.get(payload)?.body : undefined;

/** The rule for a read of a lambda, or of a constant that one defines. It needs no value of the whole array. */
export function readOfLambda(interpretation: Interpretation, { args }: Term, scope: Scope): Steps | undefined {
  const array = definitionOf(interpretation, args[0]) ?? args[0];
  // A read that gives a set counts for the universe, which the general rule sees to.
  const isReduced = array.op === 'array.lambda' && array.args[0].args[1].sort.kind !== 'Set';
  return isReduced ? applied(array.args[0], args[1], scope) : undefined;
}

function* applied({ args: [variable, body] }: Term, index: Term, scope: Scope): Steps {
  return yield [body, new Scope(scope, [variable], [yield [index, scope]])];
}

/** Most lambdas have no `Value`. If evaluation fails, the term may still have one once they are reduced. */
export function evaluateOrReduce(
  store: TermStore,
  interpretation: Interpretation,
  term: Term,
  budget: Budget,
  evaluate: (term: Term) => Value,
): Value {
  try {
    return evaluate(term);
  } catch (error) {
    if (!(error instanceof GaveUp) || error.reason.kind !== 'incomplete') throw error;
    const reduced = new BetaReduction(store, budget).reduce(term, (constant) => {
      const body = definitionOf(interpretation, constant);
      return body && !isCircularLambda(interpretation, constant, body, budget) ? body : undefined;
    });
    if (reduced === term) throw error;
    return evaluate(reduced);
  }
}

/** Such a definition may have no solution, yet reduction would find the constant equal to it. */
function isCircularLambda({ definitions }: Interpretation, constant: Term, body: Term, budget: Budget): boolean {
  if (!body.hasBound) return false;
  const parts = subterms([body]);
  if (![...parts].some(({ op }) => op === 'array.lambda')) return false;
  for (const { args, op, payload } of parts) {
    budget.spend();
    const inner = op === 'apply' ? definitions.get(payload)?.body : undefined;
    for (const part of inner ? [inner, ...args] : args) parts.add(part);
  }
  return parts.has(constant);
}
