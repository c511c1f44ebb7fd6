import { isIncomplete, type Budget } from '../budget.js';
import { BetaReduction } from '../lambdas.js';
import { substitute } from '../substitute.js';
import type { TermStore } from '../term-store.js';
import type { FunctionSymbol, Term, TermOf } from '../term.js';
import { subterms } from '../traverse.js';
import { ValueTerms } from '../value/value-term.js';
import type { Value } from '../value/value.js';
import type { Definition, Interpretation, TableRow } from './interpretation.js';
import { Scope, type Steps } from './step.js';

/** What a model says of its symbols. */
interface Meanings {
  readonly store: TermStore;
  definition(symbol: FunctionSymbol): Definition | undefined;
  table(symbol: FunctionSymbol): readonly TableRow[];
}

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
    if (!isIncomplete(error)) throw error;
    const { definitions, tables } = interpretation;
    const meanings: Meanings = {
      store,
      definition: (symbol) => definitions.get(symbol),
      table: (symbol) => tables.get(symbol)?.rows ?? [],
    };
    const reduced = withoutLambdas(meanings, term, budget);
    if (reduced === term) throw error;
    return evaluate(reduced);
  }
}

/** Reduces the lambdas in a term, and those in the definitions of its symbols. */
export function withoutLambdas(meanings: Meanings, term: Term, budget: Budget): Term {
  const verdicts = new Map<FunctionSymbol, boolean>();
  return new BetaReduction(meanings.store, budget).reduce(term, (call) => {
    const { args, payload: symbol } = call;
    const definition = meanings.definition(symbol);
    if (!definition || (args.length === 0 && meanings.table(symbol).length > 0)) return undefined;
    if (!verdicts.has(symbol)) {
      const { body } = definition;
      const hasLambda = body.hasBound && [...subterms([body])].some(({ op }) => op === 'array.lambda');
      // A circular definition may have no solution, yet reduction would find the symbol equal to it.
      verdicts.set(symbol, hasLambda ? !isCircular(meanings, symbol, budget) : args.length === 0);
    }
    if (!verdicts.get(symbol)) return undefined;
    return args.length === 0 ? definition.body : inlined(meanings, call, definition, budget);
  });
}

function isCircular(meanings: Meanings, symbol: FunctionSymbol, budget: Budget): boolean {
  const parts = new Set([meanings.definition(symbol)!.body]);
  for (const { args, op, payload } of parts) {
    budget.spend();
    if (payload === symbol) return true;
    const inner = op === 'apply' ? meanings.definition(payload)?.body : undefined;
    for (const part of inner ? [inner, ...args] : args) parts.add(part);
  }
  return false;
}

/** A call as a chain of `ite`s for its table, and then this body. */
export function inlined(meanings: Meanings, call: TermOf<'apply'>, otherwise: Definition, budget: Budget): Term {
  const { store } = meanings;
  const written = new ValueTerms(store, budget);
  const cases = meanings.table(call.payload).map(({ args, value }) => ({
    args: args.map((argument) => written.of(argument)),
    result: written.of(value),
  }));
  return byCases(
    store,
    call.args,
    cases,
    substitute(store, otherwise.body, otherwise.parameters, call.args, { budget }),
  );
}

export interface Case {
  readonly args: readonly Term[];
  readonly result: Term;
}

/** The result of the first case that has these arguments. */
export function byCases(store: TermStore, args: readonly Term[], cases: readonly Case[], otherwise: Term): Term {
  const { bool } = store.sorts;
  return cases.reduceRight((rest, row) => {
    const tests = row.args.map((value, i) => store.make('=', bool, [args[i], value]));
    return store.make('ite', rest.sort, [
      tests.length === 1 ? tests[0] : store.make('and', bool, tests),
      row.result,
      rest,
    ]);
  }, otherwise);
}
